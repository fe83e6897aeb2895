using MathNet.Numerics;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// What the fitted network makes of a snapshot: an approximation of the posterior under the prior over worlds.
/// </summary>
/// <param name="Nodes">The candidates, in rising order.</param>
/// <param name="IfNotStrict">
/// Each one's chance of being the source, given that one is and that the strict model is false.
/// </param>
/// <param name="IfStrict">The same where that model is true, more roughly than it can be computed.</param>
/// <param name="Strict">The chance that it is true, given that a candidate is the source.</param>
/// <param name="Unlisted">The chance that none is.</param>
/// <param name="Origins">The expected share of the cases with each <see cref="Origin"/>.</param>
/// <param name="WrongOnsets">For each case with an onset, the chance that it is wildly wrong.</param>
/// <param name="Paces">Evenly spaced quantiles of the parameters.</param>
internal sealed record Judgement(
    int[] Nodes, double[] IfNotStrict, double[] IfStrict, double Strict, double Unlisted, double[] Origins,
    IReadOnlyDictionary<int, double> WrongOnsets, IReadOnlyList<Pace> Paces)
{
    // Single precision leaves symmetric nodes about a hundredth of this apart.
    private const double SameLogOdds = 1e-4;

    public static Judgement Of(SourceProblem problem, NetWeights weights)
    {
        Snapshot snapshot = ConnectedPart.Of(problem.Snapshot);
        Told told = Told.Of(problem);
        Vicinity around = Vicinity.Of(snapshot, told.Missed > 0);
        Description input = Description.Of(around, told);
        NetOutput output = ForwardPass.Run(weights, input, new Workspace());
        double Chance(int column) => SpecialFunctions.Logistic(output.Whole.Values[column]);

        int[] nodes = [.. problem.Candidates.Union(around.Nodes).Order()];
        int remote = nodes.Length - around.Count;
        double away = remote > 0 ? Chance(WholeOutput.Remote) : 0;
        double[] Spread(bool strict)
        {
            double[] chances = new double[nodes.Length];
            Array.Fill(chances, FeatureTable.Ratio(away, remote));
            foreach ((int node, double chance) in around.Nodes.Zip(Softmax(Tied(LogOdds(output.Nodes, strict)))))
                chances[Array.BinarySearch(nodes, node)] = (1 - away) * chance;
            return chances;
        }

        Dictionary<int, double> wrong = snapshot.Cases.Index().Where(pair => snapshot.Onsets.ContainsKey(pair.Item))
            .ToDictionary(pair => pair.Item, pair =>
                SpecialFunctions.Logistic(output.Nodes[pair.Index][NodeOutput.WrongOnset]));
        return new Judgement(
            nodes,
            Spread(strict: false),
            Spread(strict: true),
            Chance(WholeOutput.Strict),
            Chance(WholeOutput.Unlisted),
            OriginShares(output.Whole),
            wrong,
            [.. FittedParameters.Deviations.Select(deviations =>
                Pace.Decoded(output.Whole, input.MeanWeight, deviations))]);
    }

    public static double[] SourceChances(Matrix nodes, bool strict) => Softmax(LogOdds(nodes, strict));

    public static double[] OriginShares(Matrix whole) =>
        Softmax([.. whole.Values.Skip(WholeOutput.Origins).Take(WholeOutput.OriginCount)
            .Select(value => (double)value)]);

    // The strict model's odds are a correction to the others, so that its few examples need teach only the difference.
    private static double[] LogOdds(Matrix nodes, bool strict) =>
    [
        .. Enumerable.Range(0, nodes.Rows)
            .Select(node =>
                (double)nodes[node][NodeOutput.Source] + (strict ? nodes[node][NodeOutput.StrictSource] : 0)),
    ];

    private static double[] Softmax(double[] logOdds)
    {
        double greatest = logOdds.Max();
        double[] odds = [.. logOdds.Select(value => Math.Exp(value - greatest))];
        double sum = odds.Sum();
        return [.. odds.Select(value => value / sum)];
    }

    /// <summary>
    /// Gives values that differ by rounding alone the same value, so that symmetric nodes share a rank.
    /// </summary>
    private static double[] Tied(double[] logOdds)
    {
        double[] tied = new double[logOdds.Length];
        double first = double.NegativeInfinity;
        foreach (int node in Enumerable.Range(0, logOdds.Length).OrderBy(node => logOdds[node]))
        {
            if (logOdds[node] - first > SameLogOdds) first = logOdds[node];
            tied[node] = first;
        }

        return tied;
    }
}
