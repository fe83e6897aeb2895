using System.Runtime.CompilerServices;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>Draws an index in proportion to weights, of which one at least is above 0.</summary>
internal static class Pick
{
    /// <summary>From running totals of the weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FromTotals(ReadOnlySpan<double> totals, ref RandomStream random)
    {
        double level = random.NextDouble() * totals[^1];
        int index = 0;
        foreach (double total in totals[..^1]) index += total <= level ? 1 : 0;
        return index;
    }

    public static int From(IEnumerable<double> weights, ref RandomStream random)
    {
        double[] totals = [.. weights];
        for (int index = 1; index < totals.Length; index++) totals[index] += totals[index - 1];
        return FromTotals(totals, ref random);
    }
}
