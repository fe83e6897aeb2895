namespace PatientZero.Formats;

/// <summary>Reads a list of reached nodes, or a table of nodes with states or onsets.</summary>
internal sealed class CaseListReader(InputFile file, Network network, SnapshotReadOptions options)
{
    public const string SheetNames = "cases caselist linelist snapshot infected states";

    private const int MostWordsShown = 12;

    private readonly Reading _reading = file.Reading;
    private readonly NodeMatcher _nodes = new(network);
    private readonly StateWords _words = new(options.States);
    private bool _onsetsAreDates;

    public Snapshot Read()
    {
        string?[] asked = [options.NodeColumn, options.StateColumn, options.OnsetColumn];
        Table table = NodeTable.Open(
            file,
            _nodes,
            SheetNames,
            cell => CaseColumns.IsHeading(cell) || (!Numbers.IsWhole(cell) && asked.Contains(cell, StringComparer.OrdinalIgnoreCase)),
            cell => Placeholders.IsUsual(cell) || _words.Of(cell) is not null || Numbers.IsNumber(cell)
                || Dates.IsTime(cell));
        if (table.Sample.Count == 0) throw _reading.Error("The snapshot has no case: the file is empty, or holds only a header or comments.");
        if (IsOneRowOfNames(table)) return Assemble([.. table.Sample[0].Cells.Where(name => name.Length > 0).Select(name => new Entry(table.Sample[0].Line, name, NodeState.Reached, ""))]);

        var columns = CaseColumns.Find(table, options, _nodes, _words);
        table.Record(("node", columns.Node), ("state", columns.State), ("onset", columns.Onset),
            ("recovered", columns.Recovered));
        foreach (string word in table.Values(columns.State).Distinct().Take(MostWordsShown))
            _reading.StateWords[word] = _words.Of(word);
        List<Entry> entries = ReadRows(table, columns);
        if (columns.Onset >= 0) ReadOnsets(entries, table.Describe(columns.Onset));
        FillBlanks(entries, table, columns);
        return Assemble(entries);
    }

    private static string Letter(NodeState? state) => state is NodeState.Unobserved ? "unobserved" : $"{state}".ToLowerInvariant();

    private bool IsOneRowOfNames(Table table) =>
        table is { Header: null, Sample: [SampleRow only] } && options.NodeColumn is null && options.StateColumn is null && options.OnsetColumn is null
        && only.Cells.Length > 1 && _words.Of(only[1]) is null or NodeState.Reached or NodeState.Susceptible && only.Cells.Count(_nodes.IsKnown) * 2 > only.Cells.Length
        && (only.Cells.Length > 2 || _words.Of(only[1]) is null);

    private List<Entry> ReadRows(Table table, CaseColumns columns)
    {
        var entries = new List<Entry>();
        var cells = new NodeCells(table.Values(columns.Node), options);
        (Tally remarks, Tally nameless, Tally grades) = (new(), new(), new());
        int width = table.Sample.Max(row => row.Cells.Length) > table.UsualWidth ? table.UsualWidth : int.MaxValue;
        while (table.Next() is Row row)
        {
            string name = row.Text(columns.Node), word = row.Text(columns.State), onset = row.Text(columns.Onset);
            if (row.IsComment && !_nodes.IsKnown(row.Text(0))) continue;
            bool isKnown = _nodes.IsKnown(name);
            if ((!isKnown || columns.Node > 0) && IsRemark(row, cells, isKnown, table))
            {
                remarks.Add(row.Line, row.Texts().First(cell => cell.Length > 0));
                continue;
            }

            table.CheckWidth(row);
            if (table.Header is null && row.Width > width && columns.Onset < 0)
                throw _reading.Error(row.Line, $"The row has {row.Width} cells, but most have {width}. Put quotes round a name that holds the separator ({_reading.Separator}).");
            if (!isKnown && cells.IsPlaceholder(name))
            {
                nameless.Add(row.Line, name);
                continue;
            }

            NodeState? state = word.Length == 0 ? null : StateOf(word, row.Line, table, columns);
            if (state is NodeState.Reached && _words.IsGrade(word)) grades.Add(row.Line, word);
            if (columns.Recovered >= 0 && _words.Of(row.Text(columns.Recovered)) >= NodeState.Reached) state = NodeState.Recovered;
            entries.Add(EntryOf(row.Line, name, state, onset, hasStates: columns.State >= 0));
        }

        remarks.Report(_reading, $"skipped as a total or a caption ({remarks.Examples}).");
        nameless.Report(_reading, $"skipped, since the row names no node ({nameless.Examples}).");
        grades.Report(
            _reading, $"{grades.Examples} counts as a case. To change that, add --states WORD=S or 'WORD=?'.");
        return entries;
    }

    /// <summary>
    /// A word in place of an onset may say more than a blank: "never" is no case, and "unknown" is one.
    /// </summary>
    private static Entry EntryOf(long line, string name, NodeState? state, string onset, bool hasStates)
    {
        if (Words.IsOneOf(onset, "inf infinity never"))
            return new Entry(line, name, state ?? NodeState.Susceptible, "");
        if (!Placeholders.IsUsual(onset) && !Words.IsOneOf(onset, "asymptomatic nosymptoms pending"))
            return new Entry(line, name, state, onset);
        bool saysCase = !hasStates && !Words.IsMissing(onset) && onset.Length > 1;
        return new Entry(line, name, state ?? (saysCase ? NodeState.Reached : null), "");
    }

    /// <summary>A row of totals may hold a count that is also the name of a node.</summary>
    private bool IsRemark(Row row, NodeCells cells, bool namesNode, Table table)
    {
        string lead = row.Texts().First(cell => cell.Length > 0);
        if (_nodes.IsKnown(lead)) return false;
        bool standsAlone = row.Width == 1 && (table.Columns.Count > 1 || lead.AsSpan().Count(' ') > 1);
        if (namesNode) return NodeCells.IsBareTotal(lead);
        bool isCaption = cells.IsCaption(lead) && (standsAlone || lead.AsSpan().ContainsAny(':', '='));
        return NodeCells.IsTotal(lead) || (isCaption && !_nodes.IsKnown(lead.Replace(" ", "")));
    }

    /// <summary>Under a bare "state", and without an onset to show an illness, "suspected" may mean anything.</summary>
    private NodeState StateOf(string word, long line, Table table, CaseColumns columns)
    {
        string column = table.Describe(columns.State);
        bool isOpen = columns.Onset < 0 && _words.IsGrade(word)
            && (table.Header is null || Words.IsOneOf(column, "state status"));
        if (!isOpen && _words.Of(word) is NodeState state) return state;
        _reading.StateWords[word] = null;
        throw _reading.Error(
            line,
            $"The state {Phrase.Quote(word)} in {Phrase.Quote(column)} is not known. The states are S, E, I, R and ?. "
            + "Say what it means with, for example, --states WORD=I, or choose another column with --state-column.");
    }

    private void ReadOnsets(List<Entry> entries, string heading)
    {
        List<Entry> timed =
            entries.FindAll(entry => entry.State is null or >= NodeState.Reached && entry.Onset.Length > 0);
        (double?[] onsets, _onsetsAreDates) =
            Onsets.Read([.. timed.Select(entry => new TimeCell(entry.Onset, entry.Line))], heading, _reading, options);
        foreach ((Entry entry, double? onset) in timed.Zip(onsets))
        {
            // A wrong date still marks a case, but a code such as -1 may be the list's way to write a blank.
            entry.Time = onset;
            if (!Placeholders.IsCode(entry.Onset)) entry.State ??= NodeState.Reached;
        }

        if (network.Log is not null)
            LogClocks.Match(network.Log.Clock, [.. onsets.OfType<double>()], _onsetsAreDates, _reading, "onsets");
    }

    /// <summary>Except on a roster, a blank cell leaves a node unobserved, or a case without an onset.</summary>
    private void FillBlanks(List<Entry> entries, Table table, CaseColumns columns)
    {
        if (columns is { State: < 0, Onset: < 0 })
        {
            entries.ForEach(entry => entry.State ??= NodeState.Reached);
            return;
        }

        // A form that repeats, as REDCap's do, leaves a node's other cells blank in the further rows.
        HashSet<string> described = [.. entries.Where(entry => !entry.IsBlank).Select(entry => entry.Name)];
        entries.RemoveAll(entry => entry.IsBlank && described.Contains(entry.Name));
        bool isRoster = IsRoster(entries, table, columns);
        NodeState blank = _words.Blank
            ?? (isRoster ? NodeState.Susceptible : columns.State >= 0 ? NodeState.Unobserved : NodeState.Reached);
        var filled = new Tally();
        foreach (Entry entry in entries.Where(entry => entry.State is null))
        {
            entry.State = entry.Time is null ? blank : NodeState.Reached;
            if (entry.Time is null) filled.Add(entry.Line);
        }

        if (_words.Blank is not null) return;
        string name = Phrase.Quote(table.Describe(columns.State >= 0 ? columns.State : columns.Onset));
        filled.Report(_reading, $"{name} is empty, so the node is taken as {Letter(blank)}. To change that, add "
            + "--states blank=S, blank=I or 'blank=?'.");
    }

    /// <summary>Whether only the cases are marked: with a cross, or with anything if many rows are blank.</summary>
    private bool IsRoster(List<Entry> entries, Table table, CaseColumns columns)
    {
        int blanks = entries.Count(entry => entry.IsBlank);
        if (blanks == 0 || blanks == entries.Count) return false;
        IEnumerable<int> listed = entries.Select(entry => _nodes.Find(entry.Name)).Where(node => node >= 0).Distinct();
        bool listsAll = listed.Count() == network.NodeCount;
        bool areMany = blanks * 2 >= entries.Count
            || (listsAll && !_onsetsAreDates && blanks > 1 && blanks * 4 >= entries.Count);
        if (columns.State < 0)
            return areMany && listsAll && !table.Columns.Exists(column => column.Heading.Main.Contains("outcome"));
        bool areCrosses = table.Values(columns.State).All(cell => cell is "x" or "X" or "✓" or "✔");
        return table.Values(columns.State).Any() && (areMany || areCrosses)
            && entries.TrueForAll(entry => entry.State is null or NodeState.Reached);
    }

    private Snapshot Assemble(List<Entry> entries)
    {
        Network named = network;
        if (_nodes.NamingOf([.. entries.Select(entry => entry.Name)], _reading) is int naming and >= 0)
        {
            named = _nodes.Renamed(naming);
            _reading.Note($"These names match the {Phrase.Quote(network.Names.Aliases[naming].Attribute)} of the "
                + "network's nodes, so nodes go by that.");
        }

        var matcher = new NodeMatcher(named);
        var seen = new Dictionary<string, Entry>(StringComparer.Ordinal);
        foreach (Entry entry in entries)
        {
            string name = matcher.Resolve(entry.Name);
            if (!seen.TryAdd(name, entry)) Reconcile(seen[name], entry);
        }

        ReportUnknown(seen, named);
        IEnumerable<Observation> observations =
            seen.Select(pair => new Observation(pair.Key, pair.Value.State!.Value, pair.Value.Time));
        var snapshot = Snapshot.Of(named, observations, options.Unlisted, _onsetsAreDates);
        _reading.Counts.AddRange([("case", snapshot.Cases.Count), ("onset", snapshot.Onsets.Count)]);
        if (snapshot.Unobserved.Count > 0) _reading.Counts.Add(("unobserved node", snapshot.Unobserved.Count));
        return snapshot;
    }

    private void Reconcile(Entry first, Entry again)
    {
        string node = $"The node {Phrase.Quote(again.Name)}";
        if (first.State != again.State)
            throw _reading.Error(again.Line, $"{node} has two different states: {Letter(again.State)} here, and {Letter(first.State)} on line {first.Line}.");
        if (first.Time is not null && again.Time is not null && first.Time != again.Time)
            throw _reading.Error(again.Line, $"{node} has two different onsets: {Phrase.Quote(again.Onset)} here, and {Phrase.Quote(first.Onset)} on line {first.Line}.");
        first.Time ??= again.Time;
    }

    private void ReportUnknown(Dictionary<string, Entry> seen, Network named)
    {
        List<string> cases = [.. seen.Where(pair => pair.Value.State >= NodeState.Reached).Select(pair => pair.Key)];
        if (cases.Count == 0) throw _reading.Error("The snapshot has no case: no node in it is reached.");
        List<string> missing = cases.FindAll(name => !named.TryFind(name, out _));
        if (missing.Count == cases.Count)
        {
            string examples = Phrase.List(Enumerable.Range(0, Math.Min(3, named.NodeCount)).Select(named.NameOf));
            throw _reading.Error($"None of the snapshot's cases is in the "
                + $"network: {NearMatches.Describe(missing, named, 4)}. The network's nodes have names like {examples}."
                + (_reading.Headings.Count > 1 ? " If another column holds them, name it with --node-column." : ""));
        }

        if (missing.Count > 0) _reading.Note($"No node of the network matches {Phrase.Count(missing.Count, "case")}: {NearMatches.Describe(missing, named)}.");
        Dictionary<string, string> near = NearMatches.Find(seen.Where(pair => pair.Value.State < NodeState.Reached && !named.TryFind(pair.Key, out _)).Select(pair => pair.Key), named);
        if (near.Count > 0) _reading.Note($"Rows that are not cases were left out, since they match no node: {NearMatches.Describe([.. near.Keys], named)}.");
    }

    private sealed class Entry(long line, string name, NodeState? state, string onset)
    {
        public long Line => line;

        public string Name => name;

        public string Onset => onset;

        public NodeState? State { get; set; } = state;

        public double? Time { get; set; }

        public bool IsBlank => State is null && Time is null;
    }
}
