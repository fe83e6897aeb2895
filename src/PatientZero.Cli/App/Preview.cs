using System.Text.Json.Nodes;
using PatientZero.Formats;
using PatientZero.Reports.Pages;

namespace PatientZero.Cli.App;

/// <summary>How the files were read, as far as the reading got, for the user to check and correct.</summary>
internal static class Preview
{
    private const int MostRows = 5;
    private const int MostColumns = 300;
    private const int LongestCell = 60;

    public static JsonObject Of(Submission submission, CancellationToken cancellation)
    {
        var run = new MemoryRun(submission.Files);
        try
        {
            run.Run(submission.InfoLine(), cancellation);
            return new JsonObject { ["files"] = new JsonArray([.. run.Readings.Select(Of)]) };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            JsonObject failed = Of((error is InputException refusal ? Reading.Of(refusal) : null) ?? new Reading(""));
            failed["error"] = Replies.Failure(error);
            return new JsonObject { ["files"] = new JsonArray([.. run.Readings.Select(Of), failed]) };
        }
    }

    private static JsonObject Of(Reading reading) => new()
    {
        ["sheets"] = Replies.Strings(reading.Sheets),
        ["sheet"] = reading.Sheet,
        ["headings"] = Replies.Strings(reading.Headings.Take(MostColumns)),
        ["rows"] = new JsonArray([.. reading.FirstRows.Take(MostRows).Select(row => Replies.Strings(row.Take(MostColumns).Select(Short)))]),
        ["columns"] = new JsonArray(
            [.. reading.ColumnIndexes.Select(column => new JsonObject { ["role"] = column.Role, ["index"] = column.Index })]),
        ["counts"] = new JsonObject(
            reading.Counts.DistinctBy(count => count.Noun).Select(count => KeyValuePair.Create(count.Noun, (JsonNode?)count.Count))),
        ["words"] = new JsonArray(
            [.. reading.StateWords.Select(word => new JsonObject { ["word"] = word.Key, ["state"] = word.Value?.ToString() })]),
        ["notes"] = new JsonArray([.. reading.Notes.Select(Replies.Message)]),
    };

    private static string Short(string cell) => Html.Printable(cell.Length <= LongestCell ? cell : $"{cell[..LongestCell]}…");
}
