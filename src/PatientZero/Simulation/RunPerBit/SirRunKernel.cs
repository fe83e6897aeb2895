using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using PatientZero.Models;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.RunPerBit;

/// <summary>
/// SIR and SI, with the state cut to what they need: who is reached, and who is infectious in this step and the next.
/// It gives the same runs as <see cref="GeneralRunKernel{T}"/>.
/// </summary>
internal sealed unsafe class SirRunKernel<T> : RunPerBitKernel<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>How far ahead a plan is fetched. Those of all sources together are larger than a core's caches.</summary>
    private const int WordsAhead = 96;

    private readonly delegate*<SirRunKernel<T>, uint*, uint*, bool>[] _loops =
        new delegate*<SirRunKernel<T>, uint*, uint*, bool>[Stretch.LoopFor(true, true, PullPlan.MostUnrolled) + 1];

    private readonly ModelShape _shape;
    private readonly bool _isDirected;
    private readonly T* _noRecovery;
    private byte* _infectious;
    private byte* _nextInfectious;
    private byte* _infections;
    private byte* _recoveries;

    public SirRunKernel(RunPerBitGroup group)
        : base(group)
    {
        _shape = group.Job.Shape;
        _isDirected = group.Job.Network.IsDirected;
        _noRecovery = Arena.Take<T>(1);

        // Large arrays start alike within a page, where a node's three blocks would compete for one set of the cache.
        const int Stagger = 21;
        _infectious = (byte*)(Arena.Take<T>(MostNodes + Stagger) + Stagger);
        _nextInfectious = (byte*)(Arena.Take<T>(MostNodes + (2 * Stagger)) + (2 * Stagger));
        AddLoops<Zero, Zero>();
        AddLoops<Zero, One>();
        AddLoops<One, Zero>();
        AddLoops<One, One>();
    }

    /// <summary>A number that is known when a loop is compiled.</summary>
    private interface IConstant
    {
        static abstract int Value { get; }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Spread(Schedule schedule, int steps)
    {
        int depth = 0;
        bool isAlive = true;
        Reached[0] = *Coins.LanesLasting(0);
        *(T*)_infectious = Reached[0];
        fixed (uint* words = schedule.Pulls!.Words)
        {
            for (int step = 1; step <= steps && isAlive; step++)
            {
                Level level = schedule.Levels[depth];
                bool goesOn = step < steps;
                _infections = Coins.Of(step, _shape.Infection, level.EdgeCoins);
                _recoveries = goesOn && _shape.Recovery >= 0 ? Coins.Of(step, _shape.Recovery, level.NodeCoins) : (byte*)_noRecovery;
                isAlive = false;
                Stretch[] stretches = schedule.Pulls.ByDepth[depth];
                for (int index = 0; index < stretches.Length; index++)
                {
                    Stretch stretch = stretches[index];
                    if (index + 1 < stretches.Length) Prefetch(words + stretches[index + 1].First);
                    isAlive |= _loops[goesOn ? stretch.Loop : stretch.LastLoop](this, words + stretch.First, words + stretch.End);
                }

                byte* spent = _infectious;
                _infectious = _nextInfectious;
                _nextInfectious = spent;
                int deeper = Deepen(schedule.Levels, depth, Reached, 1);
                isAlive |= deeper > depth;
                depth = deeper;
            }
        }

        // Only a directed arc can come from beyond the depth, where the next source must find nobody infectious.
        if (_isDirected) Clear((T*)_infectious, schedule.Levels[depth].Nodes);
        if (_isDirected) Clear((T*)_nextInfectious, schedule.Levels[depth].Nodes);
        return depth;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(uint* words)
    {
        if (Sse.IsSupported) Sse.Prefetch0(words);
    }

    private void AddLoops<TIsNew, TActs>()
        where TIsNew : struct, IConstant
        where TActs : struct, IConstant
    {
        int first = Stretch.LoopFor(TIsNew.Value == 1, TActs.Value == 1, arcs: 0);
        _loops[first] = &Pull<TIsNew, TActs, Zero>;
        _loops[first + 1] = &Pull<TIsNew, TActs, One>;
        _loops[first + 2] = &Pull<TIsNew, TActs, Two>;
        _loops[first + 3] = &Pull<TIsNew, TActs, Three>;
        _loops[first + 4] = &Pull<TIsNew, TActs, Four>;
    }

    /// <summary>Takes some nodes through a step. Returns whether any that is not new is infectious after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Pull<TIsNew, TActs, TArcs>(SirRunKernel<T> kernel, uint* entry, uint* end)
        where TIsNew : struct, IConstant
        where TActs : struct, IConstant
        where TArcs : struct, IConstant
    {
        byte* reached = (byte*)kernel.Reached, infectious = kernel._infectious, next = kernel._nextInfectious;
        byte* infections = kernel._infections, recoveries = kernel._recoveries;
        T any = default;
        while (entry < end)
        {
            Prefetch(entry + WordsAhead);
            nuint node = entry[0], coin = entry[1];
            T hit = default;
            if (TArcs.Value == 0)
            {
                uint* last = entry + 3 + (2 * entry[2]);
                for (entry += 3; entry < last; entry += 2) hit |= T.Both(infectious + entry[0], infections + entry[1]);
            }
            else
            {
                hit = T.Both(infectious + entry[2], infections + entry[3]);
                if (TArcs.Value > 1) hit |= T.Both(infectious + entry[4], infections + entry[5]);
                if (TArcs.Value > 2) hit |= T.Both(infectious + entry[6], infections + entry[7]);
                if (TArcs.Value > 3) hit |= T.Both(infectious + entry[8], infections + entry[9]);
                entry += 2 + (2 * TArcs.Value);
            }

            if (TIsNew.Value == 1)
            {
                *(T*)(reached + node) = hit;
                if (TActs.Value == 1) *(T*)(next + node) = hit;
                continue;
            }

            T before = *(T*)(reached + node);
            *(T*)(reached + node) = before | hit;
            if (TActs.Value == 0) continue;
            T now = T.Except(hit, before) | T.Except(infectious + node, recoveries + coin);
            *(T*)(next + node) = now;
            any |= now;
        }

        return TIsNew.Value == 0 && TActs.Value == 1 && T.Any(any);
    }

    private struct Zero : IConstant
    {
        public static int Value => 0;
    }

    private struct One : IConstant
    {
        public static int Value => 1;
    }

    private struct Two : IConstant
    {
        public static int Value => 2;
    }

    private struct Three : IConstant
    {
        public static int Value => 3;
    }

    private struct Four : IConstant
    {
        public static int Value => 4;
    }
}
