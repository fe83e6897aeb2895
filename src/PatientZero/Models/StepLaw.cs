using System.Runtime.CompilerServices;
using PatientZero.Numerics;

namespace PatientZero.Models;

/// <summary>
/// How many whole steps a stage lasts: a table for the first <see cref="Head"/> counts, and a geometric tail after
/// them. A chance per step has hardly any table, and a bounded delay has no tail. Immutable.
/// </summary>
internal sealed class StepLaw
{
    /// <summary>Below this, differences of a delay's mean excess are mostly rounding, so the tail takes over.</summary>
    private const double SmallestTabled = 1e-6;

    // _atLeast[d] = P(D ≥ d), for d = 0..Head.
    private readonly double[] _atLeast;

    private StepLaw(double[] atLeast, double tailChance)
    {
        _atLeast = atLeast;
        TailChance = tailChance;
        IsGeometric = atLeast is [1, 1];
    }

    /// <summary>A stage that is skipped.</summary>
    public static StepLaw Instant { get; } = new([1, 0], 1);

    /// <summary>The count of steps from which the stage has no memory of its age.</summary>
    public int Head => _atLeast.Length - 1;

    /// <summary>P(D = d | D ≥ d), for every d from <see cref="Head"/> on.</summary>
    public double TailChance { get; }

    public bool IsGeometric { get; }

    /// <summary>P(D ≥ d) for d = 0..<see cref="Head"/>.</summary>
    public ReadOnlySpan<double> Table => _atLeast;

    /// <summary>A stage that lasts a step at least, and ends after each with this chance.</summary>
    public static StepLaw Geometric(double chance) => new([1, 1], chance);

    /// <summary>
    /// A delay X in steps of length L, rounded up or down at random so that its mean is kept:
    /// P(D ≥ d) = (E[(X - (d-1)L)⁺] - E[(X - dL)⁺]) / L. Counts below <paramref name="fewest"/> are raised to it,
    /// and those above <paramref name="most"/> are not told apart.
    /// </summary>
    public static StepLaw Of(Delay delay, double stepLength, int fewest, int most)
    {
        double Excess(int steps) => delay.MeanExcess(steps * stepLength) / stepLength;
        List<double> atLeast = [.. Enumerable.Repeat(1.0, fewest + 1)];
        while (atLeast[^1] >= SmallestTabled && atLeast.Count <= most + 1)
        {
            double share = Excess(atLeast.Count - 1) - Excess(atLeast.Count);
            atLeast.Add(Math.Min(Math.Round(Math.Max(share, 0), 12), atLeast[^1]));
        }

        return new StepLaw([.. atLeast], atLeast.Count < 2 ? 1 : 1 - (atLeast[^1] / atLeast[^2]));
    }

    /// <summary>P(D ≥ steps).</summary>
    public double AtLeast(int steps) =>
        steps <= Head ? _atLeast[Math.Max(steps, 0)] : _atLeast[Head] * Math.Pow(1 - TailChance, steps - Head);

    /// <summary>P(D = steps).</summary>
    public double Chance(int steps) =>
        steps < 0 ? 0 : steps < Head ? _atLeast[steps] - _atLeast[steps + 1] : AtLeast(steps) * TailChance;

    /// <summary>P(D = steps | D ≥ steps).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Hazard(int steps) =>
        steps >= Head ? TailChance : _atLeast[steps] > 0 ? 1 - (_atLeast[steps + 1] / _atLeast[steps]) : 1;

    /// <summary>
    /// Draws D, given that it is at least <paramref name="fewest"/>, and caps it at <paramref name="most"/>.
    /// </summary>
    public int Draw(ref RandomStream random, int fewest, int most)
    {
        int steps = fewest;
        if (steps < Head)
        {
            double level = random.NextDouble() * _atLeast[steps];
            while (steps < Head && _atLeast[steps + 1] > level) steps++;
            if (steps < Head) return Math.Min(steps, most);
        }

        return TailChance == 0 ? most : (int)Math.Min(steps + random.NextGeometric(TailChance), most);
    }
}
