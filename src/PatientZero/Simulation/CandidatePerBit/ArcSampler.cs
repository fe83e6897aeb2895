using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PatientZero.Networks;
using PatientZero.Numerics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>Tosses the coins on the arcs out of a list of nodes, and lists the heads, a cacheful at a time.</summary>
internal sealed unsafe class ArcSampler
{
    private const int BatchSpans = 256;
    private const int SpanArcs = 32;

    private readonly Adjacency _arcs;
    private readonly SteppedContacts? _contacts;
    private readonly ArcSpan* _spans;
    private readonly int* _tied;

    /// <summary>While darts are thrown: the end of the spans that have more to come, and the next node.</summary>
    private ArcSpan* _crowded;
    private int _next;

    public ArcSampler(NativeArena arena, Adjacency arcs, SteppedContacts? contacts)
    {
        _arcs = arcs;
        _contacts = contacts;

        // A batch ends with a whole node, which has fewer arcs than there are nodes. Darts may be twice as many,
        // in spans that are a third as long.
        long spans = BatchSpans + (arcs.Starts.Length / SpanArcs) + 2;
        _spans = arena.Take<ArcSpan>(3 * spans);
        _tied = arena.Take<int>(spans);
        Arcs = arena.Take<int>(2 * spans * SpanArcs);
        Origins = arena.Take<int>(2 * spans * SpanArcs);
    }

    /// <summary>The arcs that came up heads. The caller may overwrite them.</summary>
    public int* Arcs { get; }

    /// <summary>For each of them, the index of its origin in the list of nodes.</summary>
    public int* Origins { get; }

    /// <summary>With timed contacts, the step whose arcs are tossed.</summary>
    public int Step { get; set; }

    /// <summary>Goes on from node <paramref name="next"/> of the list, and returns the number of heads listed.</summary>
    /// <remarks>Darts may list an arc twice.</remarks>
    public int Toss(in WorldCoin coin, DartTable? darts, int* nodes, int count, ref int next) =>
        _contacts is not null ? TossTimed(coin, _contacts, nodes, count, ref next)
        : darts is not null ? Throw(coin, darts, nodes, count, ref next)
        : _arcs.Weights is null ? ListHeads(TossSpans(coin, nodes, count, ref next))
        : TossWeighted(coin, _arcs.Weights, nodes, count, ref next);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Throw(in WorldCoin coin, DartTable darts, int* nodes, int count, ref int next)
    {
        fixed (int* starts = _arcs.Starts, table = darts.Rows)
        {
            _crowded = _spans;
            _next = next;
            int listed = ThrowQuick(coin, table, darts.SpanArcs, starts, nodes + next, nodes + count);
            next = _next;
            return ThrowRest(coin, darts, _crowded, listed);
        }
    }

    /// <summary>It makes no call and keeps what it seldom needs in fields, so that all else fits the registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ThrowQuick(in WorldCoin coin, int* table, int spanArcs, int* starts, int* node, int* last)
    {
        const int BatchDarts = 1024;
        var hashes = new WorldCoin.Hashes(coin);
        var origin = Vector256.Create(_next);
        nint listed = 0;
        for (; node < last && listed < BatchDarts; node++, origin += Vector256<int>.One)
        {
            for (int arc = starts[(uint)*node], end = starts[(uint)*node + 1]; arc < end; arc += spanArcs)
            {
                int over = end - arc - spanArcs, length = spanArcs + (over & (over >> 31));
                int* row = table + (uint)(length * DartTable.Row);
                Vector256<uint> bits = hashes.OfGroup(arc);
                Vector256<int> counter = Vector256.Shuffle(bits.AsInt32(), Vector256.Create(DartTable.Quick));
                Vector256<float> places = Vector256.ConvertToSingle((bits >>> 8).AsInt32()) * ((float*)row)[DartTable.Scale];
                (Vector256.Create(arc) + Vector256.ConvertToInt32Native(places)).Store(Arcs + listed);
                origin.Store(Origins + listed);
                uint thrown = uint.PopCount(Vector256.GreaterThan(counter, Vector256.Load(row)).ExtractMostSignificantBits());
                listed += (nint)thrown;
                if (thrown <= DartTable.Quick) continue;
                *_crowded = new ArcSpan { First = arc, Origin = origin.ToScalar(), Heads = (uint)length };
                _crowded++;
                listed--;
            }
        }

        _next = origin.ToScalar();
        return (int)listed;
    }

    /// <summary>Adds the darts that one vector had no room for. Here a span's heads are its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ThrowRest(in WorldCoin coin, DartTable darts, ArcSpan* end, int listed)
    {
        for (ArcSpan* span = _spans; span < end; span++)
        {
            int length = (int)span->Heads, counter = (int)new WorldCoin.Hashes(coin).OfGroup(span->First)[DartTable.Quick];
            RandomStream places = coin.Key.Fork(span->First);
            for (int dart = darts.Count(length, counter); dart > DartTable.Quick; dart--)
            {
                Arcs[listed] = span->First + places.NextBelow(length);
                Origins[listed] = span->Origin;
                listed++;
            }
        }

        return listed;
    }

    /// <summary>No branch here waits for a hash: ties and listing are left to loops of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int TossSpans(in WorldCoin coin, int* nodes, int count, ref int next)
    {
        var coins = new WorldCoin.Arcs(coin);
        ArcSpan* span = _spans;
        int* tied = _tied;
        int index = next, spans = 0;
        fixed (int* starts = _arcs.Starts)
        {
            for (; index < count && spans < BatchSpans; index++)
            {
                int* bounds = starts + nodes[index];
                for (int arc = bounds[0], left = bounds[1] - arc; left > 0; arc += SpanArcs, left -= SpanArcs, span++, spans++)
                {
                    (uint heads, uint ties) = coins.Toss(arc);
                    uint wanted = left >= SpanArcs ? uint.MaxValue : (1u << left) - 1;
                    *span = new ArcSpan { First = arc, Origin = index, Heads = heads & wanted, Ties = ties & wanted };
                    *tied = spans;
                    tied += Unsafe.BitCast<bool, byte>((ties & wanted) != 0);
                }
            }
        }

        next = index;
        BreakTies(coin, tied);
        return spans;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void BreakTies(in WorldCoin coin, int* end)
    {
        for (int* tied = _tied; tied < end; tied++)
        {
            ArcSpan* span = _spans + *tied;
            for (uint ties = span->Ties; ties != 0; ties &= ties - 1)
            {
                int bit = BitOperations.TrailingZeroCount(ties);
                span->Heads |= (uint)Unsafe.BitCast<bool, byte>(coin.WinsTie(span->First + bit)) << bit;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ListHeads(int spans)
    {
        int* arcs = Arcs, origins = Origins;
        nint listed = 0;
        for (ArcSpan* span = _spans, end = _spans + spans; span < end; span++)
        {
            var origin = Vector128.Create(span->Origin);
            uint heads = span->Heads;
            int first = span->First;
            nint place = listed;
            listed += BitOperations.PopCount(heads);
            do
            {
                origin.Store(origins + place);
                arcs[place] = first + BitOperations.TrailingZeroCount(heads);
                arcs[place + 1] = first + BitOperations.TrailingZeroCount(heads &= heads - 1);
                arcs[place + 2] = first + BitOperations.TrailingZeroCount(heads &= heads - 1);
                arcs[place + 3] = first + BitOperations.TrailingZeroCount(heads &= heads - 1);
                heads &= heads - 1;
            }
            while ((place += 4) < listed);
        }

        return (int)listed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int TossWeighted(in WorldCoin coin, double[] weights, int* nodes, int count, ref int next)
    {
        double hazard = -Math.Log(1 - coin.Chance);
        int heads = 0;
        for (; next < count && heads < BatchSpans; next++)
        {
            for (int arc = _arcs.Starts[nodes[next]], end = _arcs.Starts[nodes[next] + 1]; arc < end; arc++)
            {
                if (!coin.IsHeads(arc, weights[arc], hazard)) continue;
                Arcs[heads] = arc;
                Origins[heads++] = next;
            }
        }

        return heads;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int TossTimed(in WorldCoin coin, SteppedContacts contacts, int* nodes, int count, ref int next)
    {
        double hazard = -Math.Log(1 - coin.Chance);
        int heads = 0;
        for (; next < count && heads < BatchSpans; next++)
        {
            foreach (StepContact contact in contacts.Of(nodes[next], Step))
            {
                if (!coin.IsHeads(contact.Arc, contact.Weight, hazard)) continue;
                Arcs[heads] = contact.Arc;
                Origins[heads] = next;
                heads++;
            }
        }

        return heads;
    }

    /// <summary>Up to 32 consecutive arcs of one node.</summary>
    private struct ArcSpan
    {
        public int First;
        public int Origin;
        public uint Heads;
        public uint Ties;
    }
}
