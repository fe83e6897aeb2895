namespace PatientZero.Formats;

/// <summary>Chooses the columns of an edge's ends: the pair that shares its values, with the headings as a hint.</summary>
/// <param name="Source">The first end.</param>
/// <param name="Targets">The second end; several where a row has a column for each contact.</param>
internal sealed record EdgeEnds(int Source, int[] Targets)
{
    private const string Ask = "Name the two ends of an edge with --source-column and --target-column.";
    private const string Otherwise = "To use other columns, add --source-column and --target-column.";
    private const int MostColumns = 80;

    /// <summary><paramref name="taken"/> are the columns that play other parts.</summary>
    public static EdgeEnds Find(Table table, NetworkReadOptions options, IReadOnlyCollection<int> taken)
    {
        int? source = options.SourceColumn is string from ? table.Require(from, "--source-column") : null;
        int? target = options.TargetColumn is string to ? table.Require(to, "--target-column") : null;
        if (source is not null && source == target)
            throw table.Reading.Error("The source and the target are the same column. " + Ask);
        if (source is not null && target is not null) return new EdgeEnds(source.Value, [target.Value]);

        int? given = source ?? target;
        List<Column> free = [.. table.Columns.Where(column => !taken.Contains(column.Index) || column.Index == given)];
        if (free.Count > 2) free.RemoveAll(column => column.IsRowNumber && column.Index != given);
        if (free.Count < 2 && table.Header is null && taken.Count == 0) return new EdgeEnds(0, [1]);
        if (free.Count < 2) throw Unnamed(table);
        List<EndPair> pairs = [.. Pairs(free).Where(pair => given is null || pair.Source.Index == given || pair.Target.Index == given)];
        if (pairs.Count == 0) throw Unnamed(table);
        EndPair best = table.Header is null ? ByPlace(table, pairs) : ByValues(table, options, free, pairs);
        if (given is null)
        {
            int[] targets = Series(table, best, free);
            NoteOtherNodes(table, best, free.Where(column => column != best.Source && !targets.Contains(column.Index)));
            return new EdgeEnds(best.Source.Index, targets);
        }

        int other = best.Source.Index == given ? best.Target.Index : best.Source.Index;
        return new EdgeEnds(source ?? other, [target ?? other]);
    }

    private static IEnumerable<EndPair> Pairs(List<Column> free)
    {
        Column[] columns = [.. free.OrderBy(column => column != free[0] && column != free[1] && !EndHints.NamesNodes(column.Heading))
            .Take(MostColumns).OrderBy(column => column.Index)];
        int[] first = [.. columns.Where(column => column.Kind is not (ValueKind.Date or ValueKind.TimeOfDay)).Take(2).Select(column => column.Index)];
        return from one in columns
               from other in columns
               where one.Index < other.Index
               select new EndPair(one, other, first.SequenceEqual([one.Index, other.Index]));
    }

    /// <summary>Without a header the ends come first, unless a relation stands between them, as in "a -> b".</summary>
    private static EndPair ByPlace(Table table, List<EndPair> pairs)
    {
        if (pairs is not [EndPair first, EndPair second, ..]) return pairs[0];
        Column middle = first.Target;
        bool isArrow = middle.Cells.All(cell => cell is "-" or "--" or "->" or "-->" or "=>" or "<->" or "→");
        bool isRelation = middle.Kind == ValueKind.Word && middle.Distinct.Count * 3 <= table.Sample.Count && second.Shares
            && !first.Shares && !middle.Distinct.Overlaps(second.Target.Distinct);
        return isArrow || isRelation ? second : first.Shares ? first : pairs.Find(pair => pair.SharesText && pair.Target.Index <= second.Target.Index) ?? first;
    }

    private static EndPair ByValues(Table table, NetworkReadOptions options, List<Column> free, List<EndPair> pairs)
    {
        pairs.RemoveAll(pair => IsWithinSeries(pair, free));
        EndPair best = (table.Sample.Count == 0 ? pairs.MaxBy(pair => pair.Hint) : pairs.MaxBy(pair => pair.Score)) ?? throw Unnamed(table);
        if (table.Sample.Count == 0) return best;
        bool isSure = best.Hint >= EndHints.Plainest - 1;
        if (!isSure && ((best.IsAboutFacts && !best.SharesText) || (!best.HoldsNames && free.Count > 2))) throw Unnamed(table);
        if (best.Source.Kind == ValueKind.Date && best.Hint < EndHints.Plainest) throw Unnamed(table);

        List<EndPair> rivals = [.. pairs.Where(pair => pair.Score > best.Score - 1
            || (isSure && pair.Hint >= best.Hint && pair.Shares && !pair.IsAboutFacts))
            .DistinctBy(pair => (pair.Source, Stem(pair.Target)))];
        if (rivals.Count > 1) best = Settle(table, options, rivals);
        if (best.Hint < EndHints.Named && free.Count > 2)
            table.Reading.Note($"Edges are read from {best}. {Otherwise}");
        return best;
    }

    /// <summary>Of several pairs, the one that holds the cases, or else the one that the others merely describe.</summary>
    private static EndPair Settle(Table table, NetworkReadOptions options, List<EndPair> rivals)
    {
        if (options.CaseCells?.Invoke() is { Count: > 0 } columns)
        {
            int Held(EndPair pair) => columns.Max(cells =>
                cells.Count(cell => pair.Source.Distinct.Contains(cell) || pair.Target.Distinct.Contains(cell)));
            int most = rivals.Max(Held);
            rivals = rivals.FindAll(pair => Held(pair) * 2 >= most);
        }

        return rivals.OrderBy(pair => pair.Source.Heading.Main.Length > 1).Take(20).FirstOrDefault(pair => rivals.TrueForAll(other => other == pair || pair.Determines(other)))
            ?? throw table.Reading.Error(
                table.Reading.HeaderLine, $"The edges could be between {rivals[0]}, or between {rivals[1]}. {Ask}");
    }

    /// <summary>contact_1 and contact_2 are not the two ends of an edge if the row says whose contacts they are.</summary>
    private static bool IsWithinSeries(EndPair pair, List<Column> free)
    {
        if (pair.Hint == 0 && pair.Source.Heading.Text != pair.Target.Heading.Text) return false;
        string stem = Stem(pair.Source);
        if (stem != Stem(pair.Target)) return false;
        bool areContacts = EndHints.NamesContacts(pair.Source.Heading);
        bool isRagged = pair.Target.Values.Length < pair.Source.Values.Length || free.Count(column => Stem(column) == stem) > 2;
        return free.Exists(owner => owner.Index < pair.Source.Index && Stem(owner) != stem && owner.Kind == pair.Source.Kind
            && ((areContacts && (isRagged || owner.Heading.Has(Heading.Things)))
                || (!owner.IsNumeric && owner.IsUnique && (areContacts || isRagged) && owner.Distinct.Overlaps(pair.Source.Distinct))));
    }

    private static int[] Series(Table table, EndPair pair, List<Column> free)
    {
        string stem = Stem(pair.Target);
        if (table.Header is null || stem == Stem(pair.Source)) return [pair.Target.Index];

        // A heading such as "Contacts" may stand over several columns.
        IEnumerable<Column> unheaded = table.Columns.Skip(pair.Target.Index + 1).TakeWhile(column =>
            column.Heading.Text.Length == 0 && column.Kind == pair.Target.Kind && EndHints.NamesContacts(pair.Target.Heading));
        Column[] series = [.. free.Where(column => Stem(column) == stem && (column == pair.Target || column.Kind == pair.Target.Kind
            || column.Kind == ValueKind.Empty)).Union(unheaded)];
        if (series.Length > 1)
            table.Reading.Note($"Each of {Column.List(series)} is read as a contact of {pair.Source}. {Otherwise}");
        return [.. series.Select(column => column.Index)];
    }

    private static void NoteOtherNodes(Table table, EndPair ends, IEnumerable<Column> unused)
    {
        Column[] alike = [.. unused.Where(column => column.Kind is ValueKind.Code or ValueKind.Word && table.Header is not null
            && (column.Distinct.Overlaps(ends.Source.Distinct) || column.Distinct.Overlaps(ends.Target.Distinct)))];
        if (alike.Length > 0) table.Reading.Note($"Edges are read from {ends}, but nodes also stand in {Column.List(alike)}. {Otherwise}");
    }

    /// <summary>A heading without the numbers or letters that tell the columns of a series apart.</summary>
    private static string Stem(Column column) =>
        string.Join(' ', column.Heading.Main.Where(word => word.Length > 1 && !Numbers.IsWhole(word))) is { Length: > 0 } stem ? stem : column.Name;

    private static InputException Unnamed(Table table) => table.Header is [_, string second, ..] && CaseColumns.IsHeading(second)
        && NodeTable.IsNodeHeading(table.Header[0])
        ? table.Reading.Error("This looks like a list of cases, not a network. The network comes first on the command line.")
        : table.Reading.Error(
            table.Reading.HeaderLine,
            $"No two of the columns {Column.List(table.Columns)} hold the same kind of names. {Ask}");
}
