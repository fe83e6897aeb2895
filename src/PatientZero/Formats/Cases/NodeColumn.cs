namespace PatientZero.Formats;

/// <summary>Chooses the column of nodes in a list: the one that holds most of the network's names.</summary>
internal static class NodeColumn
{
    // What a heading adds to a column's score. Its values add up to 6, or 3 if they are numbers.
    private const double Node = 9;
    private const double Subject = 2.5;
    private const double Id = 2;
    private const double Label = 1.5;
    private const double OtherId = 1;
    private const double RowNumber = -0.5;
    private const double UnheadedRowNumber = -2;
    private const double Fact = -3;

    private static readonly Vocabulary Places = new("country airport city location");

    /// <summary>Whether the heading says no more than that the column names the row's subject.</summary>
    public static bool IsHeading(Heading heading) => heading.IsOnly(Heading.Ids, Heading.Things);

    public static Column Find(Table table, NodeMatcher nodes, IReadOnlyCollection<int> taken)
    {
        List<Column> free = table.Columns.FindAll(column => !taken.Contains(column.Index));
        if (free.Count == 0)
        {
            throw table.HeaderError(
                $"No column holds nodes: there is only {Column.List(table.Columns)}. Add a column named node.");
        }

        Dictionary<Column, int> matches =
            free.ToDictionary(column => column, column => column.Cells.Distinct().Count(nodes.IsKnown));
        if (table.Header is null) return ByPlace(free, matches);

        // Small numbers match by chance, so those without a heading to vouch for them must match in every row.
        bool someIsNamed = free.Exists(column => Hint(column) >= Label);
        bool Fits(Column column) => !column.IsNumeric || !someIsNamed || Hint(column) >= OtherId
            || (Hint(column) >= RowNumber && matches[column] == column.Cells.Length);
        List<Column> fitting = free.FindAll(column => matches[column] > 0 && Fits(column));
        if (fitting.Count == 0) return free.MaxBy(Hint)!;

        int most = fitting.Max(column => matches[column]);
        double Score(Column column) => ((column.IsNumeric ? 3.0 : 6.0) * matches[column] / most) + Hint(column);
        Column best = fitting.MaxBy(Score)!;
        int[] named = [.. best.Cells.Select(nodes.Find)];
        Column? rival = fitting.Where(column => !column.Cells.Select(nodes.Find).SequenceEqual(named)).MaxBy(Score);
        double lead = rival is null ? double.PositiveInfinity : Score(best) - Score(rival);
        if (lead < (best.IsNumeric ? 0.5 : 1))
        {
            throw table.HeaderError(
                $"Both {best} and {rival} hold nodes of the network. Say which is meant with --node-column.");
        }

        string doubt = lead < 2 ? $", but {rival} matches the network too" : "";
        if (lead < 2 || (best.IsNumeric && someIsNamed && Hint(best) < Label))
            table.Reading.Note($"Nodes are read from {best}{doubt}. To use another column, add --node-column.");
        return best;
    }

    /// <summary>Without a header the nodes come first, or after the numbers of the rows.</summary>
    private static Column ByPlace(List<Column> free, Dictionary<Column, int> matches)
    {
        Column first = free[0];
        Column? text = free.Where(column => !column.IsNumeric).MaxBy(column => matches[column]);
        if (first.CountsRows && text is not null && matches[text] >= Math.Max(1, matches[first])) return text;
        return matches[first] > 0 ? first : free.MaxBy(column => matches[column])!;
    }

    private static double Hint(Column column)
    {
        Heading heading = column.Heading;
        if (column.IsRowNumber) return heading.Text.Length == 0 ? UnheadedRowNumber : RowNumber;
        if (heading.Main is ["node"]) return Node;
        if (IsHeading(heading)) return heading.Has(Heading.Things) ? Subject : heading.Main.Contains("id") ? Id : Label;
        if (heading.Has(Heading.Facts) || heading.Has(Heading.Clock)) return Fact;
        if (EndHints.NamesOthers(heading)) return 0;
        bool namesSomething = heading.Has(Heading.Ids) || heading.Has(Heading.Things) || heading.IsOnly(Places);
        return namesSomething || heading.Main is [[_, 'i', 'd']] ? OtherId : 0;
    }
}
