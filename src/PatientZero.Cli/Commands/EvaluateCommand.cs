using System.CommandLine;
using PatientZero.Cli.Options;
using PatientZero.Cli.Output;
using PatientZero.Experiments;
using PatientZero.Formats.Writing;
using PatientZero.Reports.Accuracy;

namespace PatientZero.Cli.Commands;

internal sealed class EvaluateCommand : ToolCommand
{
    private readonly Option<string?> _curves = FileOption.Outputs(
        "--curves", "NAME", "Write the cumulative rank curves to NAME.csv and NAME.svg.",
        name => [$"{CurvesStem(name)}.csv", $"{CurvesStem(name)}.svg"]);

    private readonly Option<string?> _report = FileOption.Output("--report", "FILE.html", "Also write a report that works offline.");
    private readonly InputOptions _input;
    private readonly ModelOptions _model;
    private readonly ExperimentOptions _experiments;
    private readonly MethodOptions _settings;
    private readonly OutputOptions _output;
    private readonly RunOptions _run;
    private readonly ClusterOptions _cluster;

    public EvaluateCommand()
        : base(
            "evaluate",
            "Measure how well each method finds a known source on this network.",
            "evaluate contacts.csv -p 0.3 -q 0.5 --steps 6 --report accuracy.html",
            "evaluate network.edges -p 0.7 -q 0.6 --steps 7 --method posterior,jordan --experiments 500 --curves ranks",
            "evaluate network.edges -p 0.7 -q 0.6 --steps 7 --assume p=0.4 --assume steps=unknown --observed-share 0.8")
    {
        _input = new InputOptions(this);
        _model = new ModelOptions(this);
        _experiments = new ExperimentOptions(this);
        _settings = new MethodOptions(this);
        _output = new OutputOptions(this);
        Add(_curves);
        Add(_report);
        _run = new RunOptions(this);
        _cluster = new ClusterOptions(this);
    }

    public override void Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string? destination = _output.Destination(line), report = line.GetValue(_report), curves = CurvesStem(line.GetValue(_curves));
        LocateOptions truth = _settings.Apply(line, _model.Read(line)) with { Seed = _run.Seed(line), Threads = _run.Threads(line) };
        EvaluationOptions options = _experiments.Read(line, truth);
        options.Validate();

        InputFiles files = _input.Files(line, terminal, cancellation);
        Network network = files.ReadNetwork();
        options = options with { Locate = truth with { Prior = files.ReadPrior(_settings.Prior(line), network) } };
        using IWorkRunner runner = _cluster.Open(line, terminal, cancellation);
        EvaluationResult result = terminal.WithProgress("Evaluating", progress => Evaluator.Evaluate(network, options, runner, progress, cancellation));

        terminal.Deliver(destination, output => EvaluationOutput.Write(output, _output.Format(line), result));
        foreach (string note in result.Notes) terminal.Note(note);
        foreach (string caution in EvaluationPage.Cautions(result.Methods)) terminal.Warn(caution);
        if (curves is not null) EvaluationPage.Curves(result).Save(curves);
        if (report is null) return;
        string page = EvaluationPage.Render(result, [.. Facts(_input.NetworkPath(line), network, options, result)], CommandText.Of(line));
        AtomicFile.Write(report, output => output.Write(page));
    }

    private static string? CurvesStem(string? name)
    {
        if (name is null) return null;
        string stem = Path.GetExtension(name).ToUpperInvariant() is ".CSV" or ".SVG" ? name[..^".csv".Length] : name;
        if (Path.GetFileName(stem).Length == 0) throw new InputException($"--curves takes a file name without its ending, such as ranks, not '{name}'.");
        return stem;
    }

    private static IEnumerable<(string Label, string Value)> Facts(string path, Network network, EvaluationOptions options, EvaluationResult result)
    {
        static string Describe(LocateOptions told) => $"{told.Model.Name}, {(told.Parameters.Given.Count == 0 ? "no parameters given" : told.Parameters)}";
        LocateOptions truth = options.Locate;
        yield return ("Network", $"{Path.GetFileName(path)}: {network.NodeCount} nodes, {network.EdgeCount} edges");
        yield return ("True model", Describe(truth));
        if (options.World is not null) yield return ("World", options.World.ToString());
        if (options.AssumedParameters is not null) yield return ("Told to the methods", Describe(options.Assumed()));
        yield return ("Outbreaks", $"{result.Experiments} that reached at least {options.MinimumSizeOn(network)} nodes, "
            + $"which {100 * result.KeptShare:0.##}% of those simulated did; {result.OutbreakSize.Value:0.#} nodes on average");
        yield return ("Observed", $"{100 * options.ObservedShare:0.##}% of nodes, as "
            + $"{(truth.Observed == ObservationMode.Current ? "susceptible, infectious or recovered" : "reached or not")}; "
            + $"onsets of {100 * options.OnsetShare:0.##}% of those cases");
        yield return ("Seed", $"{truth.Seed}");
    }
}
