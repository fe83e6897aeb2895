using System.CommandLine;
using PatientZero.Formats;

namespace PatientZero.Cli.Options;

/// <summary>The network argument, and how to read it and the other input files.</summary>
internal sealed class InputOptions
{
    public const string DateOrderName = "--date-order";

    private readonly Argument<string> _network = new("NETWORK") { Description = "The contact network, in any common format; - for standard input." };
    private readonly Option<string?> _weights = OptionFactory.Text(
        "--weights", "COLUMN", "Edge weights: a column's name or number, an attribute, weight, count (of repeats) or none.");

    private readonly Option<string?> _times = OptionFactory.Text(
        "--times", "COLUMN",
            "Follow the times of the contacts: a column or attribute, or two as in start,end. Default: sum them.");

    private readonly Option<bool> _directed = OptionFactory.Flag("--directed", "Edges run from their first node to their second only.");
    private readonly Option<NetworkFormat?> _format = OptionFactory.Choice(
        "--network-format",
        $"{string.Join(", ", Enum.GetValues<NetworkFormat>().Select(NetworkFormats.NameOf))}. Default: told from the content.",
        [.. Enum.GetValues<NetworkFormat>().Select(format => (NetworkFormats.NameOf(format), format))]);

    private readonly Option<string?> _source = OptionFactory.Text("--source-column", "COLUMN", "The column of each edge's first node.");
    private readonly Option<string?> _target = OptionFactory.Text("--target-column", "COLUMN", "The column of each edge's second node.");
    private readonly Option<string?> _names = OptionFactory.Text("--node-names", "ATTRIBUTE", "What names the nodes of a graph file: id, label or another attribute.");
    private readonly Option<RepeatedEdges?> _repeats = OptionFactory.Choice(
        "--repeated-edges", "How the weights of a repeated edge combine.", ("sum", RepeatedEdges.Sum), ("max", RepeatedEdges.Max));

    private readonly TableOptions _table = new("--", "network");
    private readonly Option<string?> _encoding = OptionFactory.Text("--encoding", "NAME", "The encoding of files that are not Unicode, such as windows-1251.");
    private readonly Option<char?> _decimal = OptionFactory.Choice("--decimal", "The decimal mark in tables.", ("point", '.'), ("comma", ','));
    private readonly Option<DateOrder?> _dateOrder = OptionFactory.Choice(
        DateOrderName, "How to read a date such as 01/02/2024.",
        ("dmy", DateOrder.DayFirst), ("mdy", DateOrder.MonthFirst), ("ymd", DateOrder.YearFirst));

    private readonly Option<string?> _placeholders = OptionFactory.Text(
        "--placeholders", "LIST",
            "More values that mean no node or time, such as 0,XX; none takes every cell as it stands.");

    private readonly CaseListOptions? _cases;

    public InputOptions(Command command, bool readsCases = false)
    {
        _format.HelpName = "FORMAT";
        command.Add(_network);
        Option[] options =
        [
            _weights, _times, _directed, _format, _source, _target, _names, _repeats, .. _table.All, _encoding,
                _decimal,
            _dateOrder, _placeholders,
        ];
        foreach (Option option in options) command.Add(option);
        _cases = readsCases ? new CaseListOptions(command) : null;
    }

    public string NetworkPath(ParseResult line) => line.GetRequiredValue(_network);

    /// <summary>The reader of this run's files. It prints its notes on the terminal.</summary>
    public InputFiles Files(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var network = new NetworkReadOptions
        {
            Weights = line.GetValue(_weights),
            Times = line.GetValue(_times),
            Directed = line.GetValue(_directed),
            Format = line.GetValue(_format),
            SourceColumn = line.GetValue(_source),
            TargetColumn = line.GetValue(_target),
            NodeNames = line.GetValue(_names),
            RepeatedEdges = line.GetValue(_repeats),
            Encoding = line.GetValue(_encoding),
            DecimalMark = line.GetValue(_decimal),
            DateOrder = line.GetValue(_dateOrder),
            Placeholders = line.GetValue(_placeholders) is "none" ? []
                : line.GetValue(_placeholders)?.Split(',', StringSplitOptions.TrimEntries),
            Cancellation = cancellation,
        };
        var common = new SnapshotReadOptions
        {
            Encoding = network.Encoding,
            DecimalMark = network.DecimalMark,
            DateOrder = network.DateOrder,
            Placeholders = network.Placeholders,
            Cancellation = cancellation,
        };
        return new InputFiles(NetworkPath(line), _table.Apply(line, network), _cases?.Apply(line, common) ?? common, common, terminal);
    }
}
