using PatientZero.Networks;

namespace PatientZero.Estimators.Fitted;

/// <summary>The healthy nodes that touch two nodes or more. Were one an unreported case, it would link them.</summary>
/// <param name="OfNodes">
/// Each node's bridges, weighted by the share of the bridge's contacts that it leads on to.
/// </param>
/// <param name="Members">Each bridge's nodes.</param>
internal sealed record Bridges(Adjacency OfNodes, Adjacency Members)
{
    public static Bridges Of(Vicinity around, ContactCounts counts)
    {
        Adjacency incoming = around.Snapshot.Network.Incoming;
        int[] number = new int[around.Healthy.Length];
        List<int> starts = [0];
        for (int healthy = 0; healthy < number.Length; healthy++)
        {
            number[healthy] = starts.Count - 1;
            if (counts.Touching[healthy] > 1) starts.Add(starts[^1] + counts.Touching[healthy]);
        }

        int[] members = new int[starts[^1]], filled = [.. starts];
        var ofNodes = new ArcList();
        for (int node = 0; node < around.Count; node++)
        {
            foreach (int healthy in around.ToHealthy.Of(node))
            {
                if (counts.Touching[healthy] < 2) continue;
                ofNodes.Add(
                    number[healthy], (counts.Touching[healthy] - 1.0) / incoming.Of(around.Healthy[healthy]).Length);
                members[filled[number[healthy]]] = node;
                filled[number[healthy]]++;
            }

            ofNodes.EndRow();
        }

        return new(ofNodes.ToAdjacency(), new Adjacency([.. starts], members, null));
    }

    /// <summary>
    /// The nodes' links in both directions, plus a way in and a way out for each bridge: three hops across.
    /// </summary>
    public Adjacency Paths(Vicinity around)
    {
        int bridges = Members.Starts.Length - 1;
        List<int> starts = [0], targets = [];
        for (int node = 0; node < around.Count; node++)
        {
            targets.AddRange(around.Outgoing.Of(node));
            if (around.Snapshot.Network.IsDirected) targets.AddRange(around.Incoming.Of(node));
            foreach (int bridge in OfNodes.Of(node)) targets.Add(around.Count + (2 * bridge));
            starts.Add(targets.Count);
        }

        for (int bridge = 0; bridge < bridges; bridge++)
        {
            targets.Add(around.Count + (2 * bridge) + 1);
            starts.Add(targets.Count);
            targets.AddRange(Members.Of(bridge));
            starts.Add(targets.Count);
        }

        return new Adjacency([.. starts], [.. targets], null);
    }
}
