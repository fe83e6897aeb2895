using System.Runtime.CompilerServices;
using PatientZero.Models;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Sums over the length of one stage: the backward pass of a hidden semi-Markov model. A node that enters at time a has
/// <code>
/// From(a) = Σ(d) P(D = d) · Stay[a] ··· Stay[a+d-1] · Next[a+d]  +  P(D > T-a) · Stay[a] ··· Stay[T]
/// </code>
/// where T is the snapshot. The law's geometric tail is one recursion for all a. A reusable buffer.
/// </summary>
internal sealed class StageSums(int steps)
{
    private readonly double[] _tail = new double[steps + 2];
    private StepLaw _law = StepLaw.Instant;

    /// <summary>The weight of being in the stage at each time, and through the step that follows.</summary>
    public double[] Stay { get; } = new double[steps + 1];

    /// <summary>The weight of all that follows entering the next stage at each time.</summary>
    public double[] Next { get; } = new double[steps + 1];

    /// <summary>The sum for each time of entering, as <see cref="Prepare"/> found it.</summary>
    public double[] From { get; } = new double[steps + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(StepLaw law, int from)
    {
        _law = law;
        double ends = law.TailChance, goesOn = 1 - ends, tail = 1;
        Span<double> sums = From.AsSpan(from), tails = _tail.AsSpan(from, sums.Length);
        ReadOnlySpan<double> stay = Stay.AsSpan(from, sums.Length), next = Next.AsSpan(from, sums.Length);
        _tail[steps + 1] = 1;
        for (int time = sums.Length - 1; time >= 0; time--)
        {
            sums[time] = stay[time] * tail;
            tail = (ends * next[time]) + (goesOn * stay[time] * tail);
            tails[time] = tail;
        }

        for (int time = from; !law.IsGeometric && time <= steps; time++) From[time] = FromTable(time);
    }

    /// <summary>Draws the time at which the stage ends; T + 1 if it outlasts the snapshot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int DrawEnd(int entered, ref RandomStream random)
    {
        double left = random.NextDouble() * From[entered], weight = 1;
        int latest = steps + 1;
        for (int time = entered; time <= steps && weight > 0; time++)
        {
            double ends = _law.Hazard(time - entered), here = weight * ends * Next[time];
            if (here > 0) latest = time;
            left -= here;
            if (left < 0) return time;
            weight *= (1 - ends) * Stay[time];
        }

        return weight > 0 ? steps + 1 : latest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FromTable(int entered)
    {
        ReadOnlySpan<double> atLeast = _law.Table;
        int count = Math.Min(_law.Head, steps + 1 - entered);
        ReadOnlySpan<double> stay = Stay.AsSpan(entered, count), next = Next.AsSpan(entered, count);
        double sum = 0, weight = 1;
        for (int length = 0; length < count; length++)
        {
            sum += weight * (atLeast[length] - atLeast[length + 1]) * next[length];
            weight *= stay[length];
        }

        return sum + (weight * atLeast[count] * _tail[entered + count]);
    }
}
