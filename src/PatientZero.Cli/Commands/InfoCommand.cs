using System.CommandLine;
using PatientZero.Cli.Options;
using PatientZero.Cli.Output;
using PatientZero.Formats;

namespace PatientZero.Cli.Commands;

internal sealed class InfoCommand : ToolCommand
{
    private readonly Argument<string?> _snapshot = new("SNAPSHOT") { Description = "A case list to check against the network.", Arity = ArgumentArity.ZeroOrOne };
    private readonly InputOptions _input;
    private readonly OutputOptions _output;

    public InfoCommand()
        : base(
            "info",
            "Show how a network's file was read, and the network's size and shape.",
            "info contacts.csv",
            "info contacts.xlsx cases.csv --sheet Contacts --weights hours --format json")
    {
        _input = new InputOptions(this, readsCases: true);
        Add(_snapshot);
        _output = new OutputOptions(this);
    }

    public override void Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string? destination = _output.Destination(line);
        InputFiles files = _input.Files(line, terminal, cancellation);
        LoadedNetwork loaded = files.LoadNetwork(line.GetValue(_snapshot));
        List<Fact> facts = InfoFacts.Of(loaded);
        if (line.GetValue(_snapshot) is string path)
        {
            (Snapshot snapshot, Reading reading) = files.LoadSnapshot(path, loaded.Network);
            facts.Add(new Fact("snapshot", InfoFacts.Of(snapshot, reading)));
        }

        terminal.Deliver(destination, output => FactList.Write(output, _output.Format(line), facts));
    }
}
