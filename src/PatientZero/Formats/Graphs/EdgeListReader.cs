using System.Text;

namespace PatientZero.Formats;

/// <summary>Reads a table with a row for each edge or contact.</summary>
internal sealed class EdgeListReader(Table table, NetworkReadOptions options, EdgeColumns columns)
{
    private const string AskForNeighbours =
        " If each row is a node and its neighbours, add --network-format adjacency-list --header yes.";

    private readonly Reading _reading = table.Reading;
    private readonly Numbers _numbers = Numbers.For(table.Reading, options, table.Values(columns.Weight));
    private readonly Tally _loneNodes = new();
    private readonly Tally _commentedEdges = new();
    private readonly Tally _markedNames = new();
    private readonly Tally _weightless = new();
    private readonly EndCells _ends = new(table, columns, options);
    private readonly int _width = table is { Sample: [], Header: string[] header } ? header.Length : table.UsualWidth;
    private readonly bool _numericIds = Mostly(table, columns, (row, column) => Numbers.IsNumber(row[column]));

    // Without a header, a longer row is the only sign of a name that holds the separator.
    private readonly bool _checksWidth = table.Header is null && options.Format is null && options.SourceColumn is null
        && columns is { Time: < 0, Times: null };

    private int _weights;
    private long _implied;

    /// <summary>What the comments of a KONECT or SNAP file say.</summary>
    public static Direction StatedDirection(Table table)
    {
        foreach (Row comment in table.Comments.Take(3))
        {
            string text = string.Join(' ', comment.Texts());
            string[] words = text.TrimStart('#', '%').Split([' ', '\t'], 3, StringSplitOptions.RemoveEmptyEntries);
            if (words is ["asym", ..] or ["Directed", ['g', 'r', 'a', 'p', 'h', ..], ..]) return Direction.Directed;
            if (words is ["sym" or "bip", ..] or ["Undirected", ['g', 'r', 'a', 'p', 'h', ..], ..]) return Direction.Undirected;
        }

        return Direction.Unstated;
    }

    /// <summary>The keys of a networkx dictionary whose values are numbers.</summary>
    public static IEnumerable<string> NumericKeys(string dictionary) =>
        dictionary.Replace('"', '\'').Split('\'').Where(key => key.Length < 100 && Numbers.IsNumber(ValueOf(dictionary, key) ?? "")).Take(1);

    public LoadedNetwork Read()
    {
        NetworkFormat format = columns is { Time: < 0, Times: null } ? NetworkFormat.EdgeList
            : NetworkFormat.ContactLog;
        var sink = new EdgeSink(_reading, options, format, columns.Counts, timed: true);
        RecordColumns();
        TimedRows? timed = columns.Times is null ? null : new TimedRows(table, columns.Times, sink, options);
        if (table.Sample.Count > 0 && table.Sample.All(row => row.Row.Count < 2))
            throw _reading.Error(table.Sample[0].Line, "Each row has one cell, but an edge needs two nodes. If the cells have an unusual separator, give it with --separator.");
        Direction stated = StatedDirection(table);
        bool twoMode = table.Comments is [Row banner, ..] && string.Join(' ', banner.Texts()).TrimStart('%', ' ').StartsWith("bip ", StringComparison.Ordinal);
        if (twoMode) _reading.Note("The network has two kinds of node, each numbered from 1, so they are named L1, L2, ... and R1, R2, ...");
        void Add(Row row, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
        {
            if (_checksWidth && row.Count != _width && row.Width != _width && stated == Direction.Unstated) CheckOddRow(row);
            Direction direction = columns.Type < 0 || row[columns.Type].IsEmpty ? stated
                : (row[columns.Type][0] | 0x20) == 'd' ? Direction.Directed : Direction.Undirected;
            if (twoMode) from = (byte[])[(byte)'L', .. from];
            if (twoMode) to = (byte[])[(byte)'R', .. to];
            if (timed is null) sink.Add(from, to, Weight(row), direction, row.Line);
            else timed.Add(row, from, to, Weight(row), direction);
        }

        while (table.Next() is Row row)
        {
            if (row.IsComment && !IsMarkedName(row)) continue;
            if (_ends.IsPlain(row))
            {
                table.CheckWidth(row, AskForNeighbours);
                Add(row, row[columns.Source], row[columns.Target]);
            }
            else if (_ends.Read(row) is (string[] from, string[] to))
            {
                table.CheckWidth(row, AskForNeighbours);
                if (from.Length == 0 || to.Length == 0) AddLoneNodes(sink, row, [.. from, .. to]);
                if ((long)from.Length * to.Length is long edges and > 1)
                    Limits.CheckImplied(_reading, row.Line, _implied += edges);
                foreach (string source in from)
                {
                    foreach (string target in to)
                        Add(row, Encoding.UTF8.GetBytes(source), Encoding.UTF8.GetBytes(target));
                }
            }
        }

        timed?.Finish();
        Report(sink);
        LoadedNetwork loaded = sink.Finish();
        _ends.Report(loaded.Network);
        return loaded;
    }

    private static bool Mostly(Table table, EdgeColumns columns, Func<SampleRow, int, bool> test) =>
        table.Sample.Take(50).All(row => new[] { columns.Source, columns.Target }.All(column => Words.IsMissing(row[column]) || test(row, column)));

    private static string? ValueOf(string dictionary, string key)
    {
        int start = dictionary.Replace('"', '\'').IndexOf($"'{key}':", StringComparison.Ordinal);
        if (start < 0) return null;
        string value = dictionary[(start + key.Length + 3)..].Split(',', '}')[0].Trim();

        // numpy 2 prints a number as np.float64(0.5).
        return value.StartsWith("np.", StringComparison.Ordinal) ? value.Split('(')[^1].TrimEnd(')') : value.Trim('\'');
    }

    /// <summary>Below a CSV header, #tag is a name. Elsewhere the line is a comment.</summary>
    private bool IsMarkedName(Row row)
    {
        if (row.Width != _width || row[0] is not [(byte)'#' or (byte)'%', not ((byte)' ' or (byte)'#' or (byte)'%'), ..] || row.Line == _reading.HeaderLine) return false;
        bool isName = table.Header is not null && table.Separator != ' ' && (!_numericIds || table.Sample.Count == 0);
        (isName ? _markedNames : _commentedEdges).Add(row.Line);
        return isName;
    }

    private void AddLoneNodes(EdgeSink sink, Row row, string[] names)
    {
        if (row.Count == 1 && table.Separator is not null && !row.IsQuoted(0) && row[0].IndexOfAny(" \t,;"u8) >= 0)
            throw _reading.Error(row.Line, $"The row {Phrase.Quote(row.Text(0))} does not have the separator of the others ({_reading.Separator}).");
        if (row[columns.Source].IsEmpty || row[columns.Target].IsEmpty) _loneNodes.Add(row.Line);
        foreach (string name in names) sink.Node(name, row.Line);
    }

    private void RecordColumns()
    {
        int[] begin = columns.Times is TimeColumns times ? [times.Begin, times.Clock] : [columns.Time];
        table.Record(
        [
            .. begin.Select(column => ("time", column)),
            (columns.Times?.DurationUnit is null ? "end" : "duration", columns.Times?.End ?? -1),
            ("source", columns.Source),
            .. columns.Targets.Select(column => ("target", column)),
            ("weight", columns.Weight),
            ("direction", columns.Type),
        ]);
    }

    private void CheckOddRow(Row row)
    {
        bool optionalWeight = Math.Min(row.Width, _width) == 2 && Math.Max(row.Width, _width) == 3 && Numbers.IsNumber(row.Width == 3 ? row.Text(2) : table.Values(2).First());
        bool freeText = _numericIds && row.Width > 2 && !Numbers.IsNumber(row.Text(row.Width - 1));
        if (freeText || (optionalWeight && table.Values(2).Append(row.Text(2)).Any(cell => cell.Length > 0 && (!_numericIds || !Numbers.IsWhole(cell))))) return;
        if (optionalWeight && options.Weights is not null) return;
        throw _reading.Error(
            row.Line,
            $"The row has {row.Width} cells, but most have {_width}. Put quotes round a name that holds the separator ({_reading.Separator}). "
            + "If each row is a node and its neighbours, add --network-format adjacency-list; to read just the first two cells, --network-format edge-list.");
    }

    private double Weight(Row row)
    {
        if (columns.Weight < 0) return 1;
        if (columns.WeightKey is null && (table.Header is not null || row.Count > columns.Weight)) return _numbers.Weight(row[columns.Weight], row.Line);
        if (columns.WeightKey is not null && ValueOf(row.Text(columns.Weight), columns.WeightKey) is string value)
        {
            _weights++;
            return _numbers.Weight(value, row.Line);
        }

        _weightless.Add(row.Line);
        return 1;
    }

    private void Report(EdgeSink sink)
    {
        if (columns.WeightKey is not null && _weights == 0) throw _reading.Error($"No edge has the attribute {Phrase.Quote(columns.WeightKey)} for --weights.");
        _loneNodes.Report(_reading, "an end of the edge is missing, so the row adds at most a node.");
        _commentedEdges.Report(_reading, "skipped as a comment. If it is an edge, put quotes round its first name.");
        _markedNames.Report(_reading, "read as an edge, though it starts like a comment. In a comment, put a space after the mark.");
        _weightless.Report(_reading, "the edge has no weight, so it weighs 1.");
        if (columns is { Time: >= 0, Times: null } && options.Weights is null)
        {
            _reading.Note("Read as a timed contact log: each pair's weight is its number of contacts. For no weights, "
                + "add --weights none.");
        }

        Column? times = table.Columns.Find(column => column.Index == columns.Time) ?? table.Columns.Find(column =>
            column.Index != columns.Source && column.Index != columns.Target && column.Index != columns.Weight
            && (column.Kind == ValueKind.Date
            || (column.IsNumeric && Words.IsOneOf(column.Name, $"{ContactLogs.TimeWords} start"))));
        if (times is not null) sink.NoteUnusedTimes(table.Header is null ? $"{times.Index + 1}" : times.Name);
        if (columns.UnusedWeights is string unused) sink.NoteUnusedWeights(unused);
        else if (table.Header is null && columns.Time < 0 && _width > 2 && _checksWidth && !table.Values(2).All(cell => cell[0] == '{'))
            _reading.Note($"Edges are read from columns {columns.Source + 1} and {columns.Target + 1}. To use others, add --source-column and --target-column.");
    }
}
