using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// One time s of the message from node k to its neighbour i. With i's own evidence left aside, these are the weights
/// that k … (the last time stands for never).
/// </summary>
/// <param name="V">… was infected at s by another, or is a source.</param>
/// <param name="U">… is infected at s only if i does it.</param>
/// <param name="X">… was infected before s, and first transmits to i at s.</param>
/// <param name="E">… was infected before s, and has not transmitted to i up to and including s.</param>
internal record struct Entry(Lanes V, Lanes U, Lanes X, Lanes E);

/// <summary>
/// The sum-product rule over courses, for one query a lane. Let i have the course (t, a, e), let r(a, s) be the chance
/// that it fails to transmit to k in steps a..s-1, and h(s) the chance that it would in step s-1. Then k's side infects
/// i with weight X[t], and does not with weight
/// <code>
/// E[t] + Σ(s = t..a) V[s] + Σ(s = a+1..e) (V[s] + h(s) U[s]) r(a, s-1) + r(a, e) Σ(s > e) V[s]
/// </code>
/// Only non-negative terms are added, so nothing cancels. Each operation costs one pass over a table. Not thread-safe.
/// </summary>
internal sealed class Messages(CourseTable layout)
{
    private readonly Lanes[] _later = new Lanes[layout.Steps + 2], _reached = new Lanes[layout.Steps + 2];
    private readonly Lanes[] _powers = new Lanes[layout.Steps + 2];

    /// <summary>
    /// A message's factor on each of the receiver's courses. The escapes are the receiver's, in each step.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Absorb(ReadOnlySpan<Entry> message, ReadOnlySpan<Lanes> escapes, int first, Span<Causes> factors)
    {
        int last = layout.Steps;
        Span<Lanes> later = _later, reached = _reached;
        later[last] = message[last + 1].V;
        for (int time = last; time > first; time--)
        {
            later[time - 1] = later[time] + message[time].V;
            reached[time] = message[time].V + ((Lanes.One - escapes[time - 1]) * message[time].U);
        }

        foreach ((int infected, int infectious, int offset, int count) in layout.From(first))
        {
            Lanes spares = message[infected].E, infects = message[infected].X, power = Lanes.One;
            for (int time = infected; time <= infectious; time++) spares += message[time].V;
            if (infectious >= last)
                factors[offset] = new Causes(infectious > last ? spares : spares + later[last], infects);
            for (int entry = 0, end = infectious + 1; entry < count && end <= last; entry++, end++)
            {
                spares += reached[end] * power;
                power *= escapes[end - 1];
                factors[offset + entry] = new Causes(spares + (power * later[end]), infects);
            }
        }
    }

    /// <summary>Makes the message of a node whose table holds all neighbours but the receiver.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Emit(ReadOnlySpan<Causes> table, ReadOnlySpan<Lanes> escapes, int first, Span<Entry> message)
    {
        int last = layout.Steps;
        Span<Lanes> ended = _later, powers = _powers;
        message.Clear();
        ended.Clear();
        powers[0] = Lanes.One;
        foreach ((int infected, int infectious, int offset, int count) in layout.From(first))
        {
            Lanes none = Lanes.Zero, some = Lanes.Zero;
            if (infectious >= last) (none, some) = table[offset];
            int entries = infectious < last ? count : 0;
            for (int entry = 0; entry < entries; entry++)
                powers[entry + 1] = powers[entry] * escapes[infectious + entry];
            for (int entry = entries - 1; entry >= 0; entry--)
            {
                // X holds the weight that still tries in a step, until the loop below.
                none += table[offset + entry].None;
                some += table[offset + entry].Some;
                message[infectious + entry + 1].X += some * powers[entry];
                ended[infectious + entry + 1] += table[offset + entry].Some * powers[entry + 1];
            }

            message[infected].V += some;
            message[infected].U += none;
            for (int time = infected + 1; time <= infectious; time++) message[time].E += some;
        }

        Lanes over = Lanes.Zero;
        for (int time = first + 1; time <= last; time++)
        {
            ref Entry entry = ref message[time];
            entry.E += over + (entry.X * escapes[time - 1]);
            entry.X *= Lanes.One - escapes[time - 1];
            over += ended[time];
        }

        message[last + 1].E = message[last].E + message[last].V;
    }

    /// <summary>The weight with which the two messages of an edge agree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Overlap(ReadOnlySpan<Entry> one, ReadOnlySpan<Entry> other)
    {
        Lanes total = Lanes.Zero;
        for (int time = 0; time < one.Length; time++)
        {
            (Entry a, Entry b) = (one[time], other[time]);
            total += (a.V * (b.V + b.E + b.X)) + (a.U * b.X) + (b.V * (a.E + a.X)) + (b.U * a.X);
        }

        return total;
    }

    /// <summary>
    /// Scales a fresh message to a total of 1, and blends it into an old one. Returns the total that it had.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Blend(ReadOnlySpan<Entry> fresh, Span<Entry> message, double kept)
    {
        Lanes total = Lanes.Zero;
        foreach (ref readonly Entry entry in fresh) total += entry.V + entry.U;
        Lanes scale = Causes.Inverse(total) * (1 - kept), keep = new(kept);
        for (int time = 0; time < fresh.Length; time++)
        {
            ref Entry old = ref message[time];
            old.V = (old.V * keep) + (fresh[time].V * scale);
            old.U = (old.U * keep) + (fresh[time].U * scale);
            old.X = (old.X * keep) + (fresh[time].X * scale);
            old.E = (old.E * keep) + (fresh[time].E * scale);
        }

        return total;
    }
}
