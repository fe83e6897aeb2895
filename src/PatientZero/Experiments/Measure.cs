using System.Text.Json.Serialization;

namespace PatientZero;

/// <summary>A mean over experiments, with its 95 % confidence interval.</summary>
/// <param name="Value">The mean.</param>
/// <param name="Low">The interval's lower end.</param>
/// <param name="High">Its upper end. Infinite where one experiment is all there is and the quantity has no bound.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record Measure(double Value, double Low, double High)
{
    private const double Normal975 = 1.959963984540054;

    /// <summary>Wilson's interval, which stays honest near 0 and 1. Ties give values between 0 and 1, for which it errs wide.</summary>
    internal static Measure OfShare(IEnumerable<double> hits)
    {
        double[] values = [.. hits];
        double share = values.Average(), spread = Normal975 * Normal975 / values.Length;
        double centre = (share + (spread / 2)) / (1 + spread);
        double half = Math.Sqrt((spread * share * (1 - share)) + (spread * spread / 4)) / (1 + spread);
        return new Measure(share, Math.Clamp(centre - half, 0, share), Math.Clamp(centre + half, share, 1));
    }

    /// <summary>Student's interval, cut to the quantity's bounds.</summary>
    internal static Measure OfMean(IEnumerable<double> sample, double least = 0, double most = double.PositiveInfinity)
    {
        double[] values = [.. sample];
        double mean = values.Average();
        if (values.Length == 1) return new Measure(mean, least, most);
        double variance = values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1);
        double half = Student975(values.Length - 1) * Math.Sqrt(variance / values.Length);
        return new Measure(mean, Math.Max(least, mean - half), Math.Min(most, mean + half));
    }

    /// <summary>Fisher's expansion in 1/freedom, within 0.2 % from 5 degrees of freedom; tabulated below that.</summary>
    private static double Student975(double freedom) => freedom switch
    {
        1 => 12.706,
        2 => 4.303,
        3 => 3.182,
        4 => 2.776,
        _ => Normal975 + ((2.372271 + ((2.822499 + (2.555850 / freedom)) / freedom)) / freedom),
    };
}
