using System.Runtime.CompilerServices;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>
/// SIR and SI, in flat passes. A node has two blocks of sources: those for which it is spent, and those for which it was ever
/// hit. Hit and not spent is infectious. It gives the same runs as <see cref="GeneralWorldKernel{T}"/>.
/// </summary>
internal sealed unsafe class SirWorldKernel<T>(SimulationJob job, int[] sources, Measurement measurement)
    : CandidatePerBitKernel<T>(job, sources, measurement, blocksPerNode: 2)
    where T : unmanaged, ILanes<T>
{
    private const int Spent = 0, Hit = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Spread(int steps)
    {
        for (int lane = 0; lane < Sources.Length; lane++)
        {
            LaneCounter<T>.Set(Nodes + (2L * Sources[lane]) + Hit, lane);
            Pending.Mark(Sources[lane]);
        }

        for (int step = 1, active; step <= steps && (active = Activate(ListPending())) > 0; step++)
        {
            Enter(step);
            WorldCoin infection = Coin(step, Job.Shape.Infection);
            for (int next = 0; next < active;)
            {
                int first = next, heads = Sampler.Toss(infection, Listed, active, ref next);
                Infect(heads);
                Tossed = (Tossed.Nodes + next - first, Tossed.Heads + heads);
            }

            if (step < steps) StayInfectious(active, Job.Shape.Recovery < 0 ? default : Coin(step, Job.Shape.Recovery));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Harvest(int count)
    {
        T* nodes = Nodes, reached = Lanes;
        for (int* listed = Listed, end = Listed + count; listed < end; listed++)
        {
            T* node = nodes + (2L * *listed);
            *reached++ = node[Spent] | node[Hit];
            node[Spent] = default;
            node[Hit] = default;
        }
    }

    /// <summary>Cuts the list to the nodes that are infectious for some source, notes for which, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Activate(int count)
    {
        T* nodes = Nodes, infectious = Lanes;
        int* active = Listed;
        nint kept = 0;
        for (int* listed = active, end = active + count; listed < end; listed++)
        {
            int number = *listed;
            T* node = nodes + (2L * number);
            T spent = node[Spent], fresh = T.Except(node[Hit], spent);
            node[Spent] = spent | fresh;
            infectious[kept] = fresh;
            active[kept] = number;
            kept += Unsafe.BitCast<bool, byte>(T.Any(fresh));
        }

        return (int)kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Infect(int heads)
    {
        NodeMarks pending = Pending;
        T* hits = Nodes + Hit, infectious = Lanes;
        int* arcs = Sampler.Arcs, origins = Sampler.Origins;
        fixed (int* targets = Job.Network.Outgoing.Targets)
        {
            for (nint index = 0; index < heads; index++)
            {
                nint target = targets[arcs[index]];
                hits[2 * target] |= infectious[origins[index]];
                pending.Mark(target);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void StayInfectious(int active, WorldCoin recovery)
    {
        // The sampler's list is free between steps.
        int* staying = Sampler.Origins, listed = Listed;
        nint count = 0;
        for (int index = 0; index < active; index++)
        {
            staying[count] = index;
            count += Unsafe.BitCast<bool, byte>(!recovery.IsHeads(listed[index]));
        }

        // A node that stays is no longer spent, and its earlier hit still stands.
        NodeMarks pending = Pending;
        for (nint place = 0; place < count; place++)
        {
            int index = staying[place];
            Nodes[(2L * listed[index]) + Spent] ^= Lanes[index];
            pending.Mark(listed[index]);
        }
    }
}
