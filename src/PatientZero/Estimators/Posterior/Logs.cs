using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>Arithmetic on natural logs of non-negative numbers, where negative infinity stands for 0.</summary>
internal static class Logs
{
    public const double Zero = double.NegativeInfinity;

    public static double Add(double first, double second) =>
        first < second ? Add(second, first) : second == Zero ? first : first + Math.Log(1 + Math.Exp(second - first));

    public static double Sum(IEnumerable<double> logs) => logs.Aggregate(Zero, Add);

    /// <summary>The log of a power, which is 0 for an exponent of 0 whatever the base.</summary>
    public static double Times(double exponent, double log) => exponent == 0 ? 0 : exponent * log;

    /// <summary>The numbers as shares that add up to 1. At least one must be above 0.</summary>
    public static double[] Shares(IReadOnlyList<double> logs)
    {
        double total = Sum(logs);
        return [.. logs.Select(log => Math.Exp(log - total))];
    }
}

/// <summary>The log of a long product of non-negative numbers, at the cost of few logarithms.</summary>
internal struct LogProduct()
{
    private double _product = 1, _log;

    public readonly double Log => _log + Math.Log(_product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Times(double factor)
    {
        _product *= factor;
        if (_product is > 1e-100 and < 1e100) return;
        _log += Math.Log(_product);
        _product = 1;
    }
}
