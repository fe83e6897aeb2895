namespace PatientZero.Formats;

/// <summary>Chooses the column of nodes in a list: the one that holds most of the network's names.</summary>
internal static class NodeColumn
{
    private static readonly Vocabulary Places = new("country airport city location");

    /// <summary>3 for "node", 2 for an id or a person, 1 for the id of something else, and -1 against.</summary>
    public static int Hint(Heading heading) =>
        heading.Main is ["node"] ? 3
        : heading.IsOnly(Heading.Ids, Heading.Things) ? 2
        : heading.Has(Heading.Facts) || heading.Has(Heading.Clock) ? -1
        : heading.IsOnly(Places, Heading.Ids) ? 1
        : EndHints.NamesOthers(heading) ? 0
        : heading.Has(Heading.Ids) || heading.Has(Heading.Things) || heading.Main is [[_, 'i', 'd']] ? 1
        : 0;

    public static Column Find(Table table, NodeMatcher nodes, IReadOnlyCollection<int> taken)
    {
        List<Column> free = table.Columns.FindAll(column => !taken.Contains(column.Index));
        if (free.Count == 0)
        {
            throw table.Reading.Error(
                table.Reading.HeaderLine, $"No column holds nodes: there is only {Column.List(table.Columns)}. Add a column named node.");
        }

        Dictionary<Column, int> matches = free.ToDictionary(column => column, column => column.Cells.Distinct().Count(nodes.IsKnown));
        if (table.Header is null)
        {
            bool numbersRows = free[0].CountsRows && free.Exists(column => !column.IsNumeric && matches[column] >= matches[free[0]]);
            return matches[free[0]] > 0 && !numbersRows ? free[0] : free.Where(column => !numbersRows || !column.IsNumeric).MaxBy(column => matches[column])!;
        }

        // Small numbers match by chance, so those without a heading to vouch for them must match in every row.
        bool someIsNamed = free.Exists(column => Hint(column.Heading) >= 2 && !column.IsRowNumber);
        List<Column> fitting = free.FindAll(column => matches[column] > 0 && (!column.IsNumeric || !someIsNamed
            || Hint(column.Heading) > 0 || (Hint(column.Heading) == 0 && column.Heading.Text.Length > 0 && matches[column] == column.Cells.Length)));
        if (fitting.Count == 0) return free.MaxBy(column => column.IsRowNumber ? -2 : Hint(column.Heading))!;

        int most = fitting.Max(column => matches[column]);
        double Score(Column column) => ((column.IsNumeric ? 3.0 : 6.0) * matches[column] / most) + Hint(column.Heading) switch
        {
            _ when column.IsRowNumber => column.Heading.Text.Length == 0 ? -2 : -0.5,
            3 => 9,
            2 => column.Heading.Has(Heading.Things) ? 2.5 : column.Heading.Main.Contains("id") ? 2 : 1.5,
            -1 => -3,
            int hint => hint,
        };
        Column best = fitting.MaxBy(Score)!;
        Column? rival = fitting.Where(column => !column.Cells.Select(nodes.Find).SequenceEqual(best.Cells.Select(nodes.Find))).MaxBy(Score);
        if (rival is not null && Score(rival) > Score(best) - (best.IsNumeric ? 0.5 : 1))
        {
            throw table.Reading.Error(
                table.Reading.HeaderLine, $"Both {best} and {rival} hold nodes of the network. Say which is meant with --node-column.");
        }

        if (rival is not null && Score(rival) > Score(best) - 2)
            table.Reading.Note($"Nodes are read from {best}, but {rival} matches the network too. To use that, add --node-column.");
        else if (best.IsNumeric && someIsNamed && (best.IsRowNumber || Hint(best.Heading) < 2))
            table.Reading.Note($"Nodes are read from the numbers in {best}. To use another column, add --node-column.");
        return best;
    }
}
