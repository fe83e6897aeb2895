namespace PatientZero.Formats;

/// <summary>
/// Chooses the columns of an edge's ends: of all pairs, the one that <see cref="EndPair"/> rates best.
/// </summary>
/// <param name="Source">The first end.</param>
/// <param name="Targets">The second end; several where a row has a column for each contact.</param>
internal sealed record EdgeEnds(int Source, int[] Targets)
{
    private const string Ask = "Name the two ends of an edge with --source-column and --target-column.";
    private const string Otherwise = "To use other columns, add --source-column and --target-column.";
    private const int MostColumns = 80;
    private const int MostRivals = 20;

    /// <summary><paramref name="taken"/> are the columns that play other parts.</summary>
    public static EdgeEnds Find(Table table, NetworkReadOptions options, IReadOnlyCollection<int> taken)
    {
        int? source = options.SourceColumn is string from ? table.Require(from, "--source-column") : null;
        int? target = options.TargetColumn is string to ? table.Require(to, "--target-column") : null;
        if (source is not null && source == target)
            throw table.Reading.Error($"The source and the target are the same column. {Ask}");
        if (source is not null && target is not null) return new EdgeEnds(source.Value, [target.Value]);
        if (table is { Header: null, Columns.Count: < 2 } && taken.Count == 0) return new EdgeEnds(0, [1]);

        int? given = source ?? target;
        List<Column> free = table.Columns.FindAll(column => !taken.Contains(column.Index) || column.Index == given);
        if (free.Count > 2) free.RemoveAll(column => column.IsRowNumber && column.Index != given);
        List<EndPair> pairs = Pairs(free);
        if (given is not null) pairs.RemoveAll(pair => pair.Source.Index != given && pair.Target.Index != given);
        if (table.Header is not null) pairs.RemoveAll(pair => ContactSeries.Holds(pair, free));
        if (pairs.Count == 0) throw NoPair(table);
        EndPair best = table.Header is null ? ByPlace(pairs) : ByScore(table, options, pairs);
        if (given is not null)
        {
            int other = best.Source.Index == given ? best.Target.Index : best.Source.Index;
            return new EdgeEnds(source ?? other, [target ?? other]);
        }

        if (ContactSeries.PossibleOwner(best, free) is Column owner)
        {
            throw table.HeaderError(
                $"The edges could be between {best}, or from {owner} to each of them. {Ask} "
                + "For a node and its neighbours in each row, add --network-format adjacency-list --header yes.");
        }

        Column[] targets = ContactSeries.Of(best, free, table);
        if (table.Header is not null) Report(table.Reading, best, targets, [.. free.Except([best.Source, .. targets])]);
        return new EdgeEnds(best.Source.Index, Array.ConvertAll(targets, column => column.Index));
    }

    private static List<EndPair> Pairs(List<Column> free)
    {
        Column[] leading =
            [.. free.Where(column => column.Kind is not (ValueKind.Date or ValueKind.TimeOfDay)).Take(2)];
        IEnumerable<Column> named = free.Where(column => EndHints.NamesNodes(column.Heading));
        Column[] columns = [.. leading.Union(named).Union(free).Take(MostColumns).OrderBy(column => column.Index)];
        return
        [
            .. from one in columns
               from other in columns
               where one.Index < other.Index
               select new EndPair(one, other, comesFirst: leading.SequenceEqual([one, other])),
        ];
    }

    /// <summary>Without a header the ends come first, unless a relation stands between them, as in "a -> b".</summary>
    private static EndPair ByPlace(List<EndPair> pairs)
    {
        if (pairs is not [EndPair first, EndPair outer, ..]) return pairs[0];
        Column middle = first.Target;
        if (middle.Cells.All(cell => cell is "-" or "--" or "->" or "-->" or "=>" or "<->" or "→")) return outer;
        if (first.Shares) return first;
        bool hasFewWords = middle.Kind == ValueKind.Word && middle.Distinct.Count * 3 <= middle.Cells.Length;
        if (hasFewWords && outer.Shares && !middle.Distinct.Overlaps(outer.Target.Distinct)) return outer;
        return pairs.Find(pair => pair.SharesText && pair.Target.Index <= outer.Target.Index) ?? first;
    }

    private static EndPair ByScore(Table table, NetworkReadOptions options, List<EndPair> pairs)
    {
        if (table.Sample.Count == 0) return pairs.MaxBy(pair => pair.Hint)!;
        EndPair best = pairs.MaxBy(pair => pair.Score)!;
        bool isNamed = best.Hint >= EndHints.Plainest - 1;
        bool isUnfit = (best.IsAboutFacts && !best.SharesText) || (!best.HoldsNames && pairs.Count > 1);
        if ((isUnfit && !isNamed) || (best.Source.Kind == ValueKind.Date && best.Hint < EndHints.Plainest))
            throw NoPair(table);

        // Ids score below names only because numbers prove less, so a pair that is as well named stays a rival.
        bool IsRival(EndPair pair) =>
            pair.Score > best.Score - 1 || (isNamed && pair.Hint >= best.Hint && pair.Shares && !pair.IsAboutFacts);
        List<EndPair> rivals =
            [.. pairs.Where(IsRival).DistinctBy(pair => (pair.Source, ContactSeries.Stem(pair.Target)))];
        return rivals.Count > 1 ? Settle(table, options, rivals) : best;
    }

    /// <summary>Of several pairs, the one that holds the cases, or else the one that the others describe.</summary>
    private static EndPair Settle(Table table, NetworkReadOptions options, List<EndPair> rivals)
    {
        if (options.CaseCells?.Invoke() is { Count: > 0 } caseColumns)
        {
            int Held(EndPair pair) => caseColumns.Max(cells => cells.Count(pair.Holds));
            int most = rivals.Max(Held);
            rivals = rivals.FindAll(pair => Held(pair) * 2 >= most);
        }

        IEnumerable<EndPair> plainestFirst = rivals.OrderBy(pair => pair.Source.Heading.Main.Length > 1)
            .Take(MostRivals);
        return plainestFirst.FirstOrDefault(pair => rivals.TrueForAll(other => other == pair || pair.Determines(other)))
            ?? throw table.HeaderError($"The edges could be between {rivals[0]}, or between {rivals[1]}. {Ask}");
    }

    private static void Report(Reading reading, EndPair ends, Column[] targets, List<Column> unused)
    {
        List<Column> alike =
            unused.FindAll(column =>
                column.Kind is ValueKind.Code or ValueKind.Word && column.Distinct.Any(ends.Holds));
        string others = alike.Count > 0 ? $", but nodes also stand in {Column.List(alike)}" : "";
        if (targets.Length > 1)
            reading.Note($"Each of {Column.List(targets)} is read as a contact of {ends.Source}{others}. {Otherwise}");
        else if (alike.Count > 0 || (ends.Hint < EndHints.Named && unused.Count > 0))
            reading.Note($"Edges are read from {ends}{others}. {Otherwise}");
    }

    private static InputException NoPair(Table table) => table.HeaderError(
        table.Header is [string first, string second, ..] && NodeTable.IsNodeHeading(first)
            && CaseColumns.IsHeading(second)
            ? "This looks like a list of cases, not a network. The network comes first on the command line."
            : $"No two of the columns {Column.List(table.Columns)} hold the same kind of names. {Ask}");
}
