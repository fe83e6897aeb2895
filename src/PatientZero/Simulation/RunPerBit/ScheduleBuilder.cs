using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PatientZero.Simulation.RunPerBit;

/// <summary>Makes schedules, reusing its memory. Not thread-safe.</summary>
internal sealed class ScheduleBuilder(SimulationJob job, Region region, bool tunedForSir)
{
    private const int Nobody = -1;

    private readonly Arrival[] _arrivals = new Arrival[region.Nodes.Length];
    private readonly List<int> _order = [];
    private readonly List<(int Node, int Step, bool IsDetour)> _queue = [];
    private readonly List<ScheduledArc> _arcs = [];
    private readonly List<Actor> _actors = [];
    private readonly List<uint> _cases = [];
    private readonly List<uint> _healthy = [];
    private readonly PullPlanner _planner = new(job.MostSteps, recovers: job.Shape.Recovery >= 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Schedule Build(int source)
    {
        int origin = region.LocalOf(source);
        Search(origin);
        _arcs.Clear();
        _actors.Clear();
        _cases.Clear();
        _healthy.Clear();
        int[] nodes = new int[_order.Count];
        var levels = new List<Level>();
        ReadOnlySpan<int> inNetwork = region.Nodes;
        int edgeCoins = 0, nodeCoins = 0;
        for (int index = 0; index < nodes.Length; index++)
        {
            int node = _order[index], step = _arrivals[node].Step;
            nodes[index] = inNetwork[node];
            if (job.Snapshot.IsCase(nodes[index])) _cases.Add(Schedule.PlaceOf(index));
            else if (job.Snapshot.StateOf(nodes[index]) == NodeState.Susceptible) _healthy.Add(Schedule.PlaceOf(index));

            // In SIR a node that can infect nobody is only counted: whether it recovers changes nothing.
            if (step < job.MostSteps && (AddArcs(node, origin, ref edgeCoins) || !tunedForSir))
            {
                _actors.Add(new Actor(Schedule.PlaceOf(index), Schedule.PlaceOf(node)));
                nodeCoins = Math.Max(nodeCoins, node + 1);
            }

            if (index + 1 == nodes.Length || _arrivals[_order[index + 1]].Step > step)
                levels.Add(new Level(index + 1, _arcs.Count, _actors.Count, _cases.Count, _healthy.Count, edgeCoins, nodeCoins));
        }

        var schedule = new Schedule(_arrivals[origin].Index, nodes, [], [], [.. _cases], [.. _healthy], [.. levels]);
        return tunedForSir
            ? schedule with { Pulls = _planner.Plan(CollectionsMarshal.AsSpan(_arcs), CollectionsMarshal.AsSpan(_actors), schedule.Levels) }
            : schedule with { Arcs = [.. _arcs], Actors = [.. _actors] };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddArcs(int node, int origin, ref int edgeCoins)
    {
        int before = _arcs.Count;
        Arrival arrival = _arrivals[node];
        for (int arc = region.Starts[node]; arc < region.Starts[node + 1]; arc++)
        {
            // A node can infect its nearest infector only if some detour gets to it in time.
            int target = region.Targets[arc];
            if (job.Shape.InfectsOnce && (target == origin || (target == arrival.From && !arrival.HasDetour))) continue;
            _arcs.Add(new ScheduledArc(Schedule.PlaceOf(_actors.Count), Schedule.PlaceOf(_arrivals[target].Index), Schedule.PlaceOf(region.CoinOfArc[arc])));
            edgeCoins = Math.Max(edgeCoins, region.CoinOfArc[arc] + 1);
        }

        return _arcs.Count > before;
    }

    /// <summary>Finds each node's first arrival, and whether a walk that never turns straight back arrives another way in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int origin)
    {
        foreach (int node in _order) _arrivals[node] = default;
        _order.Clear();
        _queue.Clear();
        if (!job.Shape.InvolvesAllNodes) Arrive(origin, Nobody, 0);
        else for (int node = 0; node < _arrivals.Length; node++) Arrive(node, Nobody, 0);

        for (int next = 0; next < _queue.Count && _queue[next].Step < job.MostSteps; next++)
        {
            (int node, int step, bool isDetour) = _queue[next];
            for (int arc = region.Starts[node]; arc < region.Starts[node + 1]; arc++)
            {
                int target = region.Targets[arc];
                if ((target == _arrivals[node].From) == isDetour && target != origin) Arrive(target, node, step + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(int node, int from, int step)
    {
        ref Arrival arrival = ref _arrivals[node];
        if (!arrival.IsReached)
        {
            arrival = new Arrival { IsReached = true, Index = _order.Count, Step = step, From = from };
            _order.Add(node);
            _queue.Add((node, step, IsDetour: false));
        }
        else if (!arrival.HasDetour && from != arrival.From && step < job.MostSteps)
        {
            arrival.HasDetour = true;
            _queue.Add((node, step, IsDetour: true));
        }
    }

    private struct Arrival
    {
        public int Index;
        public int Step;
        public int From;
        public bool IsReached;
        public bool HasDetour;
    }
}
