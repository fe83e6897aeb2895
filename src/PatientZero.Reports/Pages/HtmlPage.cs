using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace PatientZero.Reports.Pages;

/// <summary>One self-contained page. Its content security policy forbids every request, and every script but its own.</summary>
/// <param name="Title">The heading, and the window's title.</param>
/// <param name="Body">What follows the heading.</param>
internal sealed record HtmlPage(string Title, Html Body)
{
    /// <summary>A line under the heading.</summary>
    public string Subtitle { get; init; } = "";

    /// <summary>The file name of a style sheet in this project, applied after page.css.</summary>
    public string? StyleSheet { get; init; }

    /// <summary>The file name of a script in this project, run once the page is parsed.</summary>
    public string? Script { get; init; }

    /// <summary>What the script reads with <c>JSON.parse(document.getElementById("data").textContent)</c>.</summary>
    public JsonNode? Data { get; init; }

    public static string Version { get; } =
        typeof(Network).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0] ?? "";

    public string Render()
    {
        string script = Resource(Script);
        string allowed = Script is null ? "'none'" : HashOf(script);

        // The default JSON encoder escapes < and &, so no value can end the element.
        Html data = Data is null ? Html.Empty : Html.Trusted($"<script id=\"data\" type=\"application/json\">{Data.ToJsonString()}</script>");
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src {Html.Trusted(allowed)}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Title}</title>
            <style>{Html.Trusted(Resource("page.css") + Resource(StyleSheet))}</style>
            </head>
            <body>
            <header><h1>{Title}</h1><p>{Subtitle}</p></header>
            <main>
            {Body}
            </main>
            <footer>Made with PatientZero {Version}.</footer>
            {data}{(Script is null ? Html.Empty : Html.Trusted($"<script>{script}</script>"))}
            </body>
            </html>

            """).ToString();
    }

    /// <summary>What a content security policy needs to allow this script.</summary>
    public static string HashOf(string script) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)))}'";

    public static string Resource(string? name)
    {
        if (name is null) return "";
        using var reader = new StreamReader(
            typeof(HtmlPage).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"{name} is not embedded."));

        // A browser hashes a script after it has normalised the line ends.
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
