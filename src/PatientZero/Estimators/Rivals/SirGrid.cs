using PatientZero.Numerics;

namespace PatientZero.Estimators.Rivals;

/// <summary>The values of p, q and the steps to try, for methods that treat any contagion as SIR in discrete time.</summary>
internal sealed record SirGrid(double[] P, double[] Q, int[] Steps)
{
    private const int Quantiles = 5;
    private const int ContinuousSteps = 16;

    private static readonly double[] AnyP = [0.003, 0.01, 0.03, 0.06, 0.1, 0.2, 0.3, 0.45, 0.6, 0.75, 0.9];
    private static readonly double[] AnyQ = [0, 0.2, 0.5, 0.8];

    public IEnumerable<(double P, double Q)> Chances => P.SelectMany(p => Q.Select(q => (p, q)));

    /// <summary>
    /// What the options give, and a spread of values for the rest, with steps up to <paramref name="mostSteps"/>.
    /// The parameters of other models than SIR and SI mean something else, and are left aside.
    /// </summary>
    public static SirGrid For(LocateOptions options, Network network, int mostSteps)
    {
        Parameters given = options.Model.IsSirOrSi ? options.Parameters : Parameters.Unknown;
        double[]? p = Values(given["p"]), q = Values(given["q"]), steps = Values(given[Parameters.StepsName], whole: true);
        if (given.IsContinuous)
        {
            double[]? infection = Values(given[Parameters.InfectionRateName]), recovery = Values(given[Parameters.RecoveryRateName]);
            double[]? duration = Values(given[Parameters.DurationName]);
            double stepLength = duration is null
                ? 0.3 / (infection ?? []).Concat(recovery ?? []).Append(1e-12).Max()
                : duration.Max() / ContinuousSteps;
            p = infection?.Select(rate => 1 - Math.Exp(-rate * stepLength)).ToArray();
            q = recovery?.Select(rate => 1 - Math.Exp(-rate * stepLength)).ToArray();
            steps = duration?.Select(time => Math.Round(time / stepLength)).ToArray();
        }

        double typicalWeight = network.Outgoing.Weights?.Where(weight => weight > 0).DefaultIfEmpty(1).Average() ?? 1;
        return new SirGrid(
            [.. p?.Select(chance => Math.Min(chance, 1)) ?? AnyP.Select(chance => 1 - Math.Pow(1 - chance, 1 / typicalWeight))],
            options.Model == ContagionModel.Si ? [0] : [.. (q ?? AnyQ).Select(chance => Math.Min(chance, 1))],
            [.. steps?.Select(count => (int)Math.Clamp(count, 1, Parameters.MostSteps)).Distinct().Order() ?? Enumerable.Range(1, mostSteps)]);
    }

    /// <summary>A list as it is, and evenly spaced quantiles of a range or a distribution.</summary>
    public static double[]? Values(ParameterValue? value, bool whole = false)
    {
        if (value is null) return null;
        if (value.Form == ParameterForm.List) return [.. value.Numbers];
        var random = new RandomStream(0, "quantiles");
        double[] draws = new double[1000];
        for (int index = 0; index < draws.Length; index++) draws[index] = Math.Max(value.Draw(ref random, whole), 0);
        Array.Sort(draws);
        int count = whole ? 4 * Quantiles : Quantiles;
        return [.. Enumerable.Range(0, count).Select(index => draws[((2 * index) + 1) * draws.Length / (2 * count)]).Distinct()];
    }
}
