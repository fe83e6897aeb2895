using System.CommandLine;
using PatientZero.Worlds;

namespace PatientZero.Cli.Options;

/// <summary>The outbreaks of an evaluation, what is seen of them, and what the methods are told.</summary>
internal sealed class ExperimentOptions
{
    private const string Unknown = "unknown", StartUnknown = "start=unknown";

    private readonly Option<ISourceEstimator[]?> _methods = OptionFactory.Parsed<ISourceEstimator[]?>(
        "--method", "LIST", $"A comma list of {string.Join(", ", SourceEstimators.All.Select(method => method.Name))}. Default: all that apply.", ["--methods"],
        text => text == "all" ? [] : [.. text.Split(',', StringSplitOptions.TrimEntries).Select(SourceEstimators.Named)]);

    private readonly Option<WorldChoice?> _world = WorldOption.Create();
    private readonly Option<int?> _experiments = OptionFactory.Count("--experiments", "The number of outbreaks. Default: 100.");
    private readonly Option<int?> _minimumSize = OptionFactory.Count("--min-size", "Draw again until this many nodes are reached. Default: 1 % of the nodes.");
    private readonly Option<double?> _observedShare = OptionFactory.Number("--observed-share", "The share of nodes whose state is seen. Default: 1.");
    private readonly Option<double?> _onsetShare = OptionFactory.Number("--onset-share", "The share of observed cases whose onset is seen; observers needs some. Default: 0.");
    private readonly Option<string?> _assumedModel = FileOption.Input(
        "--assume-model", "MODEL", "Tell the methods this model in place of the true one.", ModelOptions.BuiltInNames);

    private readonly Option<string[]> _assumed = new("--assume")
    {
        HelpName = "NAME=VALUE",
        Description = "Tell the methods this in place of the true value. NAME=unknown withholds one (or the start), and unknown all. May be repeated.",
    };

    public ExperimentOptions(Command command)
    {
        Option[] options = [_methods, _world, _experiments, _minimumSize, _observedShare, _onsetShare, _assumed, _assumedModel];
        foreach (Option option in options) command.Add(option);
    }

    public EvaluationOptions Read(ParseResult line, LocateOptions truth)
    {
        var defaults = new EvaluationOptions();
        ContagionModel? model = line.GetValue(_assumedModel) is string choice ? ModelOptions.ReadModel(choice) : null;
        string[] changes = line.GetValue(_assumed) ?? [];
        return new EvaluationOptions
        {
            Locate = truth,
            World = line.GetValue(_world),
            Methods = line.GetValue(_methods) is { Length: > 0 } named ? named : null,
            Experiments = line.GetValue(_experiments) ?? defaults.Experiments,
            MinimumSize = line.GetValue(_minimumSize),
            ObservedShare = line.GetValue(_observedShare) ?? defaults.ObservedShare,
            OnsetShare = line.GetValue(_onsetShare) ?? defaults.OnsetShare,
            AssumedModel = model,
            AssumedParameters = Assumed([.. changes.Where(change => change != StartUnknown)], truth, model),
            WithholdsStart = changes.Contains(StartUnknown) || changes.Contains(Unknown),
        };
    }

    private Parameters? Assumed(string[] changes, LocateOptions truth, ContagionModel? model)
    {
        if (changes.Length == 0 && model is null) return null;

        // A chance that the assumed model lacks cannot carry over.
        IEnumerable<string> lacking = truth.Model.Chances.Select(chance => chance.Name).Except((model ?? truth.Model).Chances.Select(chance => chance.Name));
        Parameters told = changes.Contains(Unknown) ? Parameters.Unknown : lacking.Aggregate(truth.Parameters, (rest, name) => rest.Without(name));
        foreach (string change in changes.Where(change => change != Unknown))
        {
            if (change.Split('=', StringSplitOptions.TrimEntries) is [string withheld, Unknown])
            {
                told = truth.Parameters[withheld] is null
                    ? throw new InputException($"{_assumed.Name} {change}: no true value of '{withheld}' was given, so there is none to withhold.")
                    : told.Without(withheld);
                continue;
            }

            (string name, ParameterValue value) = ModelOptions.ParseAssignment(_assumed.Name, change);
            told = told.With(name, value);
        }

        return told;
    }
}
