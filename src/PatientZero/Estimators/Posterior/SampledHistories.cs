namespace PatientZero.Estimators.Posterior;

/// <summary>
/// One node's history, in steps. It is latent from <paramref name="Infected"/>, infectious from
/// <paramref name="Infectious"/> and recovered from <paramref name="Recovered"/>. What has not happened by the
/// snapshot has the step after the snapshot's.
/// </summary>
internal readonly record struct Course(int Infected, int Infectious, int Recovered)
{
    public bool IsInfectiousIn(int step) => (uint)(step - Infectious) < (uint)(Recovered - Infectious);
}

/// <summary>One history of the whole outbreak. Nodes are indices into <see cref="SampledHistories.Nodes"/>.</summary>
/// <param name="Courses">Each node's course.</param>
/// <param name="Infectors">Each node's infector, or one of the negative constants here.</param>
/// <param name="Source">The source; of several, the first.</param>
/// <param name="Origin">The time of step 0.</param>
internal sealed record SampledHistory(Course[] Courses, int[] Infectors, int Source, double Origin)
{
    public const int IsSource = -1, FromOutside = -2, NotInfected = -3;
}

/// <summary>Equally likely histories of an outbreak. Immutable.</summary>
/// <param name="Nodes">The network's nodes that a history covers, in rising order. No other is ever infected.</param>
/// <param name="Draws">The histories.</param>
/// <param name="Steps">The step at which the snapshot was taken.</param>
/// <param name="StepLength">The length of a step.</param>
/// <param name="TimesAreDates">Whether times are day numbers.</param>
internal sealed record SampledHistories(
    int[] Nodes, IReadOnlyList<SampledHistory> Draws, int Steps, double StepLength, bool TimesAreDates)
{
    public double TimeOf(SampledHistory draw, int step) => draw.Origin + (step * StepLength);
}
