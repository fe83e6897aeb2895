using System.CommandLine;
using System.Security.Cryptography;
using PatientZero.Cli.Options;
using PatientZero.Formats;
using PatientZero.Formats.Writing;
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
        (string, string)[] inputs = [.. files.SelectMany(file => Describe(file.Role, file.Reading))];
        string page = terminal.WithProgress("Reporting", progress => InvestigationPage.Render(
            findings, options, inputs, CommandText.Of(line), new Execution(options.Threads ?? 1, progress, cancellation)));
        AtomicFile.Write(line.GetRequiredValue(_path)!, output => output.Write(page));
    }

    private static IEnumerable<(string, string)> Describe(string role, Reading reading) =>
    [
        (char.ToUpperInvariant(role[0]) + role[1..], $"{reading.File} ({reading.Summary}){Fingerprint(reading.File)}"),
        .. reading.Notes.Select(note => ($"Note on the {role}", note)),
    ];

    /// <summary>Lets a reader check that they have the same file. A pipe, whose length is 0, cannot be read again.</summary>
    private static string Fingerprint(string path)
    {
        if (!File.Exists(path) || (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is not FileInfo { Exists: true, Length: > 0 })
            return "";
        using FileStream file = File.OpenRead(path);
        return $", SHA-256 {Convert.ToHexStringLower(SHA256.HashData(file))[..16]}…";
    }
}
