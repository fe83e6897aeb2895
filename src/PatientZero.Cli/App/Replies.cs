using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using PatientZero.Reports.Investigation;
using PatientZero.Reports.Pages;

namespace PatientZero.Cli.App;

/// <summary>Answers the page in lines of JSON, each sent at once.</summary>
internal sealed partial class Replies(HttpResponse response)
{
    /// <summary>A message in plain words. The page points to its own controls for the options that it named.</summary>
    public static JsonObject Message(string message) => new()
    {
        ["text"] = Html.Printable(PlainWords.WithoutFlags(message) is { Length: > 0 } plain ? plain : InWords(message)),
        ["options"] = Strings(Option().Matches(message).Select(option => option.Groups[1].Value).Distinct()),
    };

    public static JsonObject Failure(Exception error) => Message(
        error is OutOfMemoryException ? "This computer has too little memory for these files." : error.Message);

    public static JsonArray Strings(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    public async Task SendAsync(JsonObject reply, CancellationToken cancellation)
    {
        if (!response.HasStarted) response.ContentType = "application/x-ndjson";
        await response.WriteAsync(reply.ToJsonString() + "\n", cancellation);
    }

    /// <summary>For a message that is nothing without its options: "--false-alarms" becomes "false alarms".</summary>
    private static string InWords(string message) =>
        Option().Replace(message, option => $"“{option.Groups[1].Value.Replace('-', ' ')}”");

    [GeneratedRegex(@"(?<![\w-])--([a-z-]+)")]
    private static partial Regex Option();
}
