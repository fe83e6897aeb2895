using System.Numerics;
using System.Runtime.CompilerServices;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.RunPerBit;

/// <summary>What one thread's kernel is made from.</summary>
internal sealed record RunPerBitGroup(
    SimulationJob Job, Region Region, IReadOnlyList<CoinRecipe?> Recipes, Schedule[] Schedules, Measurement Measurement);

/// <summary>Makes 512 runs from one source at a time, and measures them. Subclasses spread the contagion.</summary>
internal abstract unsafe class RunPerBitKernel<T> : IKernel
    where T : unmanaged, ILanes<T>
{
    private readonly RunPerBitGroup _group;
    private readonly LaneCounter<T> _counter;
    private readonly int* _cases;
    private readonly int* _healthy;
    private readonly int[][] _nodeCounts;

    protected RunPerBitKernel(RunPerBitGroup group)
    {
        _group = group;
        MostNodes = group.Schedules.Max(schedule => schedule.Nodes.Length);
        Coins = new CoinTable<T>(Arena, group.Job, group.Region, group.Recipes);
        Reached = Arena.Take<T>(MostNodes);
        _counter = new LaneCounter<T>(Arena, MostNodes);
        _cases = Arena.Take<int>(LaneTypes.MostLanes);
        _healthy = Arena.Take<int>(LaneTypes.MostLanes);
        _nodeCounts = group.Measurement.CountsNodes ? [.. group.Schedules.Select(schedule => new int[schedule.Nodes.Length])] : [];
    }

    protected NativeArena Arena { get; } = new();

    protected int MostNodes { get; }

    protected CoinTable<T> Coins { get; }

    /// <summary>For each node of the schedule, the runs in which it counts as reached. A spread writes it as far as it gets.</summary>
    protected T* Reached { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int batch, IRunTally[][] tallies, CancellationToken cancellation)
    {
        Coins.Start(batch);
        int runs = Coins.RunsLasting(0), steps = _group.Job.StepsOf(batch * LaneTypes.MostLanes);
        for (int source = 0; source < _group.Schedules.Length; source++)
        {
            cancellation.ThrowIfCancellationRequested();
            Schedule schedule = _group.Schedules[source];
            Level level = schedule.Levels[Spread(schedule, steps)];
            if (_group.Measurement.CountsSizes)
            {
                fixed (uint* places = schedule.Cases) _counter.Count(Reached, places, level.Cases, _cases);
                fixed (uint* places = schedule.Healthy) _counter.Count(Reached, places, level.Healthy, _healthy);
                foreach (IRunTally tally in tallies[source]) tally.Add(new ReadOnlySpan<int>(_cases, runs), new ReadOnlySpan<int>(_healthy, runs));
            }

            if (_group.Measurement.CountsNodes) CountRuns(_nodeCounts[source].AsSpan(0, level.Nodes));
        }
    }

    public void AddNodeCounts(int source, NodeCounts counts)
    {
        int[] nodes = _group.Schedules[source].Nodes;
        for (int index = 0; index < nodes.Length; index++) counts.Add(nodes[index], _nodeCounts[source][index]);
    }

    public void Dispose() => Arena.Dispose();

    /// <summary>Fills <see cref="Reached"/>, and returns the farthest level that any run touched.</summary>
    protected abstract int Spread(Schedule schedule, int steps);

    /// <summary>One more than <paramref name="depth"/> if some node just beyond it has a lane set in its first block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static int Deepen(Level[] levels, int depth, T* nodes, int blocksPerNode)
    {
        int end = levels[Math.Min(depth + 1, levels.Length - 1)].Nodes;
        for (int node = levels[depth].Nodes; node < end; node++)
        {
            if (T.Any(nodes[(long)node * blocksPerNode])) return depth + 1;
        }

        return depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static void Clear(T* blocks, long count)
    {
        for (T* end = blocks + count; blocks < end; blocks++) *blocks = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountRuns(Span<int> counts)
    {
        ulong* words = (ulong*)Reached;
        for (int node = 0; node < counts.Length; node++, words += 8)
        {
            counts[node] += BitOperations.PopCount(words[0]) + BitOperations.PopCount(words[1]) + BitOperations.PopCount(words[2])
                + BitOperations.PopCount(words[3]) + BitOperations.PopCount(words[4]) + BitOperations.PopCount(words[5])
                + BitOperations.PopCount(words[6]) + BitOperations.PopCount(words[7]);
        }
    }
}
