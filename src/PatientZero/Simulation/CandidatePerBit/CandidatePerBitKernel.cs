using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PatientZero.Numerics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>A kernel that knows how much work it has done.</summary>
internal interface IWorldKernel : IKernel
{
    /// <summary>Simulates one world, and returns its rough cost in processor cycles.</summary>
    double Probe(int run);
}

/// <summary>Makes one run from every source at a time, all in one world of coins, and measures them. Subclasses spread the contagion.</summary>
internal abstract unsafe class CandidatePerBitKernel<T> : IWorldKernel
    where T : unmanaged, ILanes<T>
{
    private const int Worlds = CandidatePerBitLayout.WorldsPerBatch;

    private readonly Measurement _measurement;
    private readonly int _blocksPerNode;
    private readonly NodeMarks _touched;
    private readonly LaneCounter<T> _counter;
    private readonly uint* _casePlaces;
    private readonly uint* _healthyPlaces;
    private readonly int* _totals;
    private readonly int[] _cases;
    private readonly int[] _healthy;

    /// <summary>For each node, the binary digits of how often each source reached it.</summary>
    private readonly T* _counts;
    private readonly int _digits;
    private readonly NodeMarks _counted;
    private int[]? _countedNodes;
    private (uint[] Cases, uint[] Healthy)? _allPlaces;
    private int _firstStep;

    protected CandidatePerBitKernel(SimulationJob job, int[] sources, Measurement measurement, int blocksPerNode)
    {
        (Job, Sources, _measurement, _blocksPerNode) = (job, sources, measurement, blocksPerNode);
        int nodes = job.Network.NodeCount;
        Nodes = Arena.Take<T>((long)nodes * blocksPerNode);
        Listed = Arena.Take<int>(NodeMarks.ListRoom(nodes));
        Lanes = Arena.Take<T>(nodes + 1L);
        Sampler = new ArcSampler(Arena, job.Network.Outgoing, job.Simulator.Contacts);
        (Pending, _touched) = (new NodeMarks(Arena, nodes), new NodeMarks(Arena, nodes));
        _counter = new LaneCounter<T>(Arena, nodes);
        _casePlaces = Arena.Take<uint>(nodes + 1L);
        _healthyPlaces = Arena.Take<uint>(nodes + 1L);
        _totals = Arena.Take<int>(LaneCounter<T>.Lanes);
        (_cases, _healthy) = (new int[sources.Length * Worlds], new int[sources.Length * Worlds]);
        _digits = CandidatePerBitLayout.CountDigits(job, measurement);
        _counts = Arena.Take<T>((long)nodes * _digits);
        _counted = new NodeMarks(Arena, _digits == 0 ? 0 : nodes);
        Chances = job.ChancesOf(0);
    }

    protected NativeArena Arena { get; } = new();

    protected SimulationJob Job { get; }

    protected int[] Sources { get; }

    /// <summary>The key of the current world's coins.</summary>
    protected RandomStream World { get; private set; }

    protected double[] Chances { get; private set; }

    protected ArcSampler Sampler { get; }

    /// <summary>Each node's blocks, all zero between worlds.</summary>
    protected T* Nodes { get; }

    /// <summary>The nodes that have been acted on since the last <see cref="ListPending"/>.</summary>
    protected NodeMarks Pending { get; }

    /// <summary>
    /// Set by a kernel that has stopped marking nodes, as this world reaches much of the network. Block k of
    /// <see cref="Nodes"/> must then hold the sources that reached node k.
    /// </summary>
    protected bool IsEverywhere { get; set; }

    /// <summary>Room for a list of nodes.</summary>
    protected int* Listed { get; }

    /// <summary>Room for one block for each node in a list.</summary>
    protected T* Lanes { get; }

    /// <summary>How often a node had its arcs tossed, and how many came up heads.</summary>
    protected (long Nodes, long Heads) Tossed { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int batch, IRunTally[][] tallies, CancellationToken cancellation)
    {
        int worlds = Math.Min(Worlds, Job.Runs - (batch * Worlds));
        for (int world = 0; world < worlds; world++)
        {
            cancellation.ThrowIfCancellationRequested();
            Simulate((batch * Worlds) + world);
            if (IsEverywhere && !_measurement.CountsNodes)
            {
                CountSizesInPlace(world);
                continue;
            }

            int touched = Collect();
            if (_measurement.CountsSizes) CountSizes(touched, world);
            if (_measurement.CountsNodes) CountNodes(touched);
        }

        for (int source = 0; source < Sources.Length; source++)
        {
            foreach (IRunTally tally in tallies[source]) tally.Add(_cases.AsSpan(source * Worlds, worlds), _healthy.AsSpan(source * Worlds, worlds));
        }
    }

    public double Probe(int run)
    {
        Tossed = default;
        Simulate(run);
        int touched = Collect();
        double degree = Enumerable.Range(0, touched).Average(index => Job.Network.Neighbours(Listed[index]).Length);
        double perArc = Job.Network.IsTimed ? 1 : Job.Network.IsWeighted ? 8 : 0.3, perBlock = (0.5 + (sizeof(T) / 32.0)) * _blocksPerNode;
        return (Tossed.Nodes * (25 + (perArc * degree))) + ((Tossed.Heads + touched) * (4 + perBlock)) + 500;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddNodeCounts(int source, NodeCounts counts)
    {
        int bit = LaneCounter<T>.BitOf(source);
        foreach (int node in CountedNodes())
        {
            int runs = 0;
            T* digits = _counts + ((long)node * _digits);
            for (int digit = 0; digit < _digits; digit++) runs |= (int)(((ulong*)(digits + digit))[bit >> 6] >> bit & 1) << digit;
            counts.Add(node, runs);
        }
    }

    public void Dispose() => Arena.Dispose();

    protected abstract void Spread(int steps);

    /// <summary>For each listed node, puts in <see cref="Lanes"/> the sources for which it is reached, and zeroes its blocks.</summary>
    protected abstract void Harvest(int count);

    /// <summary>Moves the pending nodes to <see cref="Listed"/>, and returns how many there are.</summary>
    protected int ListPending() => Pending.Drain(Listed, keeper: _touched);

    /// <summary>Turns the sampler to the contacts of a step of this world, from 1.</summary>
    protected void Enter(int step) => Sampler.Step = _firstStep + step - 1;

    protected DartTable? Darts(int transition) => Job.Darts[Job.Model.Transitions[transition].Parameter];

    protected WorldCoin Coin(int step, int transition) =>
        new(World.Fork(((long)step << 32) + transition), Chances[Job.Model.Transitions[transition].Parameter]);

    private void Simulate(int run)
    {
        IsEverywhere = false;
        World = Job.Coins.Fork(run);
        if (Job.HasUncertainChances) Chances = Job.ChancesOf(run);
        int steps = Job.StepsOf(run);
        _firstStep = Job.StartOf(run, steps);
        Spread(steps);
        Pending.MoveTo(_touched);
    }

    /// <summary>Lists and harvests the nodes that the world touched, and returns how many there are.</summary>
    private int Collect()
    {
        if (IsEverywhere) _touched.MarkAll(Job.Network.NodeCount);
        int touched = _touched.Drain(Listed, keeper: _digits == 0 ? default : _counted);
        Harvest(touched);
        return touched;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountSizes(int touched, int world)
    {
        ReadOnlySpan<NodeState> states = Job.Snapshot.States;
        uint* cases = _casePlaces, healthy = _healthyPlaces;
        uint place = 0;
        foreach (int node in new ReadOnlySpan<int>(Listed, touched))
        {
            // Most nodes are healthy, and the list is in order, so this branch is well predicted.
            NodeState state = states[node];
            if (state == NodeState.Susceptible) *healthy++ = place;
            else if (state != NodeState.Unobserved) *cases++ = place;
            place += (uint)sizeof(T);
        }

        Count(Lanes, new ReadOnlySpan<uint>(_casePlaces, (int)(cases - _casePlaces)), _cases, world);
        Count(Lanes, new ReadOnlySpan<uint>(_healthyPlaces, (int)(healthy - _healthyPlaces)), _healthy, world);
    }

    /// <summary>Counts over all nodes, which is quicker than listing most of them, and zeroes their blocks.</summary>
    private void CountSizesInPlace(int world)
    {
        _allPlaces ??= (PlacesOf(Job.Snapshot.IsCase), PlacesOf(node => Job.Snapshot.StateOf(node) == NodeState.Susceptible));
        Count(Nodes, _allPlaces.Value.Cases, _cases, world);
        Count(Nodes, _allPlaces.Value.Healthy, _healthy, world);
        NativeMemory.Clear(Nodes, (nuint)((long)Job.Network.NodeCount * _blocksPerNode * sizeof(T)));
        _touched.MoveTo(default);
    }

    private uint[] PlacesOf(Func<int, bool> counts) =>
        [.. Enumerable.Range(0, Job.Network.NodeCount).Where(counts).Select(node => (uint)node * (uint)sizeof(T))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(T* blocks, ReadOnlySpan<uint> places, int[] sizes, int world)
    {
        fixed (uint* first = places) _counter.Count(blocks, first, places.Length, _totals);
        for (int source = 0; source < Sources.Length; source++) sizes[(source * Worlds) + world] = _totals[source];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountNodes(int touched)
    {
        for (int index = 0; index < touched; index++)
        {
            T carry = Lanes[index];
            for (T* digit = _counts + ((long)Listed[index] * _digits); T.Any(carry); digit++)
            {
                T before = *digit;
                *digit = before ^ carry;
                carry &= before;
            }
        }
    }

    /// <summary>All nodes that any world touched. Several threads may ask, once the runs are over.</summary>
    private int[] CountedNodes()
    {
        lock (_cases) return _countedNodes ??= new ReadOnlySpan<int>(Listed, _counted.Drain(Listed)).ToArray();
    }
}
