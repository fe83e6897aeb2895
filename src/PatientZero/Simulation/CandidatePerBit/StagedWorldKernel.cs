using System.Runtime.CompilerServices;
using PatientZero.Numerics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>
/// SIR, SI and SEIR with stages of any length. In one world a node's stages last equally long for all sources. When it
/// is reached for some, the start and the end of its infectious period go into a calendar.
/// </summary>
internal sealed unsafe class StagedWorldKernel<T>(SimulationJob job, int[] sources, Measurement measurement)
    : CandidatePerBitKernel<T>(job, sources, measurement, blocksPerNode: 2)
    where T : unmanaged, ILanes<T>
{
    private const int Reached = 0, Infectious = 1;

    private readonly Stages _stages = job.Simulator.Stages!;

    /// <summary>For each step, the nodes and sources that start or stop being infectious as it begins.</summary>
    private readonly List<(int Node, T Lanes)>[] _calendar =
        [.. Enumerable.Range(0, job.MostSteps + 1).Select(_ => new List<(int, T)>())];

    private int _steps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Spread(int steps)
    {
        _steps = steps;
        T all = default;
        for (int lane = 0; lane < Sources.Length; lane++)
        {
            T own = default;
            LaneCounter<T>.Set(&own, lane);
            Reach(Sources[lane], own, step: 0);
            all |= own;
        }

        int[] targets = Job.Network.Outgoing.Targets;
        for (int step = 1; step <= steps; step++)
        {
            Enter(step);
            int active = Activate(step);
            WorldCoin infection = Coin(step, Job.Shape.Infection);
            for (int next = 0; next < active;)
            {
                int first = next, heads = Sampler.Toss(infection, Darts(Job.Shape.Infection), Listed, active, ref next);
                for (int head = 0; head < heads; head++) Reach(targets[Sampler.Arcs[head]], Lanes[Sampler.Origins[head]], step);
                Tossed = (Tossed.Nodes + next - first, Tossed.Heads + (4 * heads));
            }

            if (!Job.Model.ActsEverywhere) continue;
            WorldCoin outside = Coin(step, Job.Model.Transitions.Count - 1);
            for (int node = 0; node < Job.Network.NodeCount; node++)
                if (outside.IsHeads(node)) Reach(node, all, step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Harvest(int count)
    {
        for (int index = 0; index < count; index++)
        {
            T* node = BlocksOf(Listed[index]);
            Lanes[index] = node[Reached];
            node[Reached] = default;
            node[Infectious] = default;
        }
    }

    private T* BlocksOf(int node) => Nodes + (2L * node);

    /// <summary>Infects a node in a step, for those of the sources that had not reached it. Step 0 is for a source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(int node, T lanes, int step)
    {
        T fresh = T.Except(lanes, BlocksOf(node)[Reached]);
        if (!T.Any(fresh)) return;
        BlocksOf(node)[Reached] |= fresh;
        Pending.Mark(node);

        RandomStream random = World.Fork(~node);
        int infectious = Job.Model.Source, lasts = _stages.DrawStay(infectious, Chances, ref random);
        int begins = step + 1 + (step > 0 && infectious > 1 ? _stages.DrawStay(infectious - 1, Chances, ref random) : 0);
        if (begins <= _steps) _calendar[begins].Add((node, fresh));
        if (begins + lasts <= _steps) _calendar[begins + lasts].Add((node, fresh));
    }

    /// <summary>Lists the nodes that are infectious in a step, notes for which sources, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Activate(int step)
    {
        foreach ((int node, T lanes) in _calendar[step])
        {
            BlocksOf(node)[Infectious] ^= lanes;
            Pending.Mark(node);
        }

        _calendar[step].Clear();
        int active = 0;
        foreach (int node in new ReadOnlySpan<int>(Listed, ListPending()))
        {
            if (!T.Any(BlocksOf(node)[Infectious])) continue;
            Lanes[active] = BlocksOf(node)[Infectious];
            Listed[active] = node;
            Pending.Mark(node);
            active++;
        }

        return active;
    }
}
