namespace PatientZero;

/// <summary>What looks wrong with the records. The shares are estimates, and rough in a small outbreak.</summary>
/// <param name="UnreportedInfectors">
/// The share of the cases that were infected by a case that is not on the list.
/// </param>
/// <param name="UnrecordedContacts">The share that were infected along a contact that is not in the network.</param>
/// <param name="FromOutside">The share that were not infected by anyone in the network.</param>
/// <param name="SuspectOnsets">The cases whose onset is probably wildly wrong.</param>
/// <param name="Findings">Whatever stands out, in plain words.</param>
public sealed record RecordsReview(
    double UnreportedInfectors,
    double UnrecordedContacts,
    double FromOutside,
    IReadOnlyList<string> SuspectOnsets,
    IReadOnlyList<string> Findings)
{
    /// <summary>The cases whose onset is probably wildly wrong.</summary>
    public IReadOnlyList<string> SuspectOnsets { get; init => field = Values.Of(value); } = Values.Of(SuspectOnsets);

    /// <summary>Whatever stands out, in plain words.</summary>
    public IReadOnlyList<string> Findings { get; init => field = Values.Of(value); } = Values.Of(Findings);
}

/// <summary>What the posterior's answer rests on.</summary>
/// <param name="StrictWeight">The weight of the strict model in it.</param>
/// <param name="UnlistedSource">The chance that the source is none of the candidates.</param>
/// <param name="Records">Null where the records were taken as true.</param>
internal sealed record Basis(double StrictWeight, double UnlistedSource, RecordsReview? Records)
{
    public static Basis Strict { get; } = new(1, 0, null);
}
