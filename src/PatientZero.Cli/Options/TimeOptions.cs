using System.CommandLine;
using PatientZero.Formats;

namespace PatientZero.Cli.Options;

/// <summary>When the outbreak began and was seen, and how long its steps and stages last.</summary>
internal sealed class TimeOptions
{
    private readonly Option<string?> _start = OptionFactory.Text(
        "--start", "TIME", "When the outbreak began: a number or a date, or a range such as 2024-03-01..2024-03-08.");

    private readonly Option<string?> _asOf = OptionFactory.Text(
        "--as-of", "TIME",
            "When the snapshot was taken; a date alone is its midnight. Default: the end of the contacts.");

    private readonly Option<double?> _stepLength = OptionFactory.Number(
        "--step-length", "The length of a step, in the unit of the times; days for dates. Default: chosen and shown.");

    private readonly Option<Delay?> _latent = DelayOption(
        "--latent",
            "From infection until infectious, in the unit of the times: 5, gamma(MEAN,SD) or lognormal(MEAN,SD).");

    private readonly Option<Delay?> _infectious =
        DelayOption("--infectious", "How long a case is infectious, in place of -q.");
    private readonly Option<Delay?> _onsetDelay = DelayOption("--onset-delay", "From infection until the onset.");

    public TimeOptions(Command command)
    {
        Option[] options = [_start, _asOf, _stepLength, _latent, _infectious, _onsetDelay];
        foreach (Option option in options) command.Add(option);
    }

    public LocateOptions Apply(ParseResult line, LocateOptions options) => options with
    {
        Start = line.GetValue(_start)?.Split("..") switch
        {
            null => null,
            [string only] => (TimeRange)Parse(line, _start, only),
            [string earliest, string latest] =>
                new TimeRange(Parse(line, _start, earliest), Parse(line, _start, latest)),
            _ => throw new InputException(
                $"--start takes a time, or two with .. between them, not '{line.GetValue(_start)}'."),
        },
        AsOf = line.GetValue(_asOf) is string asOf ? Parse(line, _asOf, asOf) : (Moment?)null,
        StepLength = line.GetValue(_stepLength),
        Delays = new Delays
        {
            Latent = line.GetValue(_latent),
            Infectious = line.GetValue(_infectious),
            Onset = line.GetValue(_onsetDelay),
        },
    };

    /// <summary>Refuses a date against a log in numbers, or the reverse, even for a method that sums the log.</summary>
    public static void MatchClock(LocateOptions options, Network network)
    {
        if (options.Start is not null) network.Log?.Clock.Read(options.Start.Earliest, "--start");
        if (options.AsOf is Moment asOf) network.Log?.Clock.Read(asOf, "--as-of");
    }

    private static Option<Delay?> DelayOption(string name, string description) =>
        OptionFactory.Parsed(name, "DURATION", description, [], Delay.Parse);

    private static Moment Parse(ParseResult line, Option option, string text)
    {
        if (Numbers.Plain(text) is double number) return number;
        DateOrder? given = line.GetValue<DateOrder?>(InputOptions.DateOrderName);
        DateOrder[] orders = given is DateOrder order ? [order] : [DateOrder.DayFirst, DateOrder.MonthFirst];
        return orders.Select(each => Dates.Read(text.Trim(), each)).OfType<double>().Distinct().ToArray() switch
        {
            [double day] => new Moment(day, IsDate: true),
            [] => throw new InputException(
                $"{option.Name}: '{text}' is neither a number nor a date such as 2024-01-31."),
            _ => throw new InputException(
                $"{option.Name}: '{text}' could be two dates. Write it like 2024-01-31, or add --date-order."),
        };
    }
}
