using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

internal enum Stage
{
    Healthy,
    Latent,
    Infectious,
    Recovered,
}

/// <summary>How the case list shows a node. The chance of that, if it was infected, is a parameter.</summary>
internal enum Listing
{
    Unknown,
    Healthy,
    Case,
}

/// <summary>The likelihood of something seen at one time, for each stage that the node may then be in.</summary>
internal readonly record struct Sighting(int Time, double Healthy, double Latent, double Infectious, double Recovered)
{
    public double this[Stage stage] => stage switch
    {
        Stage.Healthy => Healthy,
        Stage.Latent => Latent,
        Stage.Infectious => Infectious,
        _ => Recovered,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Course course) =>
        Time < course.Infected ? Healthy : Time < course.Infectious ? Latent : Time < course.Recovered
            ? Infectious
            : Recovered;
}

/// <summary>
/// P(a node's records | its course), as a product of factors on its stage at some times and one on its time of
/// infection. Immutable.
/// </summary>
/// <param name="Listing">How the case list shows it.</param>
/// <param name="Final">What was seen at the snapshot.</param>
/// <param name="Earlier">What was seen before.</param>
internal sealed record NodeEvidence(Listing Listing, Sighting Final, Sighting[] Earlier)
{
    /// <summary>
    /// The likelihood of each time of infection, plus the gap's place among the gaps. Null is 1 for all.
    /// </summary>
    public double[]? Timing { get; init; }

    /// <summary>The same for a source, whose time is that at which it became infectious.</summary>
    public double[]? SourceTiming { get; init; }

    public bool MustBeInfected => Final.Healthy == 0 || Earlier.Any(seen => seen.Healthy == 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double IfInfected(Setting setting) =>
        Listing == Listing.Case ? 1 - setting.Missed : Listing == Listing.Healthy ? setting.Missed : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double IfInfectedAt(int time, int shift, bool isSource) =>
        Timing is null ? 1 : (isSource ? SourceTiming! : Timing)[time + shift];

    /// <summary>The likelihood of what was seen of its stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfStages(Course course)
    {
        double chance = Final.Of(course);
        foreach (ref readonly Sighting seen in Earlier.AsSpan()) chance *= seen.Of(course);
        return chance;
    }

    /// <summary>The whole likelihood. The shift is the gap's place among the gaps.</summary>
    public double Of(Course course, Setting setting, int shift, bool isSource) => OfStages(course)
        * (course.Infected > Final.Time ? 1 : IfInfected(setting) * IfInfectedAt(course.Infected, shift, isSource));

    /// <summary>The likelihood of what was seen at one time.</summary>
    public double At(int time, Stage stage)
    {
        double chance = time == Final.Time ? Final[stage] : 1;
        foreach (Sighting seen in Earlier) chance *= seen.Time == time ? seen[stage] : 1;
        return chance;
    }

    public NodeEvidence With(Sighting seen) => seen.Time < Final.Time
        ? this with { Earlier = [.. Earlier, seen] }
        : this with
        {
            Final = new Sighting(
                Final.Time,
                Final.Healthy * seen.Healthy,
                Final.Latent * seen.Latent,
                Final.Infectious * seen.Infectious,
                Final.Recovered * seen.Recovered),
        };
}
