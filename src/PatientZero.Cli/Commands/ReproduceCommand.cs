using System.CommandLine;
using System.Diagnostics;
using PatientZero.Cli.Options;
using PatientZero.Cli.Output;
using PatientZero.Experiments;
using PatientZero.Experiments.Paper;
using PatientZero.Numerics;
using PatientZero.Reports.Accuracy;
using PatientZero.Reports.Paper;

namespace PatientZero.Cli.Commands;

internal sealed class ReproduceCommand : ToolCommand
{
    private const int PowerGridNodes = 4941, PowerGridEdges = 6594;

    private static readonly string[] Parts = [LikelihoodMap.Name, NetworkFigures.Name, .. PaperPlan.StudyNames];

    private readonly Option<string?> _folder = FileOption.Outputs(
        "--out", "DIR", "The folder for the figures, their data and index.html. Name it again to resume.", FilesIn);

    private readonly Option<bool> _quick = OptionFactory.Flag("--quick", "A tenth of the experiments and of the runs, for a first look.");
    private readonly Option<string?> _powerGrid = FileOption.Input("--power-grid", "FILE", "The western US power grid. Without it, its figures are skipped.");

    private readonly Option<string[]?> _only = OptionFactory.Parsed<string[]>("--only", "LIST", $"A comma list of {string.Join(", ", Parts)}.", [], text =>
        [.. text.Split(',', StringSplitOptions.TrimEntries).Select(name => Parts.Contains(name) ? name : throw new InputException(Spelling.Unknown("part", name, Parts)))]);

    private readonly RunOptions _run;
    private readonly ClusterOptions _cluster;

    public ReproduceCommand()
        : base(
            "reproduce",
            "Rerun the experiments of Antulov-Fantulin and others, and set their findings beside ours.",
            "reproduce --out paper --quick",
            "reproduce --out paper --power-grid power.gml",
            "reproduce --out paper --only small-world,rumours")
    {
        _folder.Required = true;
        Option[] options = [_folder, _quick, _powerGrid, _only];
        foreach (Option option in options) Add(option);
        _run = new RunOptions(this);
        _cluster = new ClusterOptions(this);
    }

    public override void Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var plan = new PaperPlan(line.GetValue(_powerGrid) is string path ? NetworkFile.Read(path) : null, line.GetValue(_quick), _run.Seed(line));
        string[] parts = line.GetValue(_only) is { Length: > 0 } only ? [.. Parts.Intersect(only)] : Parts;
        string folder = MakeFolder(line.GetRequiredValue(_folder)!);
        using var journal = new Journal(Path.Combine(folder, "progress.jsonl"));
        List<string> notes = [.. Notes(plan)];
        foreach (string note in notes) terminal.Note(note);
        if (journal.Count > 0) terminal.Note($"Resuming: {journal.Count} experiments are on file. Those with the same options and version are not run again.");

        using IWorkRunner runner = _cluster.Open(line, terminal, cancellation);
        List<Section> sections = [];
        foreach ((int index, string part) in parts.Index())
        {
            long start = Stopwatch.GetTimestamp();
            string step = $"[{index + 1}/{parts.Length}] {part}";
            Section? section = terminal.WithProgress(step, progress =>
                Make(part, plan, runner, journal, new Execution(_run.Threads(line), progress ?? new ProgressLines(terminal.Error, step), cancellation)));
            foreach ((string file, Figure figure) in section?.Figures ?? []) figure.Save(Path.Combine(folder, file));
            terminal.Error.WriteLine(section is null ? $"{step}: skipped" : $"{step}: done in {Stopwatch.GetElapsedTime(start).TotalSeconds:0} s");
            if (section is not null) sections.Add(section);
        }

        var summary = new PaperSummary(plan, sections, notes);
        summary.Save(folder);
        summary.WriteFindings(terminal.Out);
        terminal.Out.Flush();
        terminal.Note($"Open {Path.Combine(folder, "index.html")} for the figures.");
    }

    private static Section? Make(string part, PaperPlan plan, IWorkRunner runner, Journal journal, Execution execution) => part switch
    {
        LikelihoodMap.Name => MapFigures.Of([.. LikelihoodMap.Of(plan, execution.Threads, execution.Cancellation)]),
        NetworkFigures.Name => NetworkFigures.Of(plan, execution.Cancellation),
        _ => plan.StudyNamed(part) is { } study ? StudyFigures.Of(study.Run(runner, journal, execution)) : null,
    };

    /// <summary>The summaries, and the figures of an earlier run, which this one would replace.</summary>
    private static IEnumerable<string> FilesIn(string folder)
    {
        if (!Directory.Exists(folder)) return [];
        string[] summaries = ["index.html", "findings.md", "accuracy.csv", "progress.jsonl"];
        string[] starts = [.. Parts, "network-"];
        IEnumerable<string> figures = Directory.EnumerateFiles(folder).Where(path => Path.GetExtension(path) is ".csv" or ".svg"
            && starts.Any(start => Path.GetFileName(path).StartsWith(start, StringComparison.Ordinal)));
        return summaries.Select(name => Path.Combine(folder, name)).Concat(figures);
    }

    private static string MakeFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, null, $"cannot be made a folder: {error.Message}");
        }
    }

    private static IEnumerable<string> Notes(PaperPlan plan)
    {
        if (plan.IsQuick) yield return "This is a quick run, with a tenth of the experiments and runs: too few to judge the paper by.";
        if (plan.PowerGrid is null)
        {
            yield return "The figures that need the power grid are skipped. Get power.gml (Watts and Strogatz, Nature 393, 440) from "
                + "Mark Newman's network data page, https://websites.umich.edu/~mejn/netdata/, and pass it with --power-grid.";
        }
        else if (plan.PowerGrid is not { NodeCount: PowerGridNodes, EdgeCount: PowerGridEdges })
        {
            yield return $"The file given as the power grid has {plan.PowerGrid.NodeCount} nodes and {plan.PowerGrid.EdgeCount} edges, but the "
                + $"paper's has {PowerGridNodes} and {PowerGridEdges}. Its figures cannot be compared with the paper's.";
        }
    }
}
