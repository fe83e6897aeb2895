namespace PatientZero.Formats;

/// <summary>Which column of a case list plays which part; -1 for none.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="State">Its state.</param>
/// <param name="Onset">Its onset.</param>
/// <param name="Recovered">A yes or no that says whether a case has recovered.</param>
internal sealed record CaseColumns(int Node, int State, int Onset, int Recovered)
{
    public static bool IsHeading(string cell) => new Heading(cell) is var heading
        && (StateColumn.IsHeading(heading) || OnsetColumn.IsHeading(heading) || heading.Main is ["outcome"]);

    public static CaseColumns Find(Table table, SnapshotReadOptions options, NodeMatcher nodes, StateWords words)
    {
        int? Given(string? name, string option) => name is null ? null : name == "none" ? -1 : table.Require(name, option);
        int? node = Given(options.NodeColumn, "--node-column");
        int? state = Given(options.StateColumn, "--state-column");
        int? onset = Given(options.OnsetColumn, "--onset-column");
        if (node < 0) throw table.Reading.Error("--node-column must name a column.");
        int[] taken = [state ?? -1, onset ?? -1];
        node ??= NodeColumn.Find(table, nodes, [.. taken, .. StatesUnderNodeHeadings(table, words)]).Index;
        List<Column> free =
            table.Columns.FindAll(column => column.Index != node && !taken.Contains(column.Index)
                && !column.IsRowNumber);
        if (table.Header is null) return Unheaded(table, node.Value, state, onset, free, words, nodes);

        Column? recovered = free.Find(column => Words.IsOneOf(column.Name, "recovered isrecovered removed")
            && HoldsStates(column, words));
        free.RemoveAll(column => column == recovered);
        onset ??= OnsetColumn.Find(table, free)?.Index ?? -1;
        free.RemoveAll(column => column.Index == onset || IsAnotherName(column, words));
        state ??= new StateColumn(table, words, table.Columns.ElementAtOrDefault(onset.Value)).Find(free)?.Index ?? -1;
        return new CaseColumns(node.Value, state.Value, onset.Value, recovered?.Index ?? -1);
    }

    private static bool HoldsStates(Column column, StateWords words) =>
        column.Cells.Any(cell => cell.Length > 0)
            && column.Cells.All(cell => cell.Length == 0 || words.Of(cell) is not null);

    /// <summary>"case" may head the nodes or their states.</summary>
    private static IEnumerable<int> StatesUnderNodeHeadings(Table table, StateWords words) => table.Columns
        .Where(column => table.Columns.Count > 1 && StateColumn.IsHeading(column.Heading) && HoldsStates(column, words)
            && (column.Index > 0 || table.Columns.Skip(1).Any(other => NodeColumn.IsHeading(other.Heading))))
        .Select(column => column.Index);

    private static bool IsAnotherName(Column column, StateWords words) =>
        NodeColumn.IsHeading(column.Heading) && column.IsUnique && !HoldsStates(column, words);

    private static CaseColumns Unheaded(
        Table table, int place, int? state, int? onset, List<Column> free, StateWords words, NodeMatcher nodes)
    {
        Column? node = table.Columns.ElementAtOrDefault(place);

        // Numbers before the nodes number the rows.
        free.RemoveAll(column => column.Index < node?.Index && column.CountsRows);
        bool HoldsTimes(Column column) => column.Values.All(cell => Numbers.IsNumber(cell) || Dates.IsTime(cell))
            || column.Kind == ValueKind.Date;
        bool guessed = state is null && onset is null;
        Column? states = state is not null ? null : free.Find(column => HoldsStates(column, words)
            || (column.Index == node?.Index + 1 && !HoldsTimes(column) && !column.Values.Any(nodes.IsKnown)));
        Column? onsets = onset is not null ? null
            : free.Where(column => column != states && HoldsTimes(column))
                .OrderBy(column => column.Kind != ValueKind.Date).FirstOrDefault();
        if (guessed && free.Count > 0 && states is null
            && (onsets is null || node?.Cells.Distinct().Count() < table.Sample.Count))
        {
            throw table.Reading.Error(
                "Each row has several nodes, as in a network, but no state or onset. The network comes first on the "
                + "command line; for a case list, add a header.");
        }

        if (guessed && onsets is null && states is { IsNumeric: true })
        {
            table.Reading.Note($"Column {states.Index + 1} is read as states: 1 for a case and 0 for none. If it holds "
                + $"onsets, add --onset-column {states.Index + 1}.");
        }

        if (guessed && states is null && onsets is { IsNumeric: true })
        {
            table.Reading.Note($"Column {onsets.Index + 1} is read as onsets, and every row as a case. If it holds "
                + $"states, add --state-column {onsets.Index + 1}.");
        }

        return new CaseColumns(place, state ?? states?.Index ?? -1, onset ?? onsets?.Index ?? -1, -1);
    }
}
