using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>
/// SIR and SI, in flat passes. One array has the sources for which each node was ever hit, and the next those for which it
/// is spent. Hit and not spent is infectious. It gives the same runs as <see cref="GeneralWorldKernel{T}"/>.
/// </summary>
internal sealed unsafe class SirWorldKernel<T>(SimulationJob job, int[] sources, Measurement measurement)
    : CandidatePerBitKernel<T>(job, sources, measurement, blocksPerNode: 2)
    where T : unmanaged, ILanes<T>
{
    /// <summary>With one node in so many infectious, looking at all nodes is quicker than marking those that are hit.</summary>
    private const int CrowdedAt = 6;

    private T* Hit => Nodes;

    private T* Spent => Nodes + Job.Network.NodeCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Spread(int steps)
    {
        for (int lane = 0; lane < Sources.Length; lane++)
        {
            LaneCounter<T>.Set(Hit + Sources[lane], lane);
            Pending.Mark(Sources[lane]);
        }

        bool marks = true;
        for (int step = 1; step <= steps; step++)
        {
            int active = marks ? Activate(ListPending()) : ActivateAll();
            if (active == 0) return;
            marks = active < Job.Network.NodeCount / CrowdedAt;
            IsEverywhere |= !marks;
            Enter(step);
            WorldCoin infection = Coin(step, Job.Shape.Infection);
            for (int next = 0; next < active;)
            {
                int first = next, heads = Sampler.Toss(infection, Darts(Job.Shape.Infection), Listed, active, ref next);
                if (marks) InfectAndMark(heads);
                else Infect(heads);
                Tossed = (Tossed.Nodes + next - first, Tossed.Heads + heads);
            }

            if (step < steps) StayInfectious(active, Job.Shape.Recovery < 0 ? default : Coin(step, Job.Shape.Recovery), marks);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Harvest(int count)
    {
        T* hit = Hit, spent = Spent, reached = Lanes;
        for (int* listed = Listed, end = Listed + count; listed < end; listed++, reached++)
        {
            nint node = *listed;
            *reached = hit[node];
            hit[node] = default;
            spent[node] = default;
        }
    }

    /// <summary>Cuts the list to the nodes that are infectious for some source, notes for which, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Activate(int count)
    {
        T* hit = Hit, spent = Spent, infectious = Lanes;
        int* active = Listed;
        nint kept = 0;
        for (nint index = 0; index < count; index++)
        {
            nint node = active[index];
            kept += Activate(hit + node, spent + node, infectious + kept, active + kept, (int)node);
        }

        return (int)kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ActivateAll()
    {
        T* hit = Hit, spent = Spent, infectious = Lanes;
        int* active = Listed;
        nint kept = 0;
        for (int node = 0, nodes = Job.Network.NodeCount; node < nodes; node++, hit++, spent++)
            kept += Activate(hit, spent, infectious + kept, active + kept, node);
        return (int)kept;
    }

    /// <summary>Lists a node without a branch, and returns 1 if it belongs in the list, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Activate(T* hit, T* spent, T* infectious, int* place, int node)
    {
        T all = *hit, fresh = T.Except(all, *spent);
        *spent = all;
        *infectious = fresh;
        *place = node;
        return Unsafe.BitCast<bool, byte>(T.Any(fresh));
    }

    /// <summary>The targets are looked up in a loop of their own, so that no update waits for one to come from memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Infect(int heads)
    {
        T* hit = Hit, infectious = Lanes;
        uint* arcs = (uint*)Sampler.Arcs, origins = (uint*)Sampler.Origins;
        fixed (int* targets = Job.Network.Outgoing.Targets)
        {
            for (uint* arc = arcs, end = arcs + heads; arc < end; arc++) *arc = (uint)targets[*arc];
        }

        for (nint index = 0; index < heads; index++) hit[arcs[index]] |= infectious[origins[index]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void InfectAndMark(int heads)
    {
        Infect(heads);
        NodeMarks pending = Pending;
        foreach (int target in new ReadOnlySpan<int>(Sampler.Arcs, heads)) pending.Mark(target);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void StayInfectious(int active, WorldCoin recovery, bool marks)
    {
        if (recovery.Threshold > uint.MaxValue) return;
        var hashes = new WorldCoin.Hashes(recovery);
        var threshold = Vector256.Create((uint)recovery.Threshold);
        NodeMarks pending = Pending;
        T* spent = Spent, infectious = Lanes;
        int* listed = Listed;
        for (int first = 0; first < active; first += 64)
        {
            int count = Math.Min(64, active - first);
            ulong staying = 0;
            for (int part = 0; part < count; part += 8)
            {
                Vector256<uint> bits = hashes.Of(Vector256.Load((uint*)listed + first + part));
                staying |= (ulong)Vector256.GreaterThanOrEqual(bits, threshold).ExtractMostSignificantBits() << part;
            }

            // A node that stays is no longer spent, and its earlier hit still stands.
            for (staying &= ulong.MaxValue >> (64 - count); staying != 0; staying &= staying - 1)
            {
                nint index = first + BitOperations.TrailingZeroCount(staying), node = listed[index];
                spent[node] ^= infectious[index];
                if (marks) pending.Mark(node);
            }
        }
    }
}
