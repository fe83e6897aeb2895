namespace PatientZero;

/// <summary>The ways in which a file can hold a network.</summary>
public enum NetworkFormat
{
    /// <summary>A row for each edge, in text or a workbook.</summary>
    EdgeList,

    /// <summary>A row for each contact: the time, then the two nodes.</summary>
    ContactLog,

    /// <summary>A row for each node: the node, then its neighbours.</summary>
    AdjacencyList,

    /// <summary>A row and a column for each node.</summary>
    Matrix,

    /// <summary>GraphML.</summary>
    GraphML,

    /// <summary>Graph Modelling Language.</summary>
    Gml,

    /// <summary>Gephi's GEXF.</summary>
    Gexf,

    /// <summary>A Pajek network or project.</summary>
    Pajek,

    /// <summary>Graphviz DOT.</summary>
    Dot,

    /// <summary>Matrix Market.</summary>
    MatrixMarket,

    /// <summary>Node-link JSON.</summary>
    Json,

    /// <summary>Cytoscape's simple interaction format.</summary>
    Sif,

    /// <summary>Cytoscape Exchange, version 1 or 2.</summary>
    Cx,
}

/// <summary>What becomes of the weights of an edge that is listed more than once.</summary>
public enum RepeatedEdges
{
    /// <summary>They are added.</summary>
    Sum,

    /// <summary>The largest is kept.</summary>
    Max,
}

/// <summary>How to read a network. A column is given by its name, or by its number from 1.</summary>
public sealed record NetworkReadOptions : ReadOptions
{
    /// <summary>
    /// The column or attribute that holds edge weights; <c>weight</c> where the format has no names, <c>count</c> for the number of
    /// times that an edge is listed, or <c>none</c>. Null means <c>count</c> for a contact log, and otherwise <c>none</c>.
    /// </summary>
    public string? Weights { get; init; }

    /// <summary>Whether edges run from their first node to their second only. Edges that the file calls undirected still run both ways.</summary>
    public bool Directed { get; init; }

    /// <summary>The file's format.</summary>
    public NetworkFormat? Format { get; init; }

    /// <summary>The column of each edge's first node.</summary>
    public string? SourceColumn { get; init; }

    /// <summary>The column of each edge's second node.</summary>
    public string? TargetColumn { get; init; }

    /// <summary>
    /// The column or attribute of each contact's time, or two for its beginning and its end or duration, as in
    /// <c>start,end</c>. Null sums a log into a static network.
    /// </summary>
    public string? Times { get; init; }

    /// <summary>What names the nodes where a file describes them: <c>id</c>, or an attribute such as <c>label</c>.</summary>
    public string? NodeNames { get; init; }

    /// <summary>Null adds the weights, except that a file that lists every edge both ways with one weight gives that weight.</summary>
    public RepeatedEdges? RepeatedEdges { get; init; }

    /// <summary>
    /// The values of each column of the case list, asked for only if several pairs of columns could be the edges.
    /// </summary>
    internal Func<IReadOnlyList<HashSet<string>>>? CaseCells { get; init; }
}
