namespace PatientZero.Reports.Investigation;

/// <summary>What the posterior's answer rests on, in sentences that the table and the report share.</summary>
internal static class BasisWords
{
    public static IEnumerable<string> Of(LocateResult result)
    {
        if (result.StrictWeight is not double weight) yield break;
        if (result.UnlistedSource is double unlisted and > 0)
        {
            yield return "That is if the source is a candidate. The chance that it is none of them is "
                + $"{Percent(unlisted)}.";
        }

        yield return result.Records is null && weight == 1
            ? "The answer rests wholly on the strict model: it takes the model and the records as true."
            : $"The answer rests {Percent(weight)} on the strict model, and for the rest allows for uneven spread and "
                + "gaps in the records.";
    }

    // Rounding must not turn a doubt into a certainty.
    private static string Percent(double chance) => chance switch
    {
        > 0 and < 0.005 => "under 1 %",
        > 0.995 and < 1 => "over 99 %",
        _ => $"{100 * chance:F0} %",
    };
}
