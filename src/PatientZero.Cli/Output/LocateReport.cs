using System.CommandLine;
using System.Security.Cryptography;
using PatientZero.Cli.Options;
using PatientZero.Formats;
using PatientZero.Numerics;
using PatientZero.Reports.Investigation;

namespace PatientZero.Cli.Output;

/// <summary>The --report option of locate.</summary>
internal sealed class LocateReport
{
    private readonly Option<string?> _path = FileOption.Output("--report", "FILE.html", "Also write a report that works offline and prints well.");

    public LocateReport(Command command) => command.Add(_path);

    public bool IsWanted(ParseResult line) => line.GetValue(_path) is not null;

    public void Write(
        ParseResult line, Terminal terminal, IEnumerable<(string Role, Reading Reading)> files, Finding[] findings,
        LocateOptions options, CancellationToken cancellation)
    {
        (string, string)[] inputs = [.. files.SelectMany(file => Describe(file.Role, file.Reading, terminal))];
        string page = terminal.WithProgress("Reporting", progress => InvestigationPage.Render(
            findings, options, inputs, CommandText.Of(line), new Execution(options.Threads ?? 1, progress, cancellation)));
        terminal.Deliver(line.GetRequiredValue(_path), output => output.Write(page));
    }

    private static IEnumerable<(string, string)> Describe(string role, Reading reading, Terminal terminal) =>
    [
        (char.ToUpperInvariant(role[0]) + role[1..], $"{reading.File} ({reading.Summary}){Fingerprint(reading.File, terminal)}"),
        .. reading.Notes.Select(PlainWords.WithoutFlags).Where(note => note != "").Select(note => ($"Note on the {role}", note)),
    ];

    /// <summary>Lets a reader check that they have the same file. A pipe, whose length is 0, cannot be read again.</summary>
    private static string Fingerprint(string path, Terminal terminal)
    {
        using Stream? file = terminal.Memory?.Open(path) ?? (HasContent(path) ? File.OpenRead(path) : null);
        return file is null ? "" : $", SHA-256 {Convert.ToHexStringLower(SHA256.HashData(file))[..16]}…";
    }

    private static bool HasContent(string path) => File.Exists(path)
        && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Exists: true, Length: > 0 };
}
