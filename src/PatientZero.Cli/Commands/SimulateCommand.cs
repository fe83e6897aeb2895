using System.CommandLine;
using PatientZero.Cli.Options;
using PatientZero.Cli.Output;
using PatientZero.Formats.Writing;
using PatientZero.Models;
using PatientZero.Numerics;
using PatientZero.Simulation;
using PatientZero.Worlds;

namespace PatientZero.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly Option<string[]> _sources = new("--source") { HelpName = "NODE", Description = "Where it starts; repeat for several. Default: a random node." };
    private readonly Option<WorldChoice?> _world = WorldOption.Create();
    private readonly Option<string?> _recorded = FileOption.Output(
        "--recorded-network", "FILE.csv", "With --world, also write the contacts that got on record.");

    private readonly InputOptions _input;
    private readonly ModelOptions _model;
    private readonly OutputOptions _output;
    private readonly RunOptions _run;

    public SimulateCommand()
        : base(
            "simulate",
            "Spread a contagion, and write the cases with onsets and who infected whom: a table on the screen, else CSV.",
            "simulate contacts.csv -p 0.3 -q 0.2 --steps 8 -o cases.csv",
            "simulate contacts.csv --world field -o cases.csv --recorded-network recorded.csv",
            "simulate network.edges --model iss --alpha 0.5 --beta 0.2 --steps 20 --source 17")
    {
        _input = new InputOptions(this);
        _model = new ModelOptions(this);
        Add(_sources);
        Add(_world);
        Add(_recorded);
        _output = new OutputOptions(this);
        _run = new RunOptions(this);
    }

    public override void Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string? destination = _output.Destination(line);
        LocateOptions options = _model.Read(line) with { Seed = _run.Seed(line) };
        ParameterSampler.Check(options.Model, options.Parameters);

        if (line.GetValue(_world) is null && line.GetValue(_recorded) is not null)
            throw new InputException("--recorded-network needs --world. Without it every contact is on record.");

        InputFiles files = _input.Files(line, terminal, cancellation);
        Network network = files.ReadNetwork();
        OutputFormat format = _output.Format(line, terminal.OutIsScreen && destination is null ? OutputFormat.Table : OutputFormat.Csv);
        if (line.GetValue(_world) is WorldChoice world)
        {
            WorldOutbreak real = Draw(WorldSampler.Of(network, world, options), line.GetValue(_sources) ?? [], cancellation);
            terminal.Deliver(destination, output => CaseListOutput.Write(output, format, real.Truth(), real.Cases(), files));
            Describe(real, line.GetValue(_recorded), terminal);
            return;
        }

        var simulator = Simulator.For(network, options);
        (ContagionModel model, IReadOnlyList<string> assumed) = (simulator.Model, simulator.Parameters.AssumedPriors);
        var outbreak = Outbreak.Spread(network, options, line.GetValue(_sources), cancellation);
        IReadOnlyList<ReportedCase> cases =
            CaseList.Of(outbreak, options.Observed ?? ObservationMode.Current, options.Missed, options.FalseAlarms, _run.Seed(line));

        terminal.Deliver(destination, output => CaseListOutput.Write(output, format, outbreak, cases, files));
        if (assumed.Count > 0) terminal.Note($"Not given, so drawn from a prior: {string.Join(", ", assumed)}.");
        IEnumerable<string> drawn = model.Chances.Index()
            .Where(chance => simulator.Stages?.Replaces(chance.Item.Name) != true)
            .Select(chance => $"{chance.Item.Name} = {outbreak.Parameters.Chances[chance.Index]:g3}");
        terminal.Note(
            $"From {string.Join(", ", outbreak.Sources.Select(network.NameOf))}, it reached {outbreak.Cases.Count} of {network.NodeCount} nodes "
            + $"in {outbreak.Parameters.Steps} steps, with {string.Join(", ", drawn)}.");
        if (outbreak.Steps is not { } steps) return;
        terminal.Note(
            $"It started at {outbreak.At(steps.Start)}, and the snapshot is as of {outbreak.At(steps.End)}. "
            + $"A step is {simulator.Timeline!.Clock.Describe(steps.Length)}.");
    }

    private static WorldOutbreak Draw(WorldSampler sampler, string[] sources, CancellationToken cancellation)
    {
        int? source = sources switch
        {
            [] => null,
            [string name] when sampler.Terrain.Network.TryFind(name, out int node) => node,
            [string name] => throw new InputException($"The source '{name}' is not in the network."),
            _ => throw new InputException("A world has one source. For further introductions, give it outside=X."),
        };
        return (sampler with { Source = source }).Draw(new RandomStream(sampler.Truth.Seed, "world"), cancellation);
    }

    private static void Describe(WorldOutbreak real, string? recordedPath, Terminal terminal)
    {
        (Network network, Snapshot records) = (real.Network, real.Records.Snapshot);
        if (recordedPath is not null) AtomicFile.Write(recordedPath, output => NetworkWriter.WriteCsv(output, records.Network));
        terminal.Note($"From {network.NameOf(real.Course.Source)}{(records.IsCase(real.Course.Source) ? "" : ", which is not listed")}, "
            + $"it reached {real.Course.Infections.Count} of {network.NodeCount} nodes, and the list has {records.Cases.Count} cases.");
        if (records.Network == network) return;
        terminal.Note($"The records have {records.Network.EdgeCount} contacts, where the network has {network.EdgeCount}."
            + (recordedPath is null ? " --recorded-network writes them." : ""));
    }
}
