using System.CommandLine;
using PatientZero.Cli.Options;
using PatientZero.Cli.Output;
using PatientZero.Models;
using PatientZero.Simulation;

namespace PatientZero.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly Option<string[]> _sources = new("--source") { HelpName = "NODE", Description = "Where it starts; repeat for several. Default: a random node." };
    private readonly InputOptions _input;
    private readonly ModelOptions _model;
    private readonly OutputOptions _output;
    private readonly RunOptions _run;

    public SimulateCommand()
        : base(
            "simulate",
            "Spread a contagion, and write the cases with onsets and who infected whom: a table on the screen, else CSV.",
            "simulate contacts.csv -p 0.3 -q 0.2 --steps 8 -o cases.csv",
            "simulate network.edges --model iss --alpha 0.5 --beta 0.2 --steps 20 --source 17")
    {
        _input = new InputOptions(this);
        _model = new ModelOptions(this);
        Add(_sources);
        _output = new OutputOptions(this);
        _run = new RunOptions(this);
    }

    public override void Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string? destination = _output.Destination(line);
        LocateOptions options = _model.Read(line) with { Seed = _run.Seed(line) };
        ParameterSampler.Check(options.Model, options.Parameters);

        InputFiles files = _input.Files(line, terminal, cancellation);
        Network network = files.ReadNetwork();
        var simulator = Simulator.For(network, options);
        (ContagionModel model, IReadOnlyList<string> assumed) = (simulator.Model, simulator.Parameters.AssumedPriors);
        var outbreak = Outbreak.Spread(network, options, line.GetValue(_sources), cancellation);
        IReadOnlyList<ReportedCase> cases =
            CaseList.Of(outbreak, options.Observed ?? ObservationMode.Current, options.Missed, options.FalseAlarms, _run.Seed(line));

        OutputFormat format = _output.Format(line, terminal.OutIsScreen && destination is null ? OutputFormat.Table : OutputFormat.Csv);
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
}
