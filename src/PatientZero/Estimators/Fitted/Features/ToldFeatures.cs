using static PatientZero.Estimators.Fitted.FeatureTable;

namespace PatientZero.Estimators.Fitted;

/// <summary>The stages, and the parameters and error rates that the user gave.</summary>
internal static class ToldFeatures
{
    public static void AddTo(FeatureTable table, Vicinity around, ContactCounts counts, Told told)
    {
        NodeState StateOf(int node) => around.Snapshot.StateOf(around.Nodes[node]);
        table.Add(node => Flag(StateOf(node) == NodeState.Susceptible));
        table.Add(node => Flag(told.HasStages && StateOf(node) == NodeState.Recovered));
        table.Add(node => Flag(told.HasStages && StateOf(node) == NodeState.Infectious));
        table.Add(node => Flag(StateOf(node) == NodeState.Exposed));

        // The chance for a contact of the outbreak's mean weight, so that the unit of the weights does not matter.
        double? p = told.P is double given ? 1 - Math.Pow(1 - Math.Min(given, 1), counts.MeanWeight) : null;
        table.AddWhole(
            Flag(told.HasStages),
            Flag(p is not null),
            (4 * p) - 2 ?? 0,
            p is double chance ? Math.Log((chance * counts.MeanDegree) + 0.01) : 0,
            Flag(told.Q is not null),
            (4 * Math.Min(told.Q ?? 0.5, 1)) - 2,
            Flag(told.Steps is not null),
            told.Steps is double steps ? Soft(steps) - 2 : 0,
            Flag(told.HasLatency),
            Flag(told.Missed > 0) + (3 * told.Missed),
            Flag(told.HasFalseAlarms),
            Flag(told.HasBackground),
            Flag(told.HasPrior));
    }
}
