using PatientZero.Networks;

namespace PatientZero.Estimators.Fitted;

/// <summary>The part of the network that the fitted network looks at, with its nodes numbered from 0.</summary>
/// <param name="Snapshot">What was observed.</param>
/// <param name="Nodes">The cases, and after them the nearby nodes that may be cases unseen.</param>
/// <param name="Outgoing">The arcs among those.</param>
/// <param name="Incoming">The same, turned round.</param>
/// <param name="ToHealthy">Their arcs to healthy nodes, which are numbered by <paramref name="Healthy"/>.</param>
/// <param name="Healthy">The healthy nodes that they touch.</param>
internal sealed record Vicinity(
    Snapshot Snapshot, int[] Nodes, Adjacency Outgoing, Adjacency Incoming, Adjacency ToHealthy, int[] Healthy)
{
    // The nodes that may be unseen cases are capped, so that the cost follows the outbreak and not the network.
    private const int HiddenPerCase = 3, HiddenAtLeast = 30, Rings = 3;

    public int Count => Nodes.Length;

    public int Cases => Snapshot.Cases.Count;

    /// <summary>With <paramref name="missesCases"/>, a node that is reported healthy may be a case too.</summary>
    public static Vicinity Of(Snapshot snapshot, bool missesCases)
    {
        Network network = snapshot.Network;
        int[] nodes = [.. snapshot.Cases, .. Hidden(snapshot, missesCases)];

        // Above 0 for one of the nodes, and below 0 for a healthy one, each counted from 1.
        int[] place = new int[network.NodeCount];
        for (int index = 0; index < nodes.Length; index++) place[nodes[index]] = index + 1;
        ArcList inner = new(), outer = new();
        List<int> healthy = [];
        foreach (int node in nodes)
        {
            for (int arc = network.Outgoing.Starts[node]; arc < network.Outgoing.Starts[node + 1]; arc++)
            {
                int other = network.Outgoing.Targets[arc];
                double weight = network.Outgoing.WeightOf(arc);
                if (weight == 0) continue;
                if (place[other] == 0 && snapshot.StateOf(other) == NodeState.Susceptible)
                {
                    healthy.Add(other);
                    place[other] = -healthy.Count;
                }

                if (place[other] > 0) inner.Add(place[other] - 1, weight);
                else if (place[other] < 0) outer.Add(-place[other] - 1, weight);
            }

            inner.EndRow();
            outer.EndRow();
        }

        Adjacency outgoing = inner.ToAdjacency();
        Adjacency incoming = network.IsDirected ? outgoing.Reversed() : outgoing;
        return new(snapshot, nodes, outgoing, incoming, outer.ToAdjacency(), [.. healthy]);
    }

    /// <summary>
    /// Ring by ring around the cases, and within a ring those with the most links inwards first. Where few nodes are
    /// unobserved, all are taken.
    /// </summary>
    private static List<int> Hidden(Snapshot snapshot, bool missesCases)
    {
        List<int> hidden = [];
        if (snapshot.Unobserved.Count == 0 && !missesCases) return hidden;
        Network network = snapshot.Network;
        int most = HiddenAtLeast + (HiddenPerCase * snapshot.Cases.Count);
        HashSet<int> taken = [.. snapshot.Cases];
        IReadOnlyList<int> ring = snapshot.Cases;
        for (int hops = 1; hops <= Rings && hidden.Count < most; hops++)
        {
            var links = new Dictionary<int, double>();
            void Count(ReadOnlySpan<int> contacts)
            {
                foreach (int other in contacts)
                {
                    bool unobserved = snapshot.StateOf(other) == NodeState.Unobserved;
                    if ((unobserved || (missesCases && hops == 1)) && !taken.Contains(other))
                        links[other] = links.GetValueOrDefault(other) + (unobserved ? 1 : 0.5);
                }
            }

            foreach (int node in ring)
            {
                Count(network.Outgoing.Of(node));
                if (network.IsDirected) Count(network.Incoming.Of(node));
            }

            ring = [.. links.OrderBy(pair => (-pair.Value, pair.Key)).Take(most - hidden.Count)
                .Select(pair => pair.Key)];
            taken.UnionWith(ring);
            hidden.AddRange(ring);
        }

        int[] rest =
            snapshot.Unobserved.Count <= most ? [.. snapshot.Unobserved.Where(node => !taken.Contains(node))] : [];
        hidden.AddRange(rest);
        return hidden;
    }
}
