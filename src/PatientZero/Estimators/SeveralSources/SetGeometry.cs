using PatientZero.Estimators.Posterior;
using PatientZero.Networks;

namespace PatientZero.Estimators.SeveralSources;

/// <summary>
/// Proposes sources by distances alone: a good set leaves no case far from all of its members. Immutable.
/// </summary>
/// <param name="arcs">The contacts.</param>
/// <param name="pool">The nodes that may be sources, in rising order.</param>
/// <param name="hopsFrom">The hops from each of those to each case.</param>
/// <param name="earliest">The nodes of the pool with the first onsets.</param>
internal sealed class SetGeometry(Adjacency arcs, int[] pool, Dictionary<int, byte[]> hopsFrom, int[] earliest)
{
    private const byte Unreachable = byte.MaxValue;

    /// <summary>The table of hops then takes a few megabytes for each thousand cases.</summary>
    private const int MostPool = 1500;

    // A high power stresses the farthest cases, without letting a single one decide.
    private readonly double[] _cost = [.. Enumerable.Range(0, Unreachable + 1).Select(hops => Math.Pow(hops, 4))];

    public int[] Pool => pool;

    public int[] Earliest => earliest;

    /// <summary>
    /// Where the number of sources is open, a case without any path from a source outweighs all else.
    /// </summary>
    public static SetGeometry Of(SourceProblem problem, Scene scene)
    {
        // Of too many candidates, the best connected are kept, the best of each separate group, and the earliest.
        Adjacency arcs = scene.Graph.Arcs;
        int[] allowed = [.. Enumerable.Range(0, scene.Count).Where(node => scene.SourcePrior[node] > 0)
            .OrderByDescending(node => arcs.Of(node).Length)];
        var search = new BreadthFirst(arcs);
        HashSet<int> seen = [], kept = [.. allowed.Take(problem.Options.Exhaustive
            ? int.MaxValue
            : Math.Max(MostPool, problem.Options.Sources ?? 0))];
        foreach (int node in allowed.Where(node => !seen.Contains(node)))
        {
            kept.Add(node);
            seen.UnionWith(search.From([node]).Visited);
        }

        int[] earliest = [.. allowed.Where(node => scene.Evidence[node].Timing is not null)
            .OrderBy(node => problem.Snapshot.Onsets[scene.Graph.Nodes[node]]).Take(SourceSets.MostEstimated)];
        int[] pool = [.. kept.Union(earliest).Order()];
        int[] cases =
            [.. Enumerable.Range(0, scene.Count).Where(node => problem.Snapshot.IsCase(scene.Graph.Nodes[node]))];
        var outward = new BreadthFirst(scene.Graph.Outgoing());
        byte[] Hops(int origin)
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            outward.From([origin], radius: Unreachable - 1);
            return [.. cases.Select(node => (byte)Math.Min((uint)outward.DistanceTo(node), Unreachable))];
        }

        var geometry = new SetGeometry(arcs, pool, pool.ToDictionary(node => node, Hops), earliest);
        if (problem.Options.Sources is not null)
        {
            geometry._cost[Unreachable] =
                geometry._cost[Math.Min(geometry.Radius(geometry.Centres(1)) + 2, Unreachable)];
        }

        return geometry;
    }

    /// <summary>A source's neighbours in the pool.</summary>
    public IEnumerable<int> Near(int source) => arcs.Of(source).ToArray().Where(hopsFrom.ContainsKey);

    /// <summary>The other nodes of the pool, with the best addition to these sources first.</summary>
    public IEnumerable<int> Additions(int[] sources)
    {
        byte[] nearest = Nearest(sources);
        return Pool.Except(sources).OrderBy(node =>
        {
            (byte[] hops, double cost) = (hopsFrom[node], 0);
            for (int index = 0; index < hops.Length; index++) cost += _cost[Math.Min(hops[index], nearest[index])];
            return cost;
        });
    }

    /// <summary>Adds sources greedily up to a count, then moves each in turn to its best place.</summary>
    public int[] Centres(int count)
    {
        int[] sources = [];
        while (sources.Length < count) sources = [.. sources, Additions(sources).First()];
        for (int move = 0; move < 3 * count && count > 1; move++)
            sources = [.. sources[1..], Additions(sources[1..]).First()];
        return sources;
    }

    /// <summary>The most hops from the nearest source to a case that has a path from one.</summary>
    public int Radius(int[] sources) => Nearest(sources).Where(hops => hops != Unreachable).DefaultIfEmpty().Max();

    public int CasesOutOfReach(int[] sources, int steps) =>
        Nearest(sources).Count(hops => hops > Math.Min(steps, Unreachable - 1));

    private byte[] Nearest(int[] sources)
    {
        byte[] nearest = [.. Enumerable.Repeat(Unreachable, hopsFrom[pool[0]].Length)];
        foreach (byte[] hops in sources.Select(source => hopsFrom[source]))
        {
            for (int index = 0; index < hops.Length; index++) nearest[index] = Math.Min(nearest[index], hops[index]);
        }

        return nearest;
    }
}
