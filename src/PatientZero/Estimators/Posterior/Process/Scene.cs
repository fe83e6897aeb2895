using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// The process and what was seen of it, which every way of computing shares. A history gives each node a
/// <see cref="Course"/>, and its weight is the product over the nodes of
/// <code>
/// P(it escapes in every step before t - 1) · P(it is hit in step t - 1)
///     · latent(a - t) · infectious(e - a) · P(records | course)
/// </code>
/// for a course (t, a, e). A source has none of the first three factors, and a stage that outlasts the snapshot
/// has the chance of lasting at least that long. Immutable.
/// </summary>
/// <param name="Horizon">The steps.</param>
/// <param name="Graph">Who meets whom in them.</param>
/// <param name="Priors">The parameters.</param>
/// <param name="Evidence">The likelihood of each node's records.</param>
/// <param name="SourcePrior">Each node's prior weight as the source; the largest is 1.</param>
/// <param name="Leeway">How far the records may be off.</param>
internal sealed record Scene(
    Horizon Horizon, CaseGraph Graph, Priors Priors, NodeEvidence[] Evidence, double[] SourcePrior, Leeway Leeway)
{
    public int Count { get; } = Graph.Count;

    public int Steps { get; } = Horizon.Steps;

    /// <summary>The observed nodes outside the graph. Each must have escaped the background.</summary>
    public int Outside { get; init; }

    /// <summary>The log of the chance of the records that no history bears on.</summary>
    public double LogConstant { get; init; }

    /// <summary>Whether nodes that could matter were left out of the graph.</summary>
    public bool IsTruncated { get; init; }

    /// <summary>The part of each source's score that is no likelihood: see <see cref="GroupShares"/>.</summary>
    public required double[] Shares { get; init; }

    /// <summary>The same priors at fewer values, for a search that pays for each.</summary>
    public required Priors Coarse { get; init; }

    /// <summary>Whether a node would be an unreported case, were it infected.</summary>
    public bool IsUnreported(int node) => Leeway.InfersMissed && Evidence[node].Listing == Listing.Healthy;

    public static Scene Of(SourceProblem problem, Horizon horizon, Leeway leeway)
    {
        Snapshot snapshot = problem.Snapshot;
        (int[] nodes, bool truncated) = Neighbourhood.Of(problem, horizon, leeway.InfersMissed);
        RequireMemory(problem, nodes, horizon);
        var graph = CaseGraph.Of(problem, nodes, horizon.Grid);
        var records = new Records(problem, horizon, nodes);
        IEvidence[] kinds = [new StateEvidence(), new TestEvidence(), new OnsetEvidence(leeway)];
        foreach (IEvidence kind in kinds) kind.AddTo(records);

        double[] prior = [.. nodes.Select(node => problem.Options.Prior.WeightOf(problem.Network, node))];
        if (!prior.Any(weight => weight > 0))
            throw new InputException("The prior gives every candidate a weight of 0.");
        double[] shares = leeway.InfersBackground ? GroupShares(snapshot, graph) : [.. nodes.Select(_ => 1.0)];
        double largest = prior.Max();
        prior = [.. prior.Zip(shares, (weight, share) => weight / largest * share)];
        var priors = Priors.Of(problem, horizon, graph.TypicalWeight, leeway, coarse: false);
        return new Scene(horizon, graph, priors, records.Evidence, prior, leeway)
        {
            Outside = records.ObservedOutside,
            LogConstant = records.LogConstant,
            IsTruncated = truncated,
            Shares = shares,
            Coarse = Priors.Of(problem, horizon, graph.TypicalWeight, leeway, coarse: true),
        };
    }

    /// <summary>The log of the chance that the nodes outside the graph stayed healthy, and of their records.</summary>
    public double LogOutside(Setting setting, int start) =>
        LogConstant + Logs.Times((double)Outside * (Steps - start), Math.Log(1 - setting.Background));

    /// <summary>
    /// An inferred background is there to explain stray cases, so a lone case must not rival a whole outbreak as its
    /// source. Each node counts by the share of the cases that lie in its connected group.
    /// </summary>
    private static double[] GroupShares(Snapshot snapshot, CaseGraph graph)
    {
        double[] shares = new double[graph.Count];
        var search = new Networks.BreadthFirst(graph.Arcs);
        for (int first = 0; first < graph.Count; first++)
        {
            if (shares[first] > 0) continue;
            IReadOnlyList<int> group = search.From([first]).Visited;
            double cases = Math.Max(0.5, group.Count(node => snapshot.IsCase(graph.Nodes[node])));
            foreach (int node in group) shares[node] = cases / snapshot.Cases.Count;
        }

        return shares;
    }

    private static void RequireMemory(SourceProblem problem, int[] nodes, Horizon horizon)
    {
        // As measured: the arcs, and each chain's tallies and tables.
        const double BytesPerArc = 100, BytesPerNode = 1500, BytesPerNodeAndStep = 24;
        double arcs = nodes.Sum(node => (double)Math.Min(problem.Network.Neighbours(node).Length, nodes.Length));
        double bytes = (BytesPerArc * arcs) + (nodes.Length * (BytesPerNode + (BytesPerNodeAndStep * horizon.Steps)));
        MemoryLimit.Require(bytes, "The posterior", problem.Options.Exhaustive
            && nodes.Length > problem.Snapshot.Cases.Count
            ? "Leave out --exhaustive, so that nodes far from every case are set aside."
            : "Use a method that needs less, such as --method closeness, or give the process more memory.");
    }
}
