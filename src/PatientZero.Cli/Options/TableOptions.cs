using System.CommandLine;

namespace PatientZero.Cli.Options;

/// <summary>The options that the network and the case list each have for themselves, told apart by a prefix.</summary>
internal sealed class TableOptions(string prefix, string file)
{
    private readonly Option<string?> _sheet = OptionFactory.Text($"{prefix}sheet", "NAME", $"The sheet of a workbook that holds the {file}.");

    // Not a bool, for which the parser would take no word but true and false.
    private readonly Option<Answer?> _header = OptionFactory.Choice(
        $"{prefix}header", $"Whether the {file} has a header row.", ("yes", Answer.Yes), ("no", Answer.No));

    private readonly Option<char?> _separator = OptionFactory.Parsed<char?>(
        $"{prefix}separator", "CHARACTER", $"What separates the cells of the {file}: a character, tab, space or none.", [], text => text switch
        {
            "tab" or "\\t" => '\t',
            "space" or "spaces" => ' ',
            "comma" => ',',
            "semicolon" => ';',
            "none" => Formats.DelimitedRows.None,
            [char only] => only,
            _ => throw new InputException($"'{text}' is not one character, tab, space or none."),
        });

    private enum Answer
    {
        No,
        Yes,
    }

    public IEnumerable<Option> All => [_sheet, _header, _separator];

    public T Apply<T>(ParseResult line, T options)
        where T : ReadOptions =>
        (T)((ReadOptions)options with
        {
            Sheet = line.GetValue(_sheet),
            Header = line.GetValue(_header) is Answer answer ? answer == Answer.Yes : null,
            Separator = line.GetValue(_separator),
        });
}
