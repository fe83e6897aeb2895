using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PatientZero.Simulation.RunPerBit;

/// <summary>
/// Makes <see cref="PullPlan"/>s, reusing its memory. A node has up to three entries, with more and more of its arcs:
/// for when it lies just beyond the depth, at the depth, and within it. Not thread-safe.
/// </summary>
internal sealed class PullPlanner(int mostSteps, bool recovers)
{
    private const int Beyond = 0, At = 1, Within = 2;
    private const int Sizes = PullPlan.MostUnrolled + 1, ListsInPlace = 2 * Sizes, Lists = 3 * ListsInPlace;
    private const uint DoesNotAct = uint.MaxValue;

    private readonly List<uint>[] _lists = [.. Enumerable.Range(0, Lists).Select(_ => new List<uint>())];

    /// <summary>The arcs by their targets, each as the places of its origin and its coin, nearest origin first.</summary>
    private uint[] _arcs = [];
    private int[] _starts = [];
    private uint[] _coins = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PullPlan Plan(ReadOnlySpan<ScheduledArc> arcs, ReadOnlySpan<Actor> actors, Level[] levels)
    {
        Gather(arcs, actors, levels[^1].Nodes);
        foreach (List<uint> list in _lists) list.Clear();

        // The length of each list before each level's entries.
        int[] marks = new int[(levels.Length + 1) * Lists];
        for (int level = 0, node = 0; level < levels.Length; level++)
        {
            for (; node < levels[level].Nodes; node++)
            {
                if (level > 0) Add(Beyond, node, origins: levels[level - 1].Nodes);
                if (level < mostSteps) Add(At, node, origins: levels[level].Nodes);
                if (level + 1 < mostSteps) Add(Within, node, origins: levels[^1].Nodes);
            }

            for (int list = 0; list < Lists; list++) marks[((level + 1) * Lists) + list] = _lists[list].Count;
        }

        int[] offsets = new int[Lists + 1];
        for (int list = 0; list < Lists; list++) offsets[list + 1] = offsets[list] + _lists[list].Count;
        uint[] words = GC.AllocateUninitializedArray<uint>(offsets[Lists]);
        for (int list = 0; list < Lists; list++) _lists[list].CopyTo(words, offsets[list]);
        var byDepth = new Stretch[Math.Min(levels.Length, mostSteps)][];
        for (int depth = 0; depth < byDepth.Length; depth++) byDepth[depth] = StretchesAt(depth, levels.Length, marks, offsets);
        return new PullPlan(words, byDepth);
    }

    private static Stretch[] StretchesAt(int depth, int levels, int[] marks, int[] offsets)
    {
        var stretches = new List<Stretch>();
        for (int list = Lists - 1; list >= 0; list--)
        {
            int place = list / ListsInPlace;
            int firstLevel = place == Within ? 0 : depth + 1 - place, endLevel = Math.Min(depth + 2 - place, levels);
            int first = offsets[list] + marks[(firstLevel * Lists) + list], end = offsets[list] + marks[(endLevel * Lists) + list];
            byte Loop(bool acts) => Stretch.LoopFor(place == Beyond, acts, list % Sizes);
            if (first < end) stretches.Add(new Stretch(first, end, Loop(acts: list / Sizes % 2 == 1), Loop(acts: false)));
        }

        return [.. stretches];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<ScheduledArc> arcs, ReadOnlySpan<Actor> actors, int nodes)
    {
        if (_coins.Length < nodes) (_coins, _starts) = (new uint[2 * nodes], new int[(2 * nodes) + 2]);
        if (_arcs.Length < 2 * arcs.Length) _arcs = new uint[4 * arcs.Length];
        Array.Fill(_coins, DoesNotAct, 0, nodes);
        foreach (Actor actor in actors) _coins[actor.Node / Schedule.BlockBytes] = recovers ? actor.Coin : 0;

        Array.Clear(_starts, 0, nodes + 2);
        foreach (ScheduledArc arc in arcs) _starts[(arc.Target / Schedule.BlockBytes) + 2] += 2;
        for (int node = 0; node < nodes; node++) _starts[node + 2] += _starts[node + 1];
        foreach (ScheduledArc arc in arcs)
        {
            ref int next = ref _starts[(arc.Target / Schedule.BlockBytes) + 1];
            _arcs[next] = actors[(int)(arc.Actor / Schedule.BlockBytes)].Node;
            _arcs[next + 1] = arc.Coin;
            next += 2;
        }
    }

    /// <summary>Adds a node's entry, with the arcs from the first so many nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int place, int node, int origins)
    {
        int first = _starts[node], end = first;
        while (end < _starts[node + 1] && _arcs[end] < Schedule.PlaceOf(origins)) end += 2;

        // Only the source has no arc. One from itself changes nothing.
        ReadOnlySpan<uint> arcs = end > first ? _arcs.AsSpan(first..end) : [0, 0];
        int count = arcs.Length / 2, size = count <= PullPlan.MostUnrolled ? count : 0;
        List<uint> list = _lists[(place * ListsInPlace) + (_coins[node] == DoesNotAct ? 0 : Sizes) + size];
        int before = list.Count, head = size == 0 ? 3 : 2;
        CollectionsMarshal.SetCount(list, before + head + arcs.Length);
        Span<uint> entry = CollectionsMarshal.AsSpan(list)[before..];
        entry[0] = Schedule.PlaceOf(node);
        entry[1] = _coins[node];
        entry[2] = (uint)count;
        for (int word = 0; word < arcs.Length; word++) entry[head + word] = arcs[word];
    }
}
