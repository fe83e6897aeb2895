namespace PatientZero.Formats;

/// <summary>Which column of an edge table plays which part; -1 for none.</summary>
internal sealed record EdgeColumns(int Source, int[] Targets)
{
    /// <summary>Usual names of a column or attribute of weights.</summary>
    public const string WeightWords = "weight weights w value count n strength freq frequency duration contacts";

    public int Target => Targets[0];

    /// <summary>The times that lead each row of a contact log.</summary>
    public int Time { get; private init; } = -1;

    /// <summary>The columns that --times asks for.</summary>
    public TimeColumns? Times { get; private init; }

    public int Weight { get; private init; } = -1;

    /// <summary>Where the weight's column holds networkx dictionaries, the key.</summary>
    public string? WeightKey { get; private init; }

    /// <summary>Whether the weight is the number of rows that list an edge.</summary>
    public bool Counts { get; private init; }

    /// <summary>Gephi's column that says Directed or Undirected.</summary>
    public int Type { get; private init; } = -1;

    /// <summary>What --weights could name.</summary>
    public string? UnusedWeights { get; private init; }

    public static EdgeColumns Find(Table table, NetworkReadOptions options)
    {
        int[] leading = LeadingTimes(table, options);
        TimeColumns? times = options.Times is null ? null : TimeColumns.Find(table, options.Times, leading);
        int[] taken = times?.All ?? leading;
        if (table.Header is not null && EdgeSink.WantedWeights(options) is string weights && table.Columns.Count > 2)
            taken = [.. taken, table.Find(weights)];
        (int source, int[] targets) = EdgeEnds.Find(table, options, taken);
        if (times is not null && times.All.Intersect([source, .. targets]).Any())
            throw table.Reading.Error($"--times {options.Times} names a column of nodes.");
        Column? type = table.Columns.Find(column => Words.IsOneOf(column.Name, "type edgetype direction")
            && column.Values.All(value => Words.IsOneOf(value, "directed undirected mutual")));
        return new EdgeColumns(source, targets)
        {
            Time = leading is [.., int time] && time != source && !targets.Contains(time) ? time : -1,
            Times = times,
            Type = type?.Index ?? -1,
        }.WithWeights(table, options);
    }

    /// <summary>The columns of time with which the rows of a contact log start; none in an edge list.</summary>
    private static int[] LeadingTimes(Table table, NetworkReadOptions options)
    {
        if (ContactLogs.StartsWithDateAndClock(table)) return [0, 1];
        int first = table.IsIndex(0) && table.Columns.Count > 2 ? 1 : 0;
        if (options.Format is not null) return options.Format is NetworkFormat.ContactLog ? [first] : [];
        if (table.Header is string[] header)
        {
            bool isTime = header.Length > first + 2 && Words.IsOneOf(header[first], ContactLogs.TimeWords);
            return isTime && !table.Columns.Exists(other =>
                EndHints.Of(other.Heading, table.Columns[first].Heading) > 0) ? [first] : [];
        }

        bool isTold = options.SourceColumn is not null || options.TargetColumn is not null
            || (options.Times is [>= '0' and <= '9', ..]);
        return !isTold && ContactLogs.StartsWithTime(table, EdgeSink.WantedWeights(options) is not (null or "count"))
            ? [0] : [];
    }

    private EdgeColumns WithWeights(Table table, NetworkReadOptions options)
    {
        bool dictionaries = table.Values(2).Any() && table.Values(2).All(cell => cell is ['{', .., '}']);
        bool isLog = Time >= 0 || Times is not null;
        string? wanted = EdgeSink.WantedWeights(options);
        if (wanted is null)
        {
            string? unused = dictionaries ? table.Values(2).SelectMany(EdgeListReader.NumericKeys).FirstOrDefault() : LikelyWeights(table);
            return this with { Counts = isLog && options.Weights is null, UnusedWeights = unused };
        }

        if (dictionaries && wanted != "count") return this with { Weight = 2, WeightKey = wanted == "3" ? "weight" : wanted };
        int column = table.Find(wanted);
        if (column < 0 && (wanted == "count" || (isLog && Words.IsOneOf(wanted, "weight weights contacts"))))
            return this with { Counts = true };
        if (column < 0 && table.Header is null && Words.IsOneOf(wanted, "weight weights value"))
            column = table.Values(2).Any() ? 2 : throw table.Reading.Error("The file has no third column to take weights from. Leave out --weights.");
        if (column < 0) column = table.Require(wanted, "--weights");
        if (column == Source || Targets.Contains(column))
            throw table.Reading.Error($"--weights {wanted} names a column of nodes.");
        return this with { Weight = column };
    }

    private string? LikelyWeights(Table table)
    {
        Column[] numeric = [.. table.Columns.Where(column => column.IsNumeric && !column.IsRowNumber)
            .ExceptBy([Source, .. Targets, Time, .. Times?.All ?? []], column => column.Index)];
        if (table.Header is null) return Time < 0 && numeric.Any(column => column.Index == 2) ? "3" : null;
        return numeric.Where(column =>
            !column.Heading.Has(Heading.Ids) && !Words.IsOneOf(column.Name, ContactLogs.TimeWords))
            .OrderBy(column => !Words.IsOneOf(column.Name, WeightWords)).FirstOrDefault()?.Name;
    }
}
