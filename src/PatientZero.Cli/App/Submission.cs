using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace PatientZero.Cli.App;

/// <summary>The files and settings of one request, held in memory, and the command line that they stand for.</summary>
internal sealed class Submission
{
    public const int MostBytes = 200_000_000;

    private const int MostParts = 100;

    /// <summary>The options that the page may set. None of them names a file or a host.</summary>
    private static readonly string[] ReadingOptions =
    [
        "sheet", "header", "source-column", "target-column", "times", "weights", "directed", "cases-sheet", "cases-header",
        "node-column", "state-column", "onset-column", "states", "date-order", "unlisted",
    ];

    private static readonly string[] KnowledgeOptions =
        ["latent", "infectious", "onset-delay", "missed", "false-alarms", "sources", "strict"];

    private readonly Dictionary<string, string> _nameOf = [];
    private readonly OrderedDictionary<string, string> _settings = [];

    public static string TooLarge { get; } =
        $"The files are too large for this page, which takes {MostBytes / 1_000_000} MB in all. The command has no such limit.";

    /// <summary>Each file's content, by the name that it has on the command line.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    public bool HasCases => _nameOf.ContainsKey("cases");

    /// <summary>The framework's own reader of forms would spill large files to disk.</summary>
    public static async Task<Submission> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        string boundary = HeaderUtilities.RemoveQuotes(request.GetTypedHeaders().ContentType?.Boundary ?? "").ToString();
        if (boundary is "" or { Length: > 200 }) throw new BadHttpRequestException("The request is not a form.");
        var submission = new Submission();
        var reader = new MultipartReader(boundary, request.Body);
        try
        {
            for (int parts = 0; await reader.ReadNextSectionAsync(cancellation) is MultipartSection part; parts++)
            {
                if (parts == MostParts) throw new BadHttpRequestException("The form has too many fields.");
                using var content = new MemoryStream();
                await part.Body.CopyToAsync(content, cancellation);
                submission.Add(part.GetContentDispositionHeader(), content.ToArray());
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new BadHttpRequestException("The form is damaged or cut short.");
        }

        return submission._nameOf.ContainsKey("contacts") ? submission : throw new BadHttpRequestException("The form has no contacts.");
    }

    public string[] InfoLine() => ["info", .. Inputs(), .. Options(ReadingOptions)];

    public string[] LocateLine() =>
    [
        "locate", .. Inputs(), .. Options([.. ReadingOptions, .. KnowledgeOptions]),
        .. _nameOf.TryGetValue("tests", out string? tests) ? ["--tests", tests] : Array.Empty<string>(),
    ];

    private void Add(ContentDispositionHeaderValue? part, byte[] content)
    {
        string field = HeaderUtilities.RemoveQuotes(part?.Name ?? "").ToString();
        if (field is "contacts" or "cases" or "tests")
            AddFile(field, HeaderUtilities.RemoveQuotes(part!.FileName).ToString(), content);
        else if (ReadingOptions.Contains(field) || KnowledgeOptions.Contains(field))
            _settings[field] = Encoding.UTF8.GetString(content);
        else throw new BadHttpRequestException("The form has a field that this page does not take.");
    }

    private void AddFile(string role, string given, byte[] content)
    {
        string name = Path.GetFileName(given) is { Length: > 0 } own ? own : role;
        if (name.StartsWith('-')) name = $"./{name}";

        // One workbook may play several parts. Two different files of one name have to be told apart.
        if (Files.TryGetValue(name, out byte[]? other) && !other.AsSpan().SequenceEqual(content)) name = $"{role}/{name}";
        Files[name] = content;
        _nameOf[role] = name;
    }

    private string[] Inputs() => HasCases ? [_nameOf["contacts"], _nameOf["cases"]] : [_nameOf["contacts"]];

    /// <summary>A flag is sent without a value. Any value is joined to its option, so none can pass for another.</summary>
    private IEnumerable<string> Options(string[] names) => _settings
        .Where(setting => names.Contains(setting.Key))
        .Select(setting => setting.Value == "" ? $"--{setting.Key}" : $"--{setting.Key}={setting.Value}");
}
