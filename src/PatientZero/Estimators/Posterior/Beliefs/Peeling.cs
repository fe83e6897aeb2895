using PatientZero.Networks;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// A graph as a core of loops, and the trees that hang from it, whose messages are sent only once. Immutable.
/// </summary>
/// <param name="Hanging">
/// The nodes of those trees, leaves first, each with its arc towards the core, or -1 for a root.
/// </param>
/// <param name="Core">The other nodes, nearest to the best connected first.</param>
/// <param name="CoreArcs">The arcs of each of those to the others.</param>
/// <param name="IsCore">Whether each node is in the core.</param>
/// <param name="Reverse">Each arc's twin from the other end.</param>
internal sealed record Peeling(
    (int Node, int Arc)[] Hanging, int[] Core, int[][] CoreArcs, bool[] IsCore, int[] Reverse)
{
    public int CoreArcCount { get; } = CoreArcs.Sum(arcs => arcs.Length);

    public static Peeling Of(Adjacency arcs)
    {
        int[] nodes = [.. Enumerable.Range(0, arcs.Starts.Length - 1)];
        int[] degrees = [.. nodes.Select(node => arcs.Of(node).Length)];
        bool[] isCore = [.. nodes.Select(_ => true)];
        IEnumerable<int> ArcsOf(int node) => Enumerable.Range(arcs.Starts[node], arcs.Of(node).Length);
        IEnumerable<int> Left(int node) => ArcsOf(node).Where(arc => isCore[arcs.Targets[arc]]);

        List<(int, int)> hanging = [];
        var leaves = new Queue<int>(nodes.Where(node => degrees[node] <= 1));
        while (leaves.TryDequeue(out int node))
        {
            int arc = Left(node).FirstOrDefault(-1);
            isCore[node] = false;
            hanging.Add((node, arc));
            if (arc < 0) continue;
            degrees[arcs.Targets[arc]]--;
            if (degrees[arcs.Targets[arc]] == 1) leaves.Enqueue(arcs.Targets[arc]);
        }

        var search = new BreadthFirst(arcs);
        HashSet<int> core = [];
        foreach (int node in nodes.Where(node => isCore[node]).OrderByDescending(node => degrees[node]))
        {
            if (!core.Contains(node)) core.UnionWith(search.From([node], allows: other => isCore[other]).Visited);
        }

        int[] reverse = [.. nodes.SelectMany(node => ArcsOf(node).Select(arc => arcs.Find(arcs.Targets[arc], node)))];
        return new Peeling([.. hanging], [.. core], [.. core.Select(node => Left(node).ToArray())], isCore, reverse);
    }
}
