namespace PatientZero.Formats;

/// <summary>
/// Rows from any source, with the first ones held as a sample from which a reader tells the title, the header and the columns.
/// </summary>
internal sealed class Table
{
    /// <summary>How far down a header is looked for.</summary>
    public const int MostTitleRows = 25;

    private const int SampleRows = 1000;
    private const int SampleSize = 1 << 20;
    private const int MostColumnsStudied = 1000;
    private const int RowsShown = 8;

    private readonly IRowSource _source;
    private readonly Queue<Row> _held = new();
    private readonly Row _current = new();
    private readonly Tally _repeatedHeaders = new();
    private readonly Func<string, bool>? _isName;
    private Row? _headerRow;
    private List<Column>? _columns;
    private long _rows;

    public Table(IRowSource source, Reading reading, char? separator, Func<string, bool>? isName = null)
    {
        (_source, Reading, Separator) = (source, reading, separator);
        _isName = isName;
        bool blank = false;
        var row = new Row();
        for (long size = 0; Sample.Count < SampleRows && _held.Count < 20 * SampleRows && (size < SampleSize || Sample.Count < 4);)
        {
            if (!source.Read(row))
            {
                IsWhollySampled = true;
                break;
            }

            if (row.Width == 0 || (Sample.Count < MostTitleRows && IsRuler(row)))
            {
                blank |= row.Width == 0;
                continue;
            }

            row.IsComment = row.IsComment && isName?.Invoke(row.Text(0)) != true && !IsHeaderUnderTitle(row);
            (row.FollowsBlank, blank) = (blank, blank && row.IsComment);
            size += row.ByteCount + row.Count;
            _held.Enqueue(row);
            if (!row.IsComment) Sample.Add(new SampleRow(row));
            else if (Sample.Count == 0) Comments.Add(row);
            row = new Row();
        }

        Show();
    }

    public Reading Reading { get; }

    /// <summary>Null for a source that is not text.</summary>
    public char? Separator { get; }

    /// <summary>The first rows that are not comments; after <see cref="Begin"/>, the first rows of data.</summary>
    public List<SampleRow> Sample { get; } = [];

    public bool IsWhollySampled { get; }

    /// <summary>The comments above the first row.</summary>
    public List<Row> Comments { get; } = [];

    /// <summary>The names of the columns, or null.</summary>
    public string[]? Header { get; private set; }

    /// <summary>The columns as the sample shows them. Ask for them once the header is settled.</summary>
    public List<Column> Columns => _columns ??= [.. Enumerable.Range(0, Math.Min(Width, MostColumnsStudied))
        .Select(index => new Column(this, index))];

    private int Width => Header is null ? UsualWidth : Sample.Select(row => row.Cells.Length).Append(Header.Length)
        .Max();

    /// <summary>The usual number of cells in a row of the sample.</summary>
    public int UsualWidth => MostCommon(Sample.Select(row => row.Cells.Length).Where(width => width > 1).DefaultIfEmpty(1));

    /// <summary>The most frequent value; among equals, the one seen last.</summary>
    public static int MostCommon(IEnumerable<int> values)
    {
        var counts = new Dictionary<int, int>();
        (int best, int most) = (0, 0);
        foreach (int value in values)
            if ((counts[value] = counts.GetValueOrDefault(value) + 1) >= most) (best, most) = (value, counts[value]);
        return best;
    }

    /// <summary>Drops the rows above row <paramref name="first"/> of the sample as a title, and takes that row as the header or as data.</summary>
    public void Begin(int first, bool isHeader)
    {
        if (first > 0)
        {
            string lines = first == 1 ? $"Line {Sample[0].Line}" : $"Lines {Sample[0].Line} to {Sample[first - 1].Line}";
            Reading.Note($"{lines}: skipped as a title above the table ({Phrase.Quote(string.Join(' ', Sample[0].Cells))}).");
        }

        if (isHeader) (_headerRow, Header, Reading.HeaderLine) = (Sample[first].Row, Sample[first].Cells, Sample[first].Line);
        for (int extra = 0; isHeader && extra < 3 && first + 1 < Sample.Count && ContinuesHeader(first + 1); extra++)
        {
            SampleRow row = Sample[++first];
            Header = HeaderRows.Join(Header!, row.Cells);
            Reading.Note($"Line {row.Line}: read as part of the header "
                + $"({Phrase.List(row.Cells.Where(cell => cell.Length > 0), 3)}).");
        }

        int dropped = first + (isHeader ? 1 : 0);
        while (dropped > 0 && _held.Dequeue() != Sample[dropped - 1].Row)
        {
        }

        Sample.RemoveRange(0, dropped);
        if (isHeader && _held.TryPeek(out Row? next) && next.IsComment && HeaderRows.AreTags(next.Texts()))
            _held.Dequeue();

        // R's write.table gives the column of row names no heading.
        if (_headerRow is Row header && Sample.Count > 0 && Sample.All(row => row.Row.Count == header.Count + 1) && HasRowNames(header))
            Header = ["", .. Header!];
        Show();
    }

    /// <summary>
    /// Takes the comment just above the data as the header, if it has a cell for each column and either reads as one
    /// ("# from to") or is a row whose first heading happens to start with the mark ("#,Name").
    /// </summary>
    public bool TakeCommentAsHeader(Func<string[], bool> isHeader)
    {
        if (Comments is not [.., Row last] || Sample.Count == 0 || Sample[0].Line < last.Line) return false;
        string[] cells = last.Texts();
        string first = cells[0].TrimStart('#', '%').Trim();
        bool isRow = Separator != ' ' && last.Count == Sample[0].Row.Count
            && !cells[0].Contains(' ', StringComparison.Ordinal);
        if (first.Length > 0) cells[0] = first;
        else if (!isRow) cells = cells[1..];
        if (cells.Length < 2
            || (cells.Length != UsualWidth && !(Separator != ' ' && cells.Length == Sample[0].Row.Count)))
        {
            return false;
        }

        if (cells.Index().Any(cell => cell.Item.Length > 0 && Values(cell.Index).Contains(cell.Item))) return false;
        if (!isHeader(cells) && !(isRow && HeaderRows.AreLabels(new SampleRow(last), Sample))) return false;
        (Header, Reading.HeaderLine) = (cells, last.Line);
        Show();
        return true;
    }

    /// <summary>The next row that is not empty, or null. It may be a comment, and is valid until the next call.</summary>
    public Row? Next()
    {
        while (true)
        {
            if (!_held.TryDequeue(out Row? row))
            {
                if (IsWhollySampled || !_source.Read(row = _current)) break;
                if (row.Width == 0) continue;
            }

            if (!RepeatsHeader(row))
            {
                _rows += row.IsComment ? 0 : 1;
                return row;
            }

            _repeatedHeaders.Add(row.Line);
        }

        _repeatedHeaders.Report(Reading, "skipped as a repeat of the header.");
        Reading.Counts.Add(("row", _rows));
        return null;
    }

    /// <summary>The values of a column in the sample, without empty ones.</summary>
    public IEnumerable<string> Values(int column) => Sample.Select(row => row[column]).Where(cell => cell.Length > 0);

    /// <summary>The column with this name, or else with this number from 1; -1 if there is none.</summary>
    public int Find(string name)
    {
        string[] header = Header ?? [];
        int column = Array.IndexOf(header, name);
        if (column < 0 && Words.Key(name) is { Length: > 0 } key) column = Array.FindIndex(header, cell => Words.Key(cell) == key);
        int width = Math.Max(header.Length, Sample.Select(row => row.Cells.Length).DefaultIfEmpty().Max());
        return column < 0 && int.TryParse(name, out int number) && number >= 1 && number <= width ? number - 1 : column;
    }

    /// <summary>As <see cref="Find"/>, with an error that names the option.</summary>
    public int Require(string name, string option) => Find(name) is int column and >= 0 ? column : throw Reading.Error(
        $"There is no column {Phrase.Quote(name)} for {option}. " + (Header is null
            ? $"The table has no header, so give a number from 1 to {UsualWidth}."
            : $"{(Spelling.Closest(name, Header.Where(cell => cell.Length < 100)) is string near ? $"Did you mean '{near}'? " : "")}The columns are {Phrase.List(Header)}."));

    /// <summary>Enters the columns that play a part in the record of the reading; -1 is none.</summary>
    public void Record(params IEnumerable<(string Role, int Column)> parts)
    {
        (string Role, int Column)[] played = [.. parts.Where(part => part.Column >= 0)];
        Reading.ColumnIndexes.AddRange(played);
        Reading.Columns.InsertRange(
            0, played.GroupBy(part => part.Role)
                .Select(role => (role.Key, string.Join(", ", role.Select(part => Describe(part.Column))))));
    }

    public InputException HeaderError(string cause) => Reading.Error(Reading.HeaderLine, cause);

    public string Describe(int column) => Header?.ElementAtOrDefault(column) is { Length: > 0 } name ? name : $"column {column + 1}";

    /// <summary>Whether a column holds the row numbers that R and pandas write, by its heading.</summary>
    public bool IsIndex(int column) =>
        Header?.ElementAtOrDefault(column) is string name
        && (name is "" or "...1" || (name is "#" or "№" && Values(column).All(Numbers.IsWhole))
        || name.StartsWith("Unnamed: ", StringComparison.Ordinal)
        || (Words.IsOneOf(name, "x index level0 row rowid rownumber no nr sn sno srno lfdnr") && CountsRows(column)));

    /// <summary>Whether a column runs 0, 1, 2 or 1, 2, 3.</summary>
    public bool CountsRows(int column) => Sample.Count > 0 && Sample[0][column] is "0" or "1"
        && Sample.Select((row, i) => int.TryParse(row[column], out int number) && number - i == Sample[0][column][0] - '0').All(fits => fits);

    /// <summary>Refuses a row that spills past the header, which means that its cells are not where the header says.</summary>
    public void CheckWidth(Row row, string advice = "")
    {
        if (_headerRow is null || row.Width <= Math.Max(Header!.Length, _headerRow.Count) || Separator is null) return;
        throw Reading.Error(
            row.Line,
            $"The row has {row.Width} cells, but the header has {Header.Length}. "
            + $"Put quotes round a cell that holds the separator ({Reading.Separator}).{advice}");
    }

    /// <summary>As "#,Name" is, below rows of one cell.</summary>
    private bool IsHeaderUnderTitle(Row row) => Separator != ' ' && row.Width > 1 && !row[0].Contains((byte)' ')
        && Sample.Count is > 0 and < MostTitleRows && Sample.TrueForAll(title => title.Cells.Length == 1);

    private void Show()
    {
        Reading.Headings = Header ?? [];
        Reading.FirstRows = [.. Sample.Take(RowsShown).Select(row => row.Cells)];
    }

    private bool ContinuesHeader(int row) => HeaderRows.AreUnits(Sample[row].Cells)
        || HeaderRows.AreTags(Sample[row].Cells)
        || (!Sample[row].Cells.Any(cell => _isName?.Invoke(cell) == true)
        && HeaderRows.AreLabels(Sample[row], Sample[(row + 1)..])
            && HeaderRows.HasUsualWord(Sample[row]));

    private static bool IsRuler(Row row) =>
        row.ByteCount >= 3 && Enumerable.Range(0, row.Width).All(column => !row.IsQuoted(column) && row.Text(column).All("-=+:|─┼ ".Contains));

    private bool HasRowNames(Row header) =>
        Sample.Any(row => row.Cells.Length > header.Count) && Values(0).Distinct().Count() == Sample.Count
        && (CountsRows(0) || Sample.All(row => row.Row.IsQuoted(0)) || header.Count == Sample.Count || Values(0).Take(2).SequenceEqual(Header!.Take(2))
            || (Separator != ',' && Sample.Count > 2 && Values(0).All(Numbers.IsWhole)));

    private bool RepeatsHeader(Row row)
    {
        if (_headerRow is null || row.Width != _headerRow.Width || row.Width < 2 || _headerRow[0] is [] or [>= (byte)'0' and <= (byte)'9', ..]) return false;
        for (int column = 0; column < row.Width; column++)
            if (!row[column].SequenceEqual(_headerRow[column])) return false;
        return true;
    }
}

/// <summary>A row of the sample, with its cells as strings.</summary>
internal sealed class SampleRow(Row row)
{
    public Row Row => row;

    public long Line => row.Line;

    public string[] Cells { get; } = row.Texts();

    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";
}
