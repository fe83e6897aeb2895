using System.CommandLine;
using PatientZero.Cli.Options;
using PatientZero.Formats.Writing;

namespace PatientZero.Cli.Output;

/// <summary>The --annotate option of locate.</summary>
internal sealed class AnnotatedNetwork
{
    private readonly Option<string?> _path = FileOption.Output(
        "--annotate", "FILE.graphml", "Also write the network with states, ranks and probabilities, for Gephi, Cytoscape or networkx.");

    public AnnotatedNetwork(Command command) => command.Add(_path);

    public string? PathIn(ParseResult line) => line.GetValue(_path);

    public void CheckCount(ParseResult line, int snapshots)
    {
        if (PathIn(line) is not null && snapshots > 1)
            throw new InputException($"--annotate takes one snapshot, but {snapshots} are given.");
    }

    public void Write(ParseResult line, Snapshot snapshot, LocateResult result)
    {
        if (PathIn(line) is string path) AtomicFile.Write(path, output => GraphMLWriter.Write(output, snapshot, result));
    }
}
