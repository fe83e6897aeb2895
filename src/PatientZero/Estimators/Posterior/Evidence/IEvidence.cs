namespace PatientZero.Estimators.Posterior;

/// <summary>One kind of record. A new kind implements this, and is listed in <see cref="Scene.Of"/>.</summary>
internal interface IEvidence
{
    /// <summary>Multiplies the likelihood of these records into that of the others.</summary>
    void AddTo(Records records);
}

/// <summary>The evidence on each node of a graph, while it is being gathered.</summary>
internal sealed class Records(SourceProblem problem, Horizon horizon, int[] nodes)
{
    public SourceProblem Problem => problem;

    public Horizon Horizon => horizon;

    /// <summary>The graph's nodes, in rising order.</summary>
    public int[] Nodes => nodes;

    public NodeEvidence[] Evidence { get; } =
        [.. Enumerable.Repeat(new NodeEvidence(Listing.Unknown, new(horizon.Steps, 1, 1, 1, 1), []), nodes.Length)];

    /// <summary>
    /// The log of the chance of the records of nodes outside the graph, and of those before the first step.
    /// </summary>
    public double LogConstant { get; set; }

    /// <summary>The nodes outside the graph that were seen to be healthy.</summary>
    public int ObservedOutside { get; set; }
}
