using PatientZero.Networks;

namespace PatientZero;

/// <summary>
/// A contact network without self-loops or repeated edges. Nodes have a name, and a number in
/// 0..<see cref="NodeCount"/>-1. A timed network also knows when each edge was there. Immutable and thread-safe.
/// </summary>
public sealed class Network
{
    private readonly NodeNames _names;

    internal Network(NodeNames names, Adjacency outgoing, Adjacency incoming, ContactLog? log = null)
    {
        _names = names;
        Outgoing = outgoing;
        Incoming = incoming;
        Log = log;
    }

    /// <summary>The number of nodes, with isolated ones.</summary>
    public int NodeCount => _names.Count;

    /// <summary>The number of distinct edges; in a directed network, of arcs.</summary>
    public int EdgeCount => IsDirected ? Outgoing.Targets.Length : Outgoing.Targets.Length / 2;

    /// <summary>Whether contagion passes an edge in one direction only.</summary>
    public bool IsDirected => !ReferenceEquals(Outgoing, Incoming);

    /// <summary>Whether edges have weights. One of weight w acts as w parallel contacts.</summary>
    public bool IsWeighted => Outgoing.Weights is not null;

    /// <summary>Whether the contacts have times. An edge's weight is then the sum of its contacts.</summary>
    public bool IsTimed => Log is not null;

    /// <summary>The timed contacts, by the arcs of <see cref="Outgoing"/>; null in a static network.</summary>
    internal ContactLog? Log { get; }

    /// <summary>The network to which <see cref="WithIsolatedNodes"/> added nodes to make this one; else null.</summary>
    internal Network? Original { get; private init; }

    internal NodeNames Names => _names;

    internal Adjacency Outgoing { get; }

    /// <summary>The same object as <see cref="Outgoing"/> in an undirected network.</summary>
    internal Adjacency Incoming { get; }

    /// <summary>The name of a node.</summary>
    public string NameOf(int node) => _names[node];

    /// <summary>Finds a node by its exact name, in logarithmic time.</summary>
    public bool TryFind(string name, out int node)
    {
        ArgumentNullException.ThrowIfNull(name);
        node = _names.Find(name);
        return node >= 0;
    }

    /// <summary>The nodes that this node can infect, in rising order.</summary>
    public ReadOnlySpan<int> Neighbours(int node) => Outgoing.Of(node);

    /// <summary>The weight of the edge between two nodes: 1 if unweighted, and 0 where there is none.</summary>
    public double Weight(int from, int to) => Outgoing.Find(from, to) is int arc and >= 0 ? Outgoing.WeightOf(arc) : 0;

    /// <summary>The total weight of the edges by which a node can infect; its degree if unweighted.</summary>
    internal double Strength(int node)
    {
        double total = 0;
        for (int arc = Outgoing.Starts[node]; arc < Outgoing.Starts[node + 1]; arc++) total += Outgoing.WeightOf(arc);
        return total;
    }

    /// <summary>This network plus nodes without edges. The original nodes keep their numbers.</summary>
    internal Network WithIsolatedNodes(IReadOnlyCollection<string> names)
    {
        if (names.Count == 0) return this;
        Adjacency outgoing = Outgoing.WithEmptyLists(names.Count);
        Adjacency incoming = IsDirected ? Incoming.WithEmptyLists(names.Count) : outgoing;
        return new Network(_names.Append(names), outgoing, incoming, Log) { Original = Original ?? this };
    }

    /// <summary>The static network of the summed contacts.</summary>
    internal Network WithoutTimes() => IsTimed ? new Network(_names, Outgoing, Incoming) : this;

    /// <summary>
    /// A copy with the edges that <paramref name="keeps"/> accepts, by their two ends, and with their contacts. Nodes
    /// are numbered by their new names. An undirected edge is offered once, with its lower end first.
    /// </summary>
    internal Network Rebuilt(Func<int, string> nameOf, Func<int, int, bool> keeps)
    {
        var builder = new NetworkBuilder(IsDirected, IsWeighted) { TimesAreDates = Log?.Clock.AreDates ?? false };
        int[] numbers = [.. Enumerable.Range(0, NodeCount).Select(node => builder.Number(nameOf(node)))];
        for (int from = 0; from < NodeCount; from++)
        {
            for (int arc = Outgoing.Starts[from]; arc < Outgoing.Starts[from + 1]; arc++)
            {
                int to = Outgoing.Targets[arc];
                if ((!IsDirected && to < from) || !keeps(from, to)) continue;
                if (Log is null) builder.Connect(numbers[from], numbers[to], Outgoing.WeightOf(arc));
                (int first, int end) = Log?.RowsOf(arc) ?? default;
                for (int row = first; row < end; row++) builder.Connect(numbers[from], numbers[to], Log![row]);
            }
        }

        return builder.Build();
    }
}
