using PatientZero.Networks;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// Drops the contacts that no path joins to a case. They say nothing of this outbreak, so other clusters in the same
/// file must not change what the fitted network makes of it.
/// </summary>
internal static class ConnectedPart
{
    public static Snapshot Of(Snapshot snapshot)
    {
        Network network = snapshot.Network;
        bool[] joined = new bool[network.NodeCount];
        Mark(network, snapshot.Cases, joined, _ => true);
        Adjacency arcs = network.Outgoing;
        if (Enumerable.Range(0, joined.Length).All(node => joined[node] || arcs.Of(node).IsEmpty)) return snapshot;

        var kept = new ArcList();
        for (int node = 0; node < joined.Length; node++)
        {
            for (int arc = arcs.Starts[node]; joined[node] && arc < arcs.Starts[node + 1]; arc++)
                kept.Add(arcs.Targets[arc], arcs.WeightOf(arc));
            kept.EndRow();
        }

        Adjacency outgoing = kept.ToAdjacency();
        var part = new Network(network.Names, outgoing, network.IsDirected ? outgoing.Reversed() : outgoing);
        return new Snapshot(part, snapshot.States.ToArray(), snapshot.Onsets);
    }

    /// <summary>Marks all that paths through allowed nodes join to the origins, in either direction.</summary>
    public static void Mark(Network network, IEnumerable<int> origins, bool[] marks, Func<int, bool> allows)
    {
        var waiting = new Stack<int>();
        void Enter(ReadOnlySpan<int> nodes)
        {
            foreach (int node in nodes)
            {
                if (marks[node] || !allows(node)) continue;
                marks[node] = true;
                waiting.Push(node);
            }
        }

        for (Enter([.. origins]); waiting.TryPop(out int node);)
        {
            Enter(network.Outgoing.Of(node));
            if (network.IsDirected) Enter(network.Incoming.Of(node));
        }
    }
}
