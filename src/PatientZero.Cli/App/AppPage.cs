using PatientZero.Reports.Investigation;
using PatientZero.Reports.Pages;

namespace PatientZero.Cli.App;

/// <summary>The page, in one piece with its style and scripts, and the example files.</summary>
internal static class AppPage
{
    private static readonly string Script =
        string.Concat(((string[])["server", "reading", "knowledge", "result", "files"]).Select(name => Resource($"app/{name}.js")));

    public static string Html { get; } = Resource("app/app.html")!
        .Replace("/* style */", Resource("app/app.css"), StringComparison.Ordinal)
        .Replace("/* script */", Script, StringComparison.Ordinal)
        .Replace("MOST_BYTES", $"{Submission.MostBytes}", StringComparison.Ordinal)
        .Replace("TOO_LARGE", Submission.TooLarge, StringComparison.Ordinal);

    /// <summary>The report is shown in a frame, which inherits this policy, so its script is allowed too.</summary>
    public static string Policy { get; } =
        $"default-src 'none'; script-src {HtmlPage.HashOf(Script)} {HtmlPage.HashOf(HtmlPage.Resource(InvestigationPage.Script))}; "
        + "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; form-action 'none'; base-uri 'none'; "
        + "frame-ancestors 'none'";

    public static string? Example(string path) =>
        path.StartsWith("/examples/", StringComparison.Ordinal) ? Resource(path[1..]) : null;

    private static string? Resource(string name)
    {
        if (typeof(AppPage).Assembly.GetManifestResourceStream(name) is not Stream content) return null;
        using var reader = new StreamReader(content);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
