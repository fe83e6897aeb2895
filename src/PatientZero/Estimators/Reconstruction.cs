using PatientZero.Estimators.Posterior;

namespace PatientZero;

/// <summary>
/// How the outbreak probably went, by the model's sampled histories. Times are on the clock of the contacts, or else
/// of the onsets; with neither, they are steps, and the snapshot is at 0. Immutable.
/// </summary>
public sealed record Reconstruction
{
    internal Reconstruction(SampledHistories samples, ParameterEstimate start, IReadOnlyList<Infection> infections)
    {
        Samples = samples;
        Start = start;
        Infections = Values.Of(infections);
    }

    /// <summary>When the source became infectious.</summary>
    public ParameterEstimate Start { get; }

    /// <summary>The length of a step.</summary>
    public double StepLength => Samples.StepLength;

    /// <summary>Whether times are dates. They are then days, as <see cref="DateOnly.DayNumber"/> counts them.</summary>
    public bool TimesAreDates => Samples.TimesAreDates;

    /// <summary>Every reported case, and every other node that may have been infected, earliest first.</summary>
    public IReadOnlyList<Infection> Infections { get; }

    /// <summary>The nodes that are no reported case but may have been infected, likeliest first.</summary>
    public IEnumerable<Infection> Unreported =>
        Infections.Where(infection => !infection.IsReported).OrderByDescending(infection => infection.Probability);

    internal SampledHistories Samples { get; }
}

/// <summary>What probably happened to one node.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="IsReported">Whether the snapshot lists it as a case.</param>
/// <param name="Probability">The chance that it was infected.</param>
/// <param name="Time">If so, when: the end of the step in which it was. Null if no history infects it.</param>
/// <param name="Infectors">
/// Who infected it, likeliest first. With <paramref name="AsSource"/> and <paramref name="FromOutside"/> these add up
/// to <paramref name="Probability"/>.
/// </param>
/// <param name="AsSource">The chance that it is the source.</param>
/// <param name="FromOutside">The chance that it was infected by no contact on record.</param>
public sealed record Infection(
    string Node,
    bool IsReported,
    double Probability,
    ParameterEstimate? Time,
    IReadOnlyList<Infector> Infectors,
    double AsSource,
    double FromOutside)
{
    /// <summary>Who infected it, likeliest first.</summary>
    public IReadOnlyList<Infector> Infectors { get; init => field = Values.Of(value); } = Values.Of(Infectors);
}

/// <summary>A node that may have infected another.</summary>
/// <param name="Node">The infector's name.</param>
/// <param name="Probability">The chance that it did.</param>
public sealed record Infector(string Node, double Probability);
