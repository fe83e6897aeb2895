namespace PatientZero.Formats;

/// <summary>Reads a table with a row for each dated test.</summary>
internal sealed class TestListReader(InputFile file, Network network, SnapshotReadOptions options)
{
    private const string Ask = "Name the columns node, time and result.";

    private static readonly Vocabulary Sampling = new("sampl* swab* specimen collect* taken entnahme* prelevement");
    private static readonly Vocabulary Testing = new("test tested");
    private static readonly Vocabulary Results = new("result results outcome positive resultat resultado ergebnis");

    private readonly Reading _reading = file.Reading;
    private readonly NodeMatcher _nodes = new(network);
    private readonly StateWords _words = new(options.States);

    public TestResult[] Read()
    {
        Table table = NodeTable.Open(
            file,
            _nodes,
            "tests results swabs samples lab",
            cell => new Heading(cell) is var heading && (heading.Has(Results) || heading.Has(Heading.Clock)),
            cell => Placeholders.IsUsual(cell) || Outcome(cell) is not null || Numbers.IsNumber(cell)
                || Dates.IsTime(cell),
            sheetOption: "the name 'Tests'");
        if (table.Sample.Count == 0) throw _reading.Error("The file has no tests. It needs rows of node,time,result.");
        (int node, int time, int result) = FindColumns(table);
        table.Record(("node", node), ("time", time), ("result", result));
        List<(string Name, TimeCell Time, bool Positive)> rows = ReadRows(table, node, time, result);
        (double?[] times, bool areDates) =
            TimeValues.Read([.. rows.Select(row => row.Time)], table.Describe(time), _reading, options, "time");
        HashSet<double> odd = Placeholders.AreGuessed(options)
            ? Outliers.In(times.OfType<double>().Distinct(), areDates) : [];
        int naming = _nodes.NamingOf([.. rows.Select(row => row.Name)], _reading);
        (Tally undated, Tally unknown) = (new(), new());
        var tests = new List<TestResult>();
        foreach (((string text, TimeCell cell, bool positive), double? when) in rows.Zip(times))
        {
            string name = _nodes.NameOf(text, naming);
            if (!network.TryFind(name, out _)) unknown.Add(cell.Line, text);
            else if (when is null || odd.Contains(when.Value)) undated.Add(cell.Line, cell.Text);
            else tests.Add(new TestResult(name, new Moment(when.Value, areDates), positive));
        }

        if (rows.Count > 0 && unknown.Count == rows.Count)
        {
            throw _reading.Error($"None of the tested nodes is in the "
                + $"network: {NearMatches.Describe([.. rows.Select(row => row.Name).Distinct()], network, 4)}.");
        }

        if (tests.Count == 0) throw _reading.Error("No row has a node, a time and a clear result.");
        unknown.Report(_reading, $"left out, since no node of the network matches {unknown.Examples}.");
        undated.Report(_reading, $"left out, since the time {undated.Examples} is a placeholder or far from the "
            + $"others. {Placeholders.ToKeep}");
        if (network.Log is not null)
            LogClocks.Match(network.Log.Clock, [.. tests.Select(test => test.Time.Value)], areDates, _reading, "tests");
        _reading.Counts.AddRange([("positive test", tests.Count(test => test.Positive)),
            ("negative test", tests.Count(test => !test.Positive))]);
        return [.. tests];
    }

    private NodeState? Outcome(string word) => word is "-" or "−" ? NodeState.Susceptible : word is "P" or "p"
        ? NodeState.Reached : _words.Of(word);

    private (int Node, int Time, int Result) FindColumns(Table table)
    {
        if (table.Columns.Count < 3) throw _reading.Error("A test needs three cells: node,time,result.");
        if (table.Header is null && table.Columns.All(column => column.IsNumeric)) return (0, 1, 2);
        Column node = NodeColumn.Find(table, _nodes, []);
        Column Best(string role, Func<Column, int> rank, Column? taken)
        {
            Column[] ranked = [.. table.Columns.Where(column => column != node && column != taken && !column.IsRowNumber
                && rank(column) > 0)
                .OrderByDescending(rank)];
            if (ranked.Length == 0)
            {
                throw table.HeaderError($"None of {Column.List(table.Columns)} holds the {role}. {Ask}");
            }

            return ranked is [Column first, Column second, ..] && rank(first) == rank(second)
                && table.Header is not null
                ? throw table.HeaderError($"Both {first} and {second} could hold the {role}. {Ask}")
                : ranked[0];
        }

        bool HoldsResults(Column column) => column.Cells.Count(
            cell => Outcome(cell) is not (null or NodeState.Unobserved)) * 2 >= Math.Max(1, column.Values.Length);
        Column result = Best("results", column => column.Heading.Has(Heading.Clock) ? 0
            : (HoldsResults(column) ? (column.IsNumeric ? 2 : 3) + (column.Distinct.Any(StateWords.IsTelling) ? 1 : 0)
                : 0)
                + (!column.Heading.Has(Results) ? 0 : HoldsResults(column) ? 3 : 1), null);
        Column time = Best("times", column => column.Kind != ValueKind.Date
            && !(column.IsNumeric && (table.Header is null || column.Heading.Has(Heading.Clock))) ? 0
            : column.Heading.Has(Sampling) ? 4 : column.Heading.Has(Testing) ? 3 : column.Heading.IsOnly(Heading.Clock)
                ? 2 : 1, result);
        return (node.Index, time.Index, result.Index);
    }

    private List<(string, TimeCell, bool)> ReadRows(Table table, int node, int time, int result)
    {
        List<(string, TimeCell, bool)> rows = [];
        var incomplete = new Tally();
        while (table.Next() is Row row)
        {
            (string name, string word, string when) = (row.Text(node), row.Text(result), row.Text(time));
            if ((row.IsComment || NodeCells.IsTotal(row.Text(0))) && !_nodes.IsKnown(row.Text(0))) continue;
            table.CheckWidth(row);
            NodeState? outcome = word.Length == 0 ? NodeState.Unobserved : _words.IsGrade(word) ? null : Outcome(word);
            if (outcome is null or NodeState.Exposed or NodeState.Recovered)
            {
                throw _reading.Error(
                    row.Line, $"The result {Phrase.Quote(word)} is neither positive nor negative. Say what it means "
                        + "with --states WORD=I, WORD=S or 'WORD=?'.");
            }

            if (outcome is NodeState.Unobserved || Placeholders.IsUsual(when)) incomplete.Add(row.Line);
            else rows.Add((name, new TimeCell(when, row.Line), outcome >= NodeState.Reached));
        }

        incomplete.Report(_reading, "left out, since the test has no time or no clear result.");
        return rows;
    }
}
