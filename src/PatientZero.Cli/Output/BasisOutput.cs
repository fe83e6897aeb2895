using System.Text.Json;
using PatientZero.Formats.Writing;
using PatientZero.Reports.Investigation;

namespace PatientZero.Cli.Output;

/// <summary>What the posterior's answer rests on, and what looks wrong with the records.</summary>
internal static class BasisOutput
{
    public static void WriteLines(TextWriter output, LocateResult result)
    {
        foreach (string sentence in BasisWords.Of(result)) output.WriteLine(sentence);
        foreach (string finding in result.Records?.Findings ?? []) output.WriteLine(SafeText.ForTerminal(finding));
    }

    public static void WriteJson(Utf8JsonWriter json, LocateResult result)
    {
        if (result.UnlistedSource is double unlisted) json.WriteNumber("unlistedSource", unlisted);
        if (result.StrictWeight is double weight) json.WriteNumber("strictWeight", weight);
        if (result.Records is not RecordsReview records) return;
        json.WriteStartObject("records");
        json.WriteNumber("unreportedInfectors", records.UnreportedInfectors);
        json.WriteNumber("unrecordedContacts", records.UnrecordedContacts);
        json.WriteNumber("fromOutside", records.FromOutside);
        json.WriteStrings("suspectOnsets", records.SuspectOnsets);
        json.WriteStrings("findings", records.Findings);
        json.WriteEndObject();
    }
}
