using PatientZero.Networks;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// The nodes whose histories are summed over: the cases, and those around them that may be cases unseen.
/// </summary>
/// <param name="Nodes">The nodes, in rising order.</param>
/// <param name="IsTruncated">Whether some that could matter were left out to save time.</param>
internal sealed record Neighbourhood(int[] Nodes, bool IsTruncated)
{
    /// <summary>So few uncertain nodes cost too little to leave any out.</summary>
    private const int AlwaysWhole = 300;

    /// <summary>Beyond four for each case, at most this many are taken in, which bounds the time to seconds.</summary>
    private const int MostUnseen = 5000;

    /// <summary>
    /// A chain of missed cases less likely than this moves no probability by more than sampling does.
    /// </summary>
    private const double NegligibleChain = 0.005;

    public static Neighbourhood Of(SourceProblem problem, Horizon horizon, bool infersMissed)
    {
        (Snapshot snapshot, Network network, double missed) =
            (problem.Snapshot, problem.Network, problem.Options.Missed);
        int[] cases = [.. snapshot.Cases.Union(TestEvidence.Positives(problem))];
        int uncertain = missed > 0 ? network.NodeCount - cases.Length : snapshot.Unobserved.Count;
        bool isWhole = uncertain <= AlwaysWhole || problem.Options.Exhaustive;
        IEnumerable<int> whole = missed > 0 ? Enumerable.Range(0, network.NodeCount) : cases.Union(snapshot.Unobserved);

        // Of the healthy nodes that may be missed cases, those that met the most cases matter most.
        IEnumerable<int> suspects = cases.Where(_ => infersMissed)
            .SelectMany(node => Partners(network, horizon.Grid, node))
            .Where(node => snapshot.StateOf(node) == NodeState.Susceptible).CountBy(node => node)
            .OrderByDescending(met => met.Value).Select(met => met.Key)
            .Take(problem.Options.Exhaustive ? int.MaxValue : AlwaysWhole + cases.Length);
        if (isWhole) return new Neighbourhood([.. whole.Union(suspects).Order()], false);

        // Without a background no two cases lie more than twice the steps apart, so farther nodes change nothing.
        int reach = problem.Options.Background > 0 ? int.MaxValue : 2 * (horizon.Steps - horizon.FirstStart);
        var chains = cases.ToDictionary(node => node, _ => (Chance: 1.0, Hops: 0));
        var queue = new Queue<int>(cases);
        bool truncated = false;
        while (queue.TryDequeue(out int from))
        {
            (double before, int hops) = chains[from];
            foreach (int node in Partners(network, horizon.Grid, from).Where(node => !chains.ContainsKey(node)))
            {
                double chance = before * (snapshot.StateOf(node) == NodeState.Unobserved ? 1 : missed);
                if (chance == 0 || hops >= reach) continue;
                bool fits = (chance >= NegligibleChain || before == 1)
                    && chains.Count < (4L * cases.Length) + MostUnseen;
                truncated |= !fits;
                if (fits && chains.TryAdd(node, (chance, hops + 1))) queue.Enqueue(node);
            }
        }

        return new Neighbourhood([.. chains.Keys.Union(suspects).Order()], truncated);
    }

    /// <summary>The nodes that a node meets within the steps, in either direction.</summary>
    private static IEnumerable<int> Partners(Network network, TimeSteps grid, int node)
    {
        var weights = new List<StepWeight>();
        return CaseGraph.Partners(network, node).Where(other =>
        {
            weights.Clear();
            CaseGraph.Cut(network, grid, node, other, weights);
            CaseGraph.Cut(network, grid, other, node, weights);
            return weights.Count > 0;
        });
    }
}
