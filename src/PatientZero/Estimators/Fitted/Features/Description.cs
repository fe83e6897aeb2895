namespace PatientZero.Estimators.Fitted;

/// <summary>
/// A snapshot as the fitted network takes it. No feature depends on a name, or on the unit of time or weight.
/// </summary>
/// <param name="Nodes">A row of features for each node of the <see cref="Vicinity"/>.</param>
/// <param name="Whole">One row, of the whole snapshot.</param>
/// <param name="Channels">How the nodes hear of each other.</param>
/// <param name="MeanWeight">The weight of a case's mean contact, which the features take as 1.</param>
internal sealed record Description(Matrix Nodes, Matrix Whole, Channels Channels, double MeanWeight)
{
    public const int NodeFeatures = 64, WholeFeatures = 48;

    public static Description Of(Vicinity around, Told told)
    {
        var table = new FeatureTable(Matrix.Zero(around.Count, NodeFeatures), Matrix.Zero(1, WholeFeatures));
        ContactCounts counts = ContactCounts.Of(around);
        Bridges bridges = Bridges.Of(around, counts);
        OnsetOrder onsets = OnsetOrder.Of(around);
        ContactFeatures.AddTo(table, around, counts);
        ToldFeatures.AddTo(table, around, counts, told);
        Bearings bearings = CentreFeatures.AddTo(table, around, counts, bridges, onsets);
        FrontFeatures.AddTo(table, around, counts, told, onsets);
        OnsetFeatures.AddTo(table, around, onsets);
        var channels = new Channels(
            Shares.Of(around.Incoming, (_, weight) => weight / counts.MeanWeight, slack: 0.05),
            Shares.Of(around.Outgoing, (to, weight) => weight / counts.Pressure[to], slack: 0.5),
            Shares.Of(bridges.Members, (_, _) => 1, slack: 0),
            Shares.Of(bridges.OfNodes, (_, weight) => weight, slack: 0.3),
            bearings);
        return new Description(table.Nodes, table.Whole, channels, counts.MeanWeight);
    }
}
