using System.Text;

namespace PatientZero.Formats;

/// <summary>Takes the names out of a row of an edge table, and leaves out placeholders, totals and captions.</summary>
internal sealed class EndCells
{
    private const int MostRemembered = 200_000;

    private static readonly Vocabulary Plain = new("source from src origin sender");

    private readonly Table _table;
    private readonly EdgeColumns _columns;
    private readonly NodeCells _cells;
    private readonly bool _guesses;
    private readonly bool _allQuoted;
    private readonly Dictionary<int, string[]> _marks = [];
    private readonly HashSet<int> _floats = [];
    private readonly HashSet<string> _ordinary = [];
    private readonly Tally _placeholders = new();
    private readonly Tally _remarks = new();
    private readonly HashSet<string> _codes = [];
    private string? _doubtful;

    public EndCells(Table table, EdgeColumns columns, ReadOptions options)
    {
        (_table, _columns, _guesses) = (table, columns, Placeholders.AreGuessed(options));
        int[] ends = [columns.Source, .. columns.Targets];
        if (_guesses && (table.Header is not null || table.Separator != ' ') && ends.Max() < table.Columns.Count)
        {
            foreach (int end in ends)
                Study(table.Columns[end], table.Columns[end == columns.Source ? columns.Target : columns.Source]);
            StudyInfectors(table.Columns[columns.Source], table.Columns[columns.Target]);
        }

        _cells = new NodeCells(ends.SelectMany(end => table.Values(end).SelectMany(cell => Parts(cell, end))), options);
        _allQuoted =
            table.Sample.Take(50).All(row => ends.All(end => Words.IsMissing(row[end]) || row.Row.IsQuoted(end)));
    }

    /// <summary>Whether the row is one edge between its two cells as they stand, as nearly all are.</summary>
    public bool IsPlain(Row row) =>
        _marks.Count + _floats.Count + _codes.Count == 0 && _columns.Targets.Length == 1
            && IsPlain(row[_columns.Source]) && IsPlain(row[_columns.Target]);

    /// <summary>The names at each end; null for a row of totals or a caption.</summary>
    public (string[] From, string[] To)? Read(Row row)
    {
        if (_guesses && IsRemark(row))
        {
            _remarks.Add(row.Line, row.Texts().First(cell => cell.Length > 0));
            return null;
        }

        return ([.. Names(row, _columns.Source)], [.. _columns.Targets.SelectMany(column => Names(row, column))]);
    }

    public void Report(Network network)
    {
        Reading reading = _table.Reading;
        _remarks.Report(reading, $"skipped as a total or a caption ({_remarks.Examples}).");
        _placeholders.Report(
            reading, $"no node is named by {_placeholders.Examples}, so there is no edge. {Placeholders.ToKeep}");
        if (_doubtful is not null && network.TryFind(_doubtful, out _))
        {
            reading.Note($"{Phrase.Quote(_doubtful)} is read as a node. If it stands for no one, add "
                + $"--placeholders {Phrase.Typed(_doubtful)}.");
        }
    }

    /// <summary>
    /// Where no infector is known, people write a code or a remark. One that could be an id stays, and is named.
    /// </summary>
    private void StudyInfectors(Column infectors, Column cases)
    {
        if (!EndHints.NamesOthers(infectors.Heading) || infectors.Heading.Has(Plain)) return;
        string[] strangers = [.. infectors.Distinct.Except(cases.Distinct)];
        double? largest = cases.Distinct.Max(Numbers.Plain);
        _codes.UnionWith(strangers.Where(name => Placeholders.IsCode(name) && Numbers.Plain(name) > 5 * largest));
        _doubtful = Array.Find(strangers, name => !_codes.Contains(name) && (name == "0" || Placeholders.IsCode(name)
            || (cases.Kind != ValueKind.Word
            && (Column.KindOf(name) == ValueKind.Word || name.AsSpan().ContainsAny("? ")))));
    }

    private void Study(Column column, Column other)
    {
        if (NameLists.MarksIn(column, other) is { Length: > 0 } marks)
        {
            _marks[column.Index] = marks;
            string example = column.Values.MaxBy(cell => NameLists.Split(cell, marks).Length)!;
            _table.Reading.Note(
                $"A cell of {column} such as {Phrase.Quote(example)} is read as several nodes. {Placeholders.ToKeep}");
        }

        static bool IsFloat(string cell) =>
            cell.EndsWith(".0", StringComparison.Ordinal) && Numbers.IsWhole(cell[..^2]);
        if (_table.Header is not null && column.Values.Length > 0 && column.Values.All(IsFloat)
            && other.Values.Length > 0
            && other.Values.All(Numbers.IsWhole))
        {
            _floats.Add(column.Index);
            _table.Reading.Note(
                $"The ids in {column} are written like {column.Values[0]}, and are read without the .0.");
        }
    }

    private bool IsPlain(ReadOnlySpan<byte> cell)
    {
        if (_cells.IsPlain(cell)) return true;
        if (cell.IsEmpty || cell.Length > 200) return false;
        Span<char> letters = stackalloc char[cell.Length];
        letters = letters[..Encoding.UTF8.GetChars(cell, letters)];
        if (_ordinary.GetAlternateLookup<ReadOnlySpan<char>>().Contains(letters)) return true;
        string text = letters.ToString();
        if (_cells.IsPlaceholder(text) || _cells.IsCaption(text) || NodeCells.IsTotal(text)) return false;
        if (_ordinary.Count < MostRemembered) _ordinary.Add(text);
        return true;
    }

    /// <summary>A row that starts with a total or a caption is still an edge if its other end is a node.</summary>
    private bool IsRemark(Row row)
    {
        string[] ends = [row.Text(_columns.Source), row.Text(_columns.Target)];
        string lead = row.Texts().First(cell => cell.Length > 0);
        bool isTotal = ends.Contains(lead) || ends.Contains("") ? NodeCells.IsTotal(lead) : NodeCells.IsBareTotal(lead);
        if (isTotal && _cells.Count(lead) <= 1)
        {
            return ends.All(end => end == lead || _cells.IsPlaceholder(end) || char.IsDigit(end[0])
                || NodeCells.IsTotal(end));
        }

        return _cells.IsCaption(lead) && !_marks.ContainsKey(Array.IndexOf(row.Texts(), lead))
            && ends.All(end => end == lead || _cells.IsPlaceholder(end) || _cells.IsCaption(end)
                || (lead.Contains(':', StringComparison.Ordinal) && (lead[^1] == ':' || _cells.Count(end) <= 1)));
    }

    private IEnumerable<string> Names(Row row, int column)
    {
        foreach (string name in Parts(row.Text(column), column).Where(name => name.Length > 0))
        {
            // Quotes make a name of anything, where they are the exception. R quotes every name, but not its own NA.
            bool isLiteral = row.IsQuoted(column) && !_marks.ContainsKey(column) && (!_allQuoted || name == "NA");
            if (isLiteral || !(_cells.IsPlaceholder(name) || _codes.Contains(name))) yield return name;
            else _placeholders.Add(row.Line, name);
        }
    }

    private string[] Parts(string cell, int column) =>
        _floats.Contains(column) && cell.EndsWith(".0", StringComparison.Ordinal) ? [cell[..^2]]
        : Placeholders.IsUsual(cell) ? [cell]
        : NameLists.Split(cell, _marks.GetValueOrDefault(column, []));
}
