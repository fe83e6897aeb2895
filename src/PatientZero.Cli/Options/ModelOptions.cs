using System.CommandLine;

namespace PatientZero.Cli.Options;

/// <summary>The contagion model, its parameters, and how cases are reported.</summary>
internal sealed class ModelOptions
{
    private readonly Option<string?> _model = FileOption.Input(
        "--model", "MODEL", "sir (default), si, seir, iss, or a model file.", BuiltInNames);

    private readonly Option<ParameterValue?>[] _parameters =
    [
        Parameter("-p", "The chance per step that a contact transmits. Any parameter may be 0.7, 0.3,0.5, 0.2..0.8, normal(0.7,0.05) or 15+geometric(0.5)."),
        Parameter("-q", "The chance per step of recovery."),
        Parameter("--steps", "The number of steps from the start to the snapshot."),
        Parameter("--incubation", "SEIR: the chance per step that an exposed node turns infectious."),
        Parameter("--alpha", "ISS: the chance per step that a spreader tells a neighbour."),
        Parameter("--beta", "ISS: the chance per step that a neighbour who knows stifles a spreader."),
        Parameter("--infection-rate", "Continuous time, in place of -p."),
        Parameter("--recovery-rate", "Continuous time, in place of -q."),
        Parameter("--duration", "Continuous time, in place of --steps."),
    ];

    private readonly Option<string[]> _named = new("--param") { HelpName = "NAME=VALUE", Description = "Any parameter of the model, by name. May be repeated." };
    private readonly Option<double?> _background = OptionFactory.Chance("--background", "The chance per step that a node is infected from outside.");
    private readonly Option<double?> _missed = OptionFactory.Chance("--missed", "The chance that a case is reported healthy.");
    private readonly Option<double?> _falseAlarms = OptionFactory.Chance("--false-alarms", "The chance that a healthy node is reported as a case.");

    private readonly Option<ObservationMode?> _observed = OptionFactory.Choice(
        "--observed", "ever: I and R both mean reached. current: I means still infectious. Default: current if there is an R.",
        ("ever", ObservationMode.Ever), ("current", ObservationMode.Current));

    private readonly TimeOptions _times;

    public ModelOptions(Command command)
    {
        Option[] options = [_model, .. _parameters, _named, _observed, _background, _missed, _falseAlarms];
        foreach (Option option in options) command.Add(option);
        _times = new TimeOptions(command);
    }

    public static IEnumerable<string> BuiltInNames => ContagionModel.BuiltIn.Select(model => model.Name);

    /// <summary>Options with the model's part filled in.</summary>
    public LocateOptions Read(ParseResult line) => _times.Apply(line, new()
    {
        Model = ReadModel(line.GetValue(_model) ?? "sir"),
        Parameters = ReadParameters(line),
        Observed = line.GetValue(_observed),
        Background = line.GetValue(_background),
        Missed = line.GetValue(_missed) ?? 0,
        FalseAlarms = line.GetValue(_falseAlarms) ?? 0,
    });

    /// <summary>Reads one NAME=VALUE given with <paramref name="option"/>.</summary>
    public static (string Name, ParameterValue Value) ParseAssignment(string option, string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, string value]
            ? (name, ParameterValue.Parse(value))
            : throw new InputException($"{option} takes NAME=VALUE, such as p=0.3, not '{text}'.");

    private static Option<ParameterValue?> Parameter(string name, string description) =>
        OptionFactory.Parsed(name, "VALUE", description, [], ParameterValue.Parse);

    public static ContagionModel ReadModel(string choice) =>
        ContagionModel.BuiltIn.FirstOrDefault(model => model.Name.Equals(choice, StringComparison.OrdinalIgnoreCase))
        ?? (Path.Exists(choice) || Path.HasExtension(choice)
            ? ModelFile.Read(choice)
            : throw new InputException(Spelling.Unknown("model or model file", choice, BuiltInNames)));

    private Parameters ReadParameters(ParseResult line)
    {
        IEnumerable<(string Name, ParameterValue Value)> given = _parameters
            .Where(option => line.GetValue(option) is not null)
            .Select(option => (option.Name.TrimStart('-'), line.GetValue(option)!))
            .Concat((line.GetValue(_named) ?? []).Select(text => ParseAssignment(_named.Name, text)));
        return given.Aggregate(Parameters.Unknown, (parameters, next) => parameters[next.Name] is null
            ? parameters.With(next.Name, next.Value)
            : throw new InputException($"The parameter {next.Name} is given twice."));
    }
}
