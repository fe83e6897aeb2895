using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace PatientZero;

/// <summary>How long something takes, in the unit of the onsets or of the contacts' times. Immutable.</summary>
public sealed partial record Delay
{
    private readonly Family _family;

    private Delay(Family family, double mean, double deviation)
    {
        bool isFixed = deviation == 0 && mean is >= 0 and < double.PositiveInfinity;
        if (!isFixed && !(mean > 0 && deviation > 0 && double.IsFinite(mean + deviation)))
        {
            throw new InputException(deviation == 0
                ? $"A delay cannot be {Text(mean)}; it must be 0 or more."
                : $"A delay cannot have a mean of {Text(mean)} and a standard deviation of {Text(deviation)}; "
                    + "both must be above 0.");
        }

        _family = isFixed ? Family.Fixed : family;
        Mean = mean;
        Deviation = deviation;
    }

    private enum Family
    {
        Fixed,
        Gamma,
        LogNormal,
    }

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The standard deviation.</summary>
    public double Deviation { get; }

    /// <summary>A delay that is always the same.</summary>
    /// <exception cref="InputException">It is negative or not finite.</exception>
    public static Delay Exactly(double time) => new(Family.Fixed, time, 0);

    /// <summary>The gamma distribution with this mean and standard deviation.</summary>
    /// <exception cref="InputException">Either is out of bounds.</exception>
    public static Delay Gamma(double mean, double deviation) => new(Family.Gamma, mean, deviation);

    /// <summary>
    /// The log-normal distribution with this mean and standard deviation, which are not those of the log.
    /// </summary>
    /// <exception cref="InputException">Either is out of bounds.</exception>
    public static Delay LogNormal(double mean, double deviation) => new(Family.LogNormal, mean, deviation);

    /// <summary>Reads <c>5</c>, <c>gamma(5,2)</c> or <c>lognormal(5,2)</c>: a mean and a standard deviation.</summary>
    /// <exception cref="InputException">The text has none of these forms.</exception>
    public static Delay Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        double Number(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw new InputException($"'{text}' is not a number (5), gamma(MEAN,SD) or lognormal(MEAN,SD).");

        if (Law().Match(text) is not { Success: true } match) return Exactly(Number(text));
        Family family = match.Groups["gamma"].Success ? Family.Gamma : Family.LogNormal;
        return new Delay(family, Number(match.Groups["mean"].Value), Number(match.Groups["deviation"].Value));
    }

    /// <summary>The form that <see cref="Parse"/> reads.</summary>
    public override string ToString() => _family switch
    {
        Family.Gamma => $"gamma({Text(Mean)},{Text(Deviation)})",
        Family.LogNormal => $"lognormal({Text(Mean)},{Text(Deviation)})",
        _ => Text(Mean),
    };

    /// <summary>
    /// E[max(X - time, 0)] = E[X; X > time] - time · P(X > time). Weighing either family by X gives a member of the
    /// same family: a gamma's shape rises by 1, and a log-normal's μ by σ².
    /// </summary>
    internal double MeanExcess(double time)
    {
        // A law this narrow is a point to any step, and its special functions would not converge.
        if (time <= 0 || Deviation <= 1e-3 * Mean) return Math.Max(Mean - time, 0);
        double spread = Deviation * Deviation / Mean / Mean;
        if (_family == Family.Gamma)
        {
            double shape = 1 / spread, scaled = time * shape / Mean;
            return (Mean * SpecialFunctions.GammaUpperRegularized(shape + 1, scaled))
                - (time * SpecialFunctions.GammaUpperRegularized(shape, scaled));
        }

        double sigma = Math.Sqrt(Math.Log(1 + spread)), score = Math.Log(Mean / time) / sigma;
        return (Mean * Normal.CDF(0, 1, score + (sigma / 2))) - (time * Normal.CDF(0, 1, score - (sigma / 2)));
    }

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^\s*((?<gamma>gamma)|log-?normal)\s*\((?<mean>[^,)]*),(?<deviation>[^)]*)\)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Law();
}
