using System.CommandLine;
using System.Globalization;
using PatientZero.Cli.Options;
using PatientZero.Cli.Output;
using PatientZero.Experiments;
using PatientZero.Formats.Writing;
using PatientZero.Numerics;
using PatientZero.Reports.Investigation;

namespace PatientZero.Cli.Commands;

internal sealed class LocateCommand : ToolCommand
{
    private readonly Argument<string[]> _snapshots = new("SNAPSHOT")
    {
        Description = "The cases: one node a line, or a table with node and state or onset. Each file is a separate outbreak.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<ISourceEstimator?> _method = OptionFactory.Parsed(
        "--method", "METHOD", $"{string.Join(", ", SourceEstimators.All.Select(method => method.Name))}. Default: posterior for SIR and SI.", [], SourceEstimators.Named);

    private readonly Option<string?> _sources = OptionFactory.Text("--sources", "K|auto", "Find the best set of K sources; auto estimates K.");
    private readonly Option<int?> _top = OptionFactory.Count("--top", $"Print the first N candidates; 0 for all. Default: {RankingTable.DefaultRows} in a table, else all.", least: 0);
    private readonly Option<string?> _tests = FileOption.Input(
        "--tests", "FILE", "Dated results: node,time,result, any number a node. --missed and --false-alarms are their errors.");

    private readonly InputOptions _input;
    private readonly ModelOptions _model;
    private readonly MethodOptions _settings;
    private readonly OutputOptions _output;
    private readonly LocateReport _report;
    private readonly AnnotatedNetwork _annotated;
    private readonly RunOptions _run;
    private readonly ClusterOptions _cluster;

    public LocateCommand()
        : base(
            "locate",
            "Rank the possible sources of each snapshot.",
            "locate contacts.csv cases.csv",
            "locate contacts.csv cases.csv -p 0.2..0.6 --weights hours --report report.html",
            "locate network.edges cases.txt -p 0.7 -q 0.6 --steps 7 --method avg-top-k --format json")
    {
        _input = new InputOptions(this, readsCases: true);
        Add(_snapshots);
        Add(_tests);
        _model = new ModelOptions(this);
        Add(_method);
        Add(_sources);
        _settings = new MethodOptions(this);
        _output = new OutputOptions(this);
        Add(_top);
        _report = new LocateReport(this);
        _annotated = new AnnotatedNetwork(this);
        _run = new RunOptions(this);
        _cluster = new ClusterOptions(this);
    }

    public override void Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string? destination = _output.Destination(line);
        _annotated.CheckCount(line, line.GetRequiredValue(_snapshots).Length);
        LocateOptions options = _settings.Apply(line, _model.Read(line)) with
        {
            Method = line.GetValue(_method),
            Sources = SourceCount(line.GetValue(_sources)),
            Seed = _run.Seed(line),
        };
        options.Validate();

        InputFiles files = _input.Files(line, terminal, cancellation);
        string[] paths = line.GetRequiredValue(_snapshots);
        if (line.GetValue(_tests) is not null && paths.Length > 1)
            throw new InputException($"--tests belongs to one outbreak, but {paths.Length} snapshots are given.");
        Network network = files.ReadNetwork(paths[0]);
        TimeOptions.MatchClock(options, network);
        Snapshot[] snapshots = [.. paths.Select(path => files.ReadSnapshot(path, network))];
        options = options with
        {
            Prior = files.ReadPrior(_settings.Prior(line), snapshots[0].Network),
            Tests = files.ReadTests(line.GetValue(_tests), snapshots[0]),
        };

        using IWorkRunner runner = _cluster.Open(line, terminal, cancellation);
        LocateResult[] results = terminal.WithProgress("Locating", progress =>
            ClusterOptions.Locate(runner, network, snapshots, paths, options, new Execution(_run.Threads(line), progress, cancellation)));
        if (line.GetValue(_sources) is not null) results = [.. results.Select(result => result with { Sources = result.Sources ?? [result.Ranking[0].Node] })];

        terminal.Deliver(destination, output => Print(output, _output.Format(line), line.GetValue(_top), files, paths, snapshots, results));
        foreach ((string path, LocateResult result) in paths.Zip(results))
        {
            string about = paths.Length > 1 ? $"{path}: " : "";
            foreach (string note in result.Notes) terminal.Note(about + note);
            foreach (Warning warning in result.Warnings) terminal.Warn(about + warning.Message);
        }

        _annotated.Write(line, snapshots[0], results[0]);
        if (!_report.IsWanted(line)) return;
        Finding[] findings = [.. paths.Select((path, index) => new Finding(path, snapshots[index], results[index]))];
        _report.Write(line, terminal, files.Readings, findings, options with { Threads = _run.Threads(line) }, cancellation);
    }

    private static int? SourceCount(string? text) => text switch
    {
        null => 1,
        "auto" => null,
        _ when int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= 1 => count,
        _ => throw new InputException($"--sources takes a whole number from 1, or auto, not '{text}'."),
    };

    private static void Print(
        TextWriter output, OutputFormat format, int? top, InputFiles files, string[] paths, Snapshot[] snapshots, LocateResult[] results)
    {
        int rows = top is > 0 ? top.Value : top is null && format == OutputFormat.Table ? RankingTable.DefaultRows : int.MaxValue;
        if (format == OutputFormat.Csv) RankingCsv.WriteHeader(output);
        foreach ((int index, LocateResult result) in results.Index())
        {
            switch (format)
            {
                case OutputFormat.Json:
                    IReadOnlyList<Question> next = Investigator.NextQuestions(snapshots[index], result);
                    RankingJson.Write(output, paths[index], result, next, rows, files.ReadingsFor(index));
                    break;
                case OutputFormat.Csv:
                    RankingCsv.Write(output, paths[index], result, rows);
                    break;
                default:
                    if (paths.Length > 1) output.WriteLine($"{(index > 0 ? "\n" : "")}== {SafeText.ForTerminal(paths[index])}");
                    RankingTable.Write(output, result, rows);
                    break;
            }
        }
    }
}
