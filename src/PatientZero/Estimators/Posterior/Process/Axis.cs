using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace PatientZero.Estimators.Posterior;

/// <summary>One parameter's prior, as values in rising order with a mass each. Immutable.</summary>
internal sealed record Axis(double[] Values, double[] Masses)
{
    /// <summary>The mass that may be cut from the tail of a law: about six deviations of a normal one.</summary>
    private const double NegligibleTail = 1e-9;

    /// <summary>Whether the parameter can take only these values. Otherwise each stands for those around it.</summary>
    public bool IsList { get; init; }

    public int Count => Values.Length;

    public double Mean => Values.Zip(Masses, (value, mass) => value * mass).Sum();

    private static double NormalReach => -Normal.InvCDF(0, 1, NegligibleTail);

    public static Axis Fixed(double value) => new([value], [1]);

    /// <summary>Merges equal values, and scales the masses to a total of 1.</summary>
    public static Axis Of(IEnumerable<(double Value, double Mass)> atoms)
    {
        var merged = new SortedDictionary<double, double>();
        foreach ((double value, double mass) in atoms)
        {
            if (mass > 0) merged[value] = merged.GetValueOrDefault(value) + mass;
        }

        double total = merged.Values.Sum();
        return new Axis([.. merged.Keys], [.. merged.Values.Select(mass => mass / total)]);
    }

    /// <summary>What the user gave, clipped to 0..<paramref name="most"/>, at so many Gauss-Legendre nodes.</summary>
    public static Axis Of(ParameterValue given, double most, int nodes) => given.Form switch
    {
        ParameterForm.Range => Of(Legendre(given.Numbers[0], given.Numbers[1], nodes)),
        ParameterForm.Normal => Of(ClippedNormal(new Normal(given.Numbers[0], given.Numbers[1]), most, 2 * nodes)),
        ParameterForm.Geometric => Of(Geometric(given.Numbers[0], given.Numbers[1], most)) with { IsList = true },
        _ => Of(given.Numbers.Select(value => (value, 1.0))) with { IsList = true },
    };

    public static Axis OfSteps(ParameterValue given)
    {
        IReadOnlyList<double> numbers = given.Numbers;
        if (given.Form == ParameterForm.Range) return Whole(numbers[0], numbers[1], _ => 1);
        if (given.Form != ParameterForm.Normal) return Of(given, Parameters.MostSteps, 0);
        var law = new Normal(numbers[0], numbers[1]);
        double low = Math.Max(0, Math.Floor(law.Mean - (NormalReach * law.StdDev)));
        double high = Math.Min(Parameters.MostSteps, Math.Ceiling(law.Mean + (NormalReach * law.StdDev)));
        double Below(double edge) => edge < low ? 0 : edge > high ? 1 : law.CumulativeDistribution(edge);
        return Whole(low, high, steps => Below(steps + 0.5) - Below(steps - 0.5));
    }

    /// <summary>The whole numbers from low to high, with masses in proportion to a function.</summary>
    public static Axis Whole(double low, double high, Func<double, double> mass) =>
        Of(Enumerable.Range((int)low, (int)(high - low) + 1).Select(value => ((double)value, mass(value))));

    public static Axis LogUniform(double low, double high, int count) =>
        Of(Enumerable.Range(0, count).Select(index => (low * Math.Pow(high / low, (index + 0.5) / count), 1.0)));

    /// <summary>Even odds that the value is 0, and else this prior.</summary>
    public Axis OrZero() => Of(Values.Zip(Masses).Prepend((0, 1)));

    /// <summary>The mean and central 90 % interval, for a posterior weight at each value.</summary>
    public static ParameterEstimate Summarise(IEnumerable<(double Value, double Weight)> weights)
    {
        Axis posterior = Of(weights);
        double Quantile(double level)
        {
            int index = 0;
            for (double held = posterior.Masses[0]; held < level && index < posterior.Count - 1; index++)
                held += posterior.Masses[index + 1];
            return posterior.Values[index];
        }

        double mean = Math.Clamp(posterior.Mean, posterior.Values[0], posterior.Values[^1]);
        return new ParameterEstimate(mean, Math.Min(mean, Quantile(0.05)), Math.Max(mean, Quantile(0.95)))
        {
            Distribution = [.. posterior.Values.Zip(posterior.Masses)],
        };
    }

    /// <summary>
    /// The same for this parameter. An interval that ended on the values themselves would be too short where they
    /// are few, so each one's weight is spread half-way to its neighbours.
    /// </summary>
    public ParameterEstimate Estimate(double[] weights)
    {
        ParameterEstimate estimate = Summarise(Values.Zip(weights));
        if (IsList) return estimate;
        double Quantile(double level)
        {
            double left = level * weights.Sum();
            int index = 0;
            for (; index < Count - 1 && weights[index] < left; index++) left -= weights[index];

            // "None at all" has a chance of its own, and is not spread.
            if (Values[index] == 0) return 0;
            double low = (Values[Math.Max(index - 1, 0)] + Values[index]) / 2;
            double high = (Values[index] + Values[Math.Min(index + 1, Count - 1)]) / 2;
            return low + ((high - low) * left / weights[index]);
        }

        return estimate with
        {
            Low = Math.Min(estimate.Mean, Quantile(0.05)),
            High = Math.Max(estimate.Mean, Quantile(0.95)),
        };
    }

    private static IEnumerable<(double, double)> Geometric(double offset, double chance, double most)
    {
        double tail = 1, value = offset;
        for (; tail > NegligibleTail && value < Math.Min(most, offset + Parameters.MostSteps); value++)
        {
            yield return (value, tail * chance);
            tail *= 1 - chance;
        }

        yield return (value, tail);
    }

    private static IEnumerable<(double, double)> ClippedNormal(Normal law, double most, int nodes)
    {
        double low = Math.Max(0, law.Mean - (NormalReach * law.StdDev));
        double high = Math.Min(most, law.Mean + (NormalReach * law.StdDev));
        return Legendre(low, high, nodes).Select(atom => (atom.Value, atom.Mass * law.Density(atom.Value)))
            .Append((low, low == 0 ? law.CumulativeDistribution(0) : 0))
            .Append((high, high == most ? 1 - law.CumulativeDistribution(most) : 0));
    }

    private static IEnumerable<(double Value, double Mass)> Legendre(double low, double high, int nodes)
    {
        var rule = new GaussLegendreRule(low, high, nodes);
        return rule.Abscissas.Zip(rule.Weights);
    }
}
