using System.CommandLine;
using System.Security.Cryptography;
using PatientZero.Cli.Options;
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
        ParseResult line, Terminal terminal, string networkPath, Finding[] findings, LocateOptions options, CancellationToken cancellation)
    {
        Snapshot first = findings[0].Snapshot;
        string shape = $"{first.Network.NodeCount - first.MissingCases.Count:N0} nodes, {first.Network.EdgeCount:N0} edges, "
            + $"{(first.Network.IsDirected ? "directed" : "undirected")}, {(first.Network.IsWeighted ? "weighted" : "unweighted")}";
        (string, string)[] inputs =
        [
            ("Network", $"{networkPath} ({shape}){Fingerprint(networkPath)}"),
            .. findings.Select(finding => ("Snapshot", finding.Name + Fingerprint(finding.Name))),
        ];
        string page = terminal.WithProgress("Reporting", progress => InvestigationPage.Render(
            findings, options, inputs, CommandText.Of(line), new Execution(options.Threads ?? 1, progress, cancellation)));
        AtomicFile.Write(line.GetRequiredValue(_path)!, output => output.Write(page));
    }

    /// <summary>Lets a reader check that they have the same file. A pipe, whose length is 0, cannot be read again.</summary>
    private static string Fingerprint(string path)
    {
        if (!File.Exists(path) || (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is not FileInfo { Exists: true, Length: > 0 })
            return "";
        using FileStream file = File.OpenRead(path);
        return $", SHA-256 {Convert.ToHexStringLower(SHA256.HashData(file))[..16]}…";
    }
}
