namespace PatientZero.Formats;

/// <summary>Reads an adjacency matrix, with or without names along its top and side. A cell other than 0 or empty is an edge from row to column.</summary>
internal sealed class MatrixReader(Table table, NetworkReadOptions options, bool hasRowNames)
{
    private readonly Reading _reading = table.Reading;
    private readonly int _first = hasRowNames ? 1 : 0;

    /// <summary>Starts the table if it is a matrix, or must be one; else null.</summary>
    public static MatrixReader? Recognise(Table table, NetworkReadOptions options)
    {
        bool forced = options.Format is NetworkFormat.Matrix;
        List<SampleRow> rows = table.Sample;
        int top = 0;
        while (top < Math.Min(rows.Count - 1, Table.MostTitleRows)
            && (rows[top].Cells.Length == 1 || (rows[top + 1].Row.FollowsBlank && rows[top].Row.Count < rows[^1].Row.Count - 1)) && !Numbers.IsNumber(rows[top][0]))
        {
            top++;
        }

        if (rows.Count == 0) return null;
        if (PivotHeader(rows) is int pivot and >= 0 && options.Header != false)
        {
            table.Begin(pivot, isHeader: true);
            return new MatrixReader(table, options, hasRowNames: true);
        }

        if (rows.Count - top > 3 && NodeCells.IsBareTotal(rows[^1][0])) rows = rows[..^1];
        top = Enumerable.Range(0, Math.Min(rows.Count, Table.MostTitleRows)).FirstOrDefault(index => NamesBothSides(rows[index], rows[(index + 1)..]), top);
        if (NamesRowsLast(rows[top], rows[(top + 1)..]))
            throw table.Reading.Error(rows[top].Line, "This is a matrix with the names of its rows in the last column. Move them to the first.");

        (bool Header, bool Names)? shape = options.Header != false && NamedShape(table, rows[top], rows[(top + 1)..], forced) is bool names ? (true, names)
            : options.Header != true && IsSquare(table, rows[top..], 0, forced) ? (false, false)
            : options.Header != true && !Numbers.IsNumber(rows[top][0]) && IsSquare(table, rows[top..], 1, forced) ? (false, true)
            : forced ? (options.Header ?? !rows[top].Cells.All(IsValue), rows[top][0].Length == 0 || !IsValue(rows[^1][0]))
            : null;
        if (shape is not (bool header, bool rowNames)) return null;
        table.Begin(top, header);
        return new MatrixReader(table, options, rowNames);
    }

    public LoadedNetwork Read()
    {
        bool weighted = EdgeSink.WantsValues(_reading, options), hasWeights = false;
        var sink = new EdgeSink(_reading, options, NetworkFormat.Matrix);
        var numbers = Numbers.For(_reading, options, table.Sample.SelectMany(row => row.Cells.Skip(_first)).Take(10_000));
        string[]? top = table.Header is not string[] header ? null : hasRowNames && header.Length < table.UsualWidth ? header : header[_first..];
        int size = top?.Length ?? (table.UsualWidth - _first);
        string? margin = top is [_, .., string last] && EndsWithTotals(last, size) ? last : null;
        if (margin is not null) top = top![..^1];
        var totals = new Tally();
        var side = new List<string>();
        var cells = new List<(int Row, int Column, double Weight)>();
        while (table.Next() is Row row)
        {
            if (row.IsComment && (!hasRowNames || row.Count != size + 1)) continue;
            if (hasRowNames && IsTotals(row.Text(0), margin) && top?.Contains(row.Text(0)) != true)
            {
                totals.Add(row.Line);
                continue;
            }

            if (row.Width > size + _first || (row.Count < size + _first && table.Separator == ' '))
                throw _reading.Error(row.Line, $"The row has {row.Width - _first} values, but the matrix has {size} columns.");
            for (int column = 0; column < (top?.Length ?? size) && column + _first < row.Width; column++)
            {
                if (row[column + _first] is [] or [(byte)'0']) continue;
                string text = row.Text(column + _first);
                double value = IsFlag(text) is bool flag ? (flag ? 1 : 0) : weighted ? numbers.Weight(text, row.Line) : numbers.Read(text, row.Line, "value");
                hasWeights |= value is not (0 or 1);
                if (value != 0) cells.Add((side.Count, column, value));
            }

            side.Add(hasRowNames ? row.Text(0) : top?.ElementAtOrDefault(side.Count) ?? $"{side.Count}");
        }

        int?[] rowNodes = Nodes(sink, side), columnNodes = Nodes(sink, ColumnNames(top, side, top?.Length ?? size));
        totals.Report(_reading, "skipped as a row of totals.");
        if (margin is not null) _reading.Note("The last column holds totals, and is skipped.");
        foreach ((int row, int column, double weight) in cells)
        {
            if (rowNodes[row] is int from && columnNodes[column] is int to)
                sink.Connect(from, to, weight, Direction.Directed);
        }

        if (hasWeights) sink.NoteUnusedWeights("weight");
        if (top is null && !hasRowNames) _reading.Note($"Read as a matrix without names, so its nodes are named 0 to {size - 1}.");
        return sink.Finish();
    }

    /// <summary>
    /// The header of a cross table with totals both last in it and last below it; -1 if there is none.
    /// </summary>
    private static int PivotHeader(List<SampleRow> rows) =>
        rows.Count < 3 || !(NodeCells.IsBareTotal(rows[^1][0]) || rows[^1][0] == "All") ? -1
        : rows.FindIndex(0, Math.Min(rows.Count - 2, Table.MostTitleRows), row =>
            row.Cells.Length > 2 && row.Cells[^1] == rows[^1][0]
            && EndHints.Find(row.Cells[..2]) is null && AreValues(rows[(rows.IndexOf(row) + 1)..], 1));

    private static bool IsTotals(string name, string? margin) =>
        NodeCells.IsBareTotal(name) || name == margin || (margin is not null && NodeCells.IsTotal(name));

    private static bool? IsFlag(string cell) =>
        cell is "TRUE" or "True" or "true" or "x" or "X" ? true : cell is "FALSE" or "False" or "false" or "-" or "." or "NA" or "NaN" or "nan" ? false : null;

    private static bool IsValue(string cell) => cell is "" or "0" or "1" || IsFlag(cell) is not null || Numbers.IsNumber(cell);

    private static bool IsZero(string cell) => cell.Length == 0 || IsFlag(cell) == false || Numbers.Plain(cell.Replace(',', '.')) == 0;

    private static bool AreValues(List<SampleRow> rows, int first) => rows.Take(20).All(row => row.Cells.Skip(first).Take(200).All(IsValue));

    /// <summary>The same names along the top and the side make a matrix, so that a bad cell is reported and not taken for a node.</summary>
    private static bool NamesBothSides(SampleRow header, List<SampleRow> rows) =>
        rows.Count > 2 && !IsValue(header[1]) && rows.Select(row => row[0]).SequenceEqual(header.Cells.Skip(1).Take(rows.Count))
        && rows.Sum(row => row.Cells.Skip(1).Count(IsValue)) * 2 > rows.Sum(row => row.Cells.Length - 1);

    private static bool NamesRowsLast(SampleRow header, List<SampleRow> rows) =>
        rows.Count > 2 && header.Cells.Length == rows.Count && !header.Cells.Any(IsValue) && rows.Select(row => row[rows.Count]).ToHashSet().SetEquals(header.Cells);

    /// <summary>Under a header that suits a matrix, whether the rows have names too; null if it does not suit.</summary>
    private static bool? NamedShape(Table table, SampleRow header, List<SampleRow> rows, bool forced)
    {
        if (rows.Count < 2 || header.Cells.Length < 2) return null;
        if (NamesBothSides(header, rows)) return true;
        if (!AreValues(rows, 1)) return null;
        bool cornerless = rows.Any(row => row.Cells.Length > header.Cells.Length), numeric = header.Cells.All(IsValue);
        HashSet<string> top = [.. header.Cells.Skip(cornerless ? 0 : 1)], side = [.. rows.Select(row => row[0])];
        bool fits = side.Count == rows.Count && (table.IsWhollySampled ? top.Count == rows.Count : top.Count >= rows.Count);
        bool bareCorner = cornerless || header[0].Length == 0;
        if (fits && side.IsSubsetOf(top) && (bareCorner ? top.Count > 2 || !numeric || !cornerless : !IsValue(header[0]))) return true;
        if (EndHints.Find(header.Cells) is (int source, _) && !forced
            && header[source].ToUpperInvariant() is not ("V1" or "X1" or "X0" or "A" or "X"))
        {
            return null;
        }

        if (bareCorner && fits && top.Count > 2 && IsSquare(table, rows, 1, forced)) return true;

        // Two kinds of node, as in people by events. Row numbers would mean an edge list from R or pandas.
        if (header[0].Length == 0 && side.Count == rows.Count && !side.Any(Numbers.IsNumber) && header.Cells.Length > 2) return true;
        bool counts = header.Cells.Select((cell, column) => cell == $"{column}").All(same => same);
        return (!numeric || counts) && !cornerless && rows.Max(row => row.Row.Count) == header.Cells.Length && IsSquare(table, rows, 0, forced) ? false : null;
    }

    /// <summary>Whether rows of values are a matrix rather than a few edges with weights.</summary>
    private static bool IsSquare(Table table, List<SampleRow> rows, int first, bool forced)
    {
        int size = rows.Max(row => row.Row.Count) - first;
        if (size < 2 || rows.Any(row => row.Row.Count != size + first && table.Separator is not null) || !AreValues(rows, first)) return false;
        size = Math.Max(rows.Max(row => row.Cells.Length) - first, Math.Min(size, rows.Count));
        if (!table.IsWhollySampled) return size >= rows.Count && size > 20;
        if (size != rows.Count) return size > 3 && rows.Count > 2 && rows.All(row => row.Cells.Skip(first).All(cell => cell is "0" or "1"));
        bool hollow = rows.Select((row, i) => IsZero(row[i + first])).All(zero => zero);
        bool symmetric = rows.Select((row, i) => Enumerable.Range(0, i).All(j => row[j + first] == rows[j][i + first])).All(same => same);
        bool binary = rows.All(row => row.Cells.Skip(first).All(cell => IsZero(cell) || Numbers.Plain(cell) == 1));
        return forced || size > 8 || (size == 2 ? hollow && binary && symmetric : hollow || binary || (symmetric && size > 3));
    }

    /// <summary>Whether the last column is headed as totals or, in whatever language, adds up every row.</summary>
    private bool EndsWithTotals(string heading, int size)
    {
        bool AddsUp(SampleRow row) => Numbers.Plain(row[size]) is double total
            && Math.Abs(total - row.Cells[1..size].Sum(cell => Numbers.Plain(cell) ?? 0)) < 1e-6;
        return NodeCells.IsBareTotal(heading) || (hasRowNames && size > 2 && table.Sample.Count > 2
            && table.Sample.TrueForAll(AddsUp) && table.Sample.Count(row => !IsZero(row[size])) > 2);
    }

    private List<string> ColumnNames(string[]? top, List<string> side, int size)
    {
        if (top is not null && hasRowNames && top.ToHashSet().SetEquals(side)) return [.. top];

        // R makes up V1, V2 for a matrix without column names, and turns the names 1 and "a b" into X1 and a.b.
        bool madeUp = top is null || !hasRowNames || (side.Count == size && top.Select((name, i) =>
            name == $"V{i + 1}" || name == $"X{i + 1}" || name == $"{i}" || Words.Key(name) == Words.Key(side[i]) || Words.Key(name) == $"x{Words.Key(side[i])}").All(same => same));
        if (madeUp && side.Count != size) throw _reading.Error($"The matrix has {side.Count} rows and {size} columns; without names on both, it must be square.");
        if (madeUp) return side;
        int shared = top!.Intersect(side).Count();
        _reading.Note(shared == 0
            ? "The rows and the columns of the matrix have different names, so they are read as two kinds of node."
            : $"The rows and the columns of the matrix differ in some names: {Phrase.List(top!.Except(side).Concat(side.Except(top!)), 6)}.");
        return [.. top!];
    }

    private int?[] Nodes(EdgeSink sink, List<string> names)
    {
        var seen = new HashSet<string>();
        if (names.Find(name => name.Length == 0 || !seen.Add(name)) is string fault)
            throw _reading.Error(fault.Length == 0 ? "A row or column of the matrix has no name." : $"The matrix has two rows or columns named {Phrase.Quote(fault)}.");
        var cells = new NodeCells(names, options);
        HashSet<string> nobody = [.. names.Where(name => name.Length > 3 && cells.IsPlaceholder(name))];
        if (nobody.Count > 0) _reading.Note($"No node is named by {Phrase.List(nobody)}. {Placeholders.ToKeep}");
        return [.. names.Select(name => nobody.Contains(name) ? (int?)null : sink.Node(name, null))];
    }
}
