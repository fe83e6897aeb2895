using System.Collections.Immutable;

namespace PatientZero;

/// <summary>What is known of a model's parameters, by name. One that is left out is inferred, or takes a prior. Immutable.</summary>
public sealed class Parameters
{
    internal const string StepsName = "steps";
    internal const string InfectionRateName = "infection-rate";
    internal const string RecoveryRateName = "recovery-rate";
    internal const string DurationName = "duration";
    internal const int MostSteps = 10_000;

    private readonly ImmutableSortedDictionary<string, ParameterValue> _values;

    private Parameters(ImmutableSortedDictionary<string, ParameterValue> values) => _values = values;

    /// <summary>Nothing is known.</summary>
    public static Parameters Unknown { get; } = new(ImmutableSortedDictionary.Create<string, ParameterValue>(StringComparer.Ordinal));

    /// <summary>The parameters that are given.</summary>
    public IReadOnlyDictionary<string, ParameterValue> Given => _values;

    /// <summary>Whether rates and a duration stand in for p, q and steps.</summary>
    internal bool IsContinuous => _values.Keys.Any(IsContinuousName);

    internal ParameterValue? this[string name] => _values.GetValueOrDefault(name);

    /// <summary>The chances per step of infection and recovery, and the number of steps.</summary>
    public static Parameters Sir(ParameterValue p, ParameterValue q, ParameterValue steps) =>
        Unknown.With("p", p).With("q", q).With(StepsName, steps);

    /// <summary>
    /// Sets one parameter. <c>steps</c> is a whole number from 1; <c>infection-rate</c>, <c>recovery-rate</c>
    /// and <c>duration</c> are in continuous time; any other name is a chance per step, in 0..1.
    /// </summary>
    /// <exception cref="InputException">The value is out of bounds.</exception>
    public Parameters With(string name, ParameterValue value)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(value);
        IEnumerable<double> stated = value.Form is ParameterForm.List or ParameterForm.Range ? value.Numbers : value.Numbers.Take(1);
        string? broken = name switch
        {
            StepsName when stated.Any(steps => steps != Math.Floor(steps) && value.Form != ParameterForm.Normal) => "it must be a whole number",
            StepsName when stated.Any(steps => steps < (value.Form == ParameterForm.Geometric ? 0 : 1) || steps > MostSteps) => $"it must be between 1 and {MostSteps}",
            StepsName => null,
            DurationName => stated.Any(duration => duration <= 0) ? "it must be above 0" : null,
            InfectionRateName or RecoveryRateName => stated.Any(rate => rate < 0) ? "a rate must be 0 or more" : null,
            _ when value.Form == ParameterForm.Geometric => "a chance cannot be geometric, which counts whole numbers",
            _ => stated.Any(chance => chance is < 0 or > 1) ? "a chance must be between 0 and 1" : null,
        };
        return broken is null ? new(_values.SetItem(name, value)) : throw new InputException($"{name} is {value}; {broken}.");
    }

    /// <summary>The given parameters, as <c>name=value</c> with spaces between.</summary>
    public override string ToString() => string.Join(' ', _values.Select(pair => $"{pair.Key}={pair.Value}"));

    /// <summary>Parameters are equal if they give the same values under the same names.</summary>
    public override bool Equals(object? obj) => obj is Parameters other && _values.SequenceEqual(other._values);

    /// <inheritdoc/>
    public override int GetHashCode() => _values.Aggregate(0, (hash, pair) => HashCode.Combine(hash, pair.Key, pair.Value));

    internal static bool IsContinuousName(string name) => name is InfectionRateName or RecoveryRateName or DurationName;

    internal Parameters Without(string name) => new(_values.Remove(name));
}
