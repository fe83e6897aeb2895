namespace PatientZero.Formats;

/// <summary>What case lists and priors share: a title, perhaps a header, and a column of nodes.</summary>
internal static class NodeTable
{
    public static bool IsNodeHeading(string cell) =>
        !Words.IsOneOf(cell, "no")
            && (NodeColumn.IsHeading(new Heading(cell)) || Words.IsOneOf(cell, "country airport city location"));

    /// <summary>Opens the table and starts it at its data. <paramref name="isHeading"/> knows the headings of the other columns.</summary>
    public static Table Open(
        InputFile file, NodeMatcher nodes, string sheetNames, Func<string, bool> isHeading, Func<string, bool> isValue,
        string sheetOption = "--cases-sheet")
    {
        NetworkFormat? found = NetworkFormats.Detect(file);
        if (found is NetworkFormat format and not NetworkFormat.Json)
            throw file.Reading.Error($"This is a network ({NetworkFormats.NameOf(format)}), not a list of nodes. The network comes first on the command line.");
        var purpose = new TablePurpose(sheetOption, sheetNames, cells =>
            cells.Any(IsNodeHeading) && cells.Any(isHeading), nodes.IsKnown);
        Table table = found is null ? TableFile.Open(file, purpose) : JsonRows.OpenNodes(file);
        file.Reading.Format = found is null ? "table" : "json";
        List<SampleRow> rows = table.Sample;
        if (rows.Count == 0) return table;

        // The header is the best of the rows above the first node. A heading may itself be a node's name, as in "node,state" or "x".
        int Headings(SampleRow row) => row.Cells.Count(cell => IsNodeHeading(cell) || isHeading(cell));
        bool IsHeader(SampleRow row) => row.Cells is ["", _, ..] or ["0", "1"] or ["0", "1", "2"] && row == rows[0] && rows.Count > 1 && !rows.Skip(1).Any(other => other[0] == "" || IsLike(other, row))
            || (row.Cells.Any(nodes.IsKnown) ? row.Cells.Any(IsNodeHeading) && row.Cells.Any(cell => isHeading(cell) && !isValue(cell)) : Headings(row) > 0 && !IsUnknownCase(row));
        bool IsLike(SampleRow other, SampleRow row) => row[0] != "" && Numbers.IsNumber(other[0]);
        bool IsUnknownCase(SampleRow row) => !row.Cells.Any(IsNodeHeading) && row.Cells.Length > 1 && row.Cells.Skip(1).All(isValue)
            && rows.Any(other => other != row && other.Cells.Length > 1 && Words.Key(other[1]) == Words.Key(row[1]));

        int firstNode = rows.FindIndex(row => row.Cells.Any(nodes.IsKnown) && !IsHeader(row));
        List<SampleRow> above = rows[..Math.Min(firstNode < 0 ? rows.Count : firstNode, Table.MostTitleRows)];
        SampleRow? header = file.Options.Header == false ? null : above.Where(IsHeader).OrderBy(Headings).ThenBy(row => row.Cells.Length).LastOrDefault();

        // A line of export details may hold a number that is also a node.
        if (file.Options.Header != false && (header is null || Headings(header) < 2))
            header = rows.Take(Table.MostTitleRows).FirstOrDefault(row => IsHeader(row) && Headings(row) >= 2 && row.Cells.Any(IsNodeHeading)) ?? header;
        if (header is not null)
        {
            table.Begin(rows.IndexOf(header), isHeader: true);
        }
        else if (file.Options.Header == false
            || !table.TakeCommentAsHeader(cells => cells.Count(cell => IsNodeHeading(cell) || isHeading(cell)) >= 2))
        {
            BeginWithoutKnownHeader(table, file.Options.Header, firstNode, isValue);
        }

        return table;
    }

    private static void BeginWithoutKnownHeader(Table table, bool? hasHeader, int firstNode, Func<string, bool> isValue)
    {
        List<SampleRow> rows = table.Sample;
        int title = firstNode is > 0 and < 10 ? Math.Max(0, rows.FindLastIndex(firstNode, row => row.Row.FollowsBlank)) : 0;
        if (rows[..title].Any(row => row.Cells.All(Numbers.IsNumber) || (!row[0].Contains(' ', StringComparison.Ordinal) && row.Cells.Length == rows[^1].Cells.Length))) title = 0;
        SampleRow top = rows[title];
        List<SampleRow> below = rows[(title + 1)..];
        bool standsOut = firstNode == title + 1 && !top.Cells.Any(Numbers.IsNumber) && (top.Cells is ["x" or "V1" or "value"] || Enumerable.Range(0, top.Cells.Length).Any(column =>
            !isValue(top[column]) && below.All(row => column > 0 ? isValue(row[column])
                : Numbers.IsNumber(row[0]) || (row[0].Any(char.IsDigit) && !top[0].Any(char.IsDigit)))));
        table.Begin(title, hasHeader ?? (standsOut || (top.Cells is ["0"] && firstNode == title + 1 && !below.Any(row => Numbers.IsNumber(row[0])))));
        if (hasHeader is null && table.Header is not null)
            table.Reading.Note($"Line {top.Line} is read as a header ({Phrase.List(top.Cells, 4)}). If it is not one, add --cases-header no.");
    }
}
