namespace PatientZero.Worlds;

/// <summary>What happened to one infected node.</summary>
/// <param name="Node">Who.</param>
/// <param name="Infector">The contact that infected it; null for the source, and for a case from outside.</param>
/// <param name="Generation">Links from the source.</param>
/// <param name="Time">When it was infected.</param>
/// <param name="Start">When it turned infectious.</param>
/// <param name="Stop">When it recovered.</param>
/// <param name="Onset">When it showed.</param>
/// <param name="IsReported">Whether it gets on the case list once it shows.</param>
internal sealed record Episode(
    int Node, int? Infector, int Generation, double Time, double Start, double Stop, double Onset, bool IsReported);

/// <summary>All that happened in an outbreak up to its snapshot.</summary>
/// <param name="Infections">Earliest first, so the first is the source's.</param>
/// <param name="End">The time of the snapshot.</param>
/// <param name="Known">The cases that were on the list by then.</param>
/// <param name="IsUnobserved">Tells the nodes whose state is not known.</param>
internal sealed record TrueCourse(
    IReadOnlyList<Episode> Infections, double End, int Known, Func<int, bool> IsUnobserved)
{
    public int Source => Infections[0].Node;

    public bool IsListed(Episode infection) => infection.IsReported && infection.Onset <= End;
}

/// <summary>When the snapshot is taken: once so many cases are known, or at a time, whichever comes first.</summary>
internal readonly record struct Stop(int Cases, double Time = double.PositiveInfinity);
