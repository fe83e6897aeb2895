namespace PatientZero.Formats;

/// <summary>Finds the title and header of a table that holds a network, tells what kind of table it is, and reads it.</summary>
internal static class NetworkTable
{
    private static readonly TablePurpose Purpose = new(
        "--sheet", "edges edgelist contacts network links ties", cells =>
            EndHints.Find(cells) is (int source, _) && cells[source].Length > 1);

    public static LoadedNetwork Read(InputFile file, NetworkReadOptions options)
    {
        Table table = TableFile.Open(file, Purpose);
        bool mayBeMatrix = options.Format is NetworkFormat.Matrix
            || options is { Format: null, SourceColumn: null, TargetColumn: null, Times: null };
        if (options.Format is NetworkFormat.AdjacencyList || (options.Format is null && IsAdjacencyList(file, table)))
            return ReadAdjacencyList(table, options);
        if (mayBeMatrix && MatrixReader.Recognise(table, options) is MatrixReader matrix) return matrix.Read();
        return CytoscapeTable.TryRead(table, options) ?? Read(table, options);
    }

    public static LoadedNetwork Read(Table table, NetworkReadOptions options)
    {
        if (table.Sample.Count == 0) throw EdgeSink.NothingIn(table.Reading);
        bool sure = FindHeader(table, options);
        LoadedNetwork loaded = new EdgeListReader(table, options, EdgeColumns.Find(table, options)).Read();
        if (!sure && table.Sample is [SampleRow first, _, _, _, ..] && IsLonePair(loaded.Network, first))
            table.Reading.Note($"Line {first.Line} is read as an edge between {Phrase.List(first.Cells.Take(2))}. If it is a header, add --header yes.");
        return loaded;
    }

    /// <summary>Starts the table at its data. False if the first row might be a header in unknown words.</summary>
    private static bool FindHeader(Table table, NetworkReadOptions options)
    {
        List<SampleRow> rows = table.Sample;
        int named = options.Header == false ? -1 : rows.FindIndex(0, Math.Min(rows.Count, Table.MostTitleRows), row => NamesEnds(table, row, options));
        if (named >= 0 && (named < 2 || rows[named].Row.FollowsBlank || !rows[..named].All(row => FitsBody(table, row, named + 1))))
        {
            table.Begin(named, isHeader: true);
            return true;
        }

        if (options.Header != false
            && table.TakeCommentAsHeader(cells => EndHints.Find(cells) is not null || NamesAskedColumn(cells, options)))
        {
            return true;
        }

        int first = TitleLength(table);
        bool isHeader = options.Header
            ?? (NamesAskedColumn(rows[first].Cells, options) || StandsOut(table, first) || IsOfCaseList(rows[first]));
        table.Begin(first, isHeader);
        if (isHeader && options.Header is null && options.SourceColumn is null)
            table.Reading.Note($"Line {table.Reading.HeaderLine} is read as a header ({Phrase.List(table.Header!, 4)}). If it is an edge, add --header no.");
        return table.Header is not null || options.Header is not null;
    }

    private static bool NamesEnds(Table table, SampleRow row, NetworkReadOptions options)
    {
        if (options.SourceColumn is string asked && !Numbers.IsWhole(asked)) return row.Cells.Any(cell => Words.Key(cell) == Words.Key(asked));
        if (EndHints.Find(row.Cells) is not (int source, int target)) return false;
        if (table.Separator == ' ' && row.Cells.Length > table.UsualWidth + 1 && table.Sample.Count > 1) return false;
        if (Words.IsOneOf(row[source], "source from src origin")
            && Words.IsOneOf(row[target], "target to dst dest destination"))
        {
            return true;
        }

        string[] series = [Series(row[source]), Series(row[target])];
        List<SampleRow> others = table.Sample.FindAll(other => other != row);
        bool amongNames =
            others.Any(other => series.Contains(Series(other[source])) || series.Contains(Series(other[target])));
        bool overNumbers = others.Count > 0 && Enumerable.Range(0, row.Cells.Length).Any(column => IsWordOverNumbers(row, others, column));
        return row == table.Sample[0] ? overNumbers || (others.Count > 0 && !amongNames && !row.Cells.Any(Numbers.IsNumber)) : !amongNames && !row.Cells.Any(Numbers.IsNumber);
    }

    private static bool NamesAskedColumn(string[] cells, NetworkReadOptions options) =>
        (options.Weights is string weights && !Numbers.IsWhole(weights) && cells.Skip(2).Contains(weights))
        || (options.Times?.Split(',')[0] is string times && !Numbers.IsWhole(times) && cells.Contains(times));

    private static bool IsOfCaseList(SampleRow row) =>
        NodeTable.IsNodeHeading(row[0]) && Words.IsOneOf(row[1], "state status onset onsetdate");

    /// <summary>What a name has in common with others of its series: "user7" and "user8", or "a" and "b".</summary>
    private static string Series(string name)
    {
        string stem = name.TrimEnd("0123456789".ToCharArray());
        if (stem.Length < name.Length) return stem + "0";
        bool endsInLetter = name is [_] or [.., ' ' or '_' or '-', _]
            || (name is [.., var before, var last] && char.IsLower(before) && char.IsUpper(last));
        return endsInLetter ? name[..^1] + "?" : name;
    }

    /// <summary>Whether a row is unlike those below it in a way that only a header is.</summary>
    private static bool StandsOut(Table table, int index)
    {
        SampleRow row = table.Sample[index];
        List<SampleRow> below = table.Sample[(index + 1)..];
        if (below.Count == 0 || row.Cells.Length < 2) return false;
        if (row.Cells is ["", _, _, ..]) return true;
        if (row.Cells.Select((cell, column) => cell == $"{column}").All(fits => fits)) return below.All(other => !Numbers.IsNumber(other[0]) && !Numbers.IsNumber(other[1]));
        if (NodeTable.IsNodeHeading(row[0]) && below.Count > 1 && below.All(other => other[0].Any(char.IsDigit))
            && !Recurs(row, below))
        {
            return !row.Cells.Any(Numbers.IsNumber);
        }

        if (row.Cells.Length >= table.UsualWidth && HeaderRows.AreLabels(row, below)) return true;
        return !row.Cells.Any(Numbers.IsNumber) && !Recurs(row, below) && Enumerable.Range(0, row.Cells.Length).Any(column => IsWordOverNumbers(row, below, column));
    }

    private static bool IsWordOverNumbers(SampleRow row, List<SampleRow> below, int column) =>
        !Words.IsMissing(row[column]) && !Numbers.IsNumber(row[column])
        && below.Any(other => Numbers.IsNumber(other[column])) && below.All(other => Numbers.IsNumber(other[column]) || Words.IsMissing(other[column]));

    private static bool Recurs(SampleRow row, List<SampleRow> below) =>
        below.Any(other => other.Cells.Take(2).Intersect(row.Cells.Take(2)).Any());

    /// <summary>The rows of a title: unlike the body, and set off by an empty row or followed by a header.</summary>
    private static int TitleLength(Table table)
    {
        List<SampleRow> rows = table.Sample;
        int title = 0;
        for (int next = 1; next < Math.Min(rows.Count, 10) && !FitsBody(table, rows[next - 1], next); next++)
        {
            if (rows[next - 1].Cells.Length > 1 && rows[next - 1].Cells.Take(2).All(Numbers.IsNumber)) break;
            if (Recurs(rows[next - 1], rows[next..]) || (rows[next - 1].Cells.Length == table.UsualWidth && StandsOut(table, next - 1) && !rows[next].Row.FollowsBlank)) break;
            bool isCaption = rows[next - 1].Cells is [string only] && only.Contains(' ', StringComparison.Ordinal) && table.UsualWidth > 1;
            if (rows[next].Row.FollowsBlank || StandsOut(table, next) || isCaption) title = next;
        }

        return title;
    }

    private static bool FitsBody(Table table, SampleRow row, int body) =>
        row.Cells.Length == table.UsualWidth && !(row[0].EndsWith(':') && !table.Sample[^1][0].EndsWith(':'))
        && !IsWordOverNumbers(row, table.Sample[Math.Max(body, table.Sample.Count / 2)..], 0);

    private static bool IsLonePair(Network network, SampleRow row) =>
        row.Cells.Take(2).All(name => !name.Any(char.IsDigit) && network.TryFind(name, out int node) && network.Neighbours(node).Length + network.Incoming.Of(node).Length <= 2
            && network.Neighbours(node).ToArray().All(other => row.Cells.Contains(network.NameOf(other))));

    private static bool IsAdjacencyList(InputFile file, Table table) =>
        file.HasExtension(".adjlist") || (table.Separator == ' ' && table.Comments.Any(comment => comment.Text(1) == "GMT"));

    private static LoadedNetwork ReadAdjacencyList(Table table, NetworkReadOptions options)
    {
        if (EdgeSink.WantedWeights(options) is not null) throw table.Reading.Error("An adjacency list has no weights. Leave out --weights.");
        var sink = new EdgeSink(table.Reading, options, NetworkFormat.AdjacencyList);
        table.Begin(0, options.Header == true && table.Sample.Count > 0);
        while (table.Next() is Row row)
        {
            if (row.IsComment) continue;
            if (row[0].IsEmpty) throw table.Reading.Error(row.Line, "The row has neighbours, but its first cell names no node.");
            if (row[1].StartsWith("{"u8)) throw table.Reading.Error(row.Line, "This is networkx's multiline adjacency list. Save it with write_edgelist or write_graphml.");
            int node = sink.Node(row[0], row.Line);
            for (int column = 1; column < row.Width; column++)
                if (!row[column].IsEmpty) sink.Connect(node, sink.Node(row[column], row.Line), 1, Direction.Unstated);
        }

        return sink.Finish();
    }
}
