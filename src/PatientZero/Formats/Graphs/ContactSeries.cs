namespace PatientZero.Formats;

/// <summary>Columns such as contact_1, contact_2 and contact_3, which list the contacts of a row's own node.</summary>
internal static class ContactSeries
{
    /// <summary>A heading without the numbers or letters that tell the columns of a series apart.</summary>
    public static string Stem(Column column)
    {
        string stem = string.Join(' ', column.Heading.Main.Where(word => word.Length > 1 && !Numbers.IsWhole(word)));
        return stem.Length > 0 ? stem : column.Name;
    }

    /// <summary>Two columns of a series are no edge if an earlier column says whose contacts they are.</summary>
    public static bool Holds(EndPair pair, List<Column> columns)
    {
        (Column first, Column second) = (pair.Source, pair.Target);
        if (pair.Hint == 0 && first.Heading.Text != second.Heading.Text) return false;
        string stem = Stem(first);
        if (stem != Stem(second)) return false;
        bool areContacts = EndHints.NamesContacts(first.Heading);
        bool isList = second.Values.Length < first.Values.Length || columns.Count(each => Stem(each) == stem) > 2;
        bool ByHeading(Column owner) => areContacts && (isList || owner.Heading.Has(Heading.Things));
        bool ByValues(Column owner) =>
            (areContacts || isList) && !owner.IsNumeric && owner.IsUnique && owner.Distinct.Overlaps(first.Distinct);
        return columns.Where(owner => owner.Index < first.Index && owner.Kind == first.Kind && Stem(owner) != stem)
            .Any(owner => ByHeading(owner) || ByValues(owner));
    }

    /// <summary>Numbers before two contacts may be ids of the rows or of the nodes whose contacts these are.</summary>
    public static Column? PossibleOwner(EndPair pair, List<Column> columns) =>
        !EndHints.NamesContacts(pair.Source.Heading) || Stem(pair.Source) != Stem(pair.Target) ? null
        : columns.Find(owner => owner.Index < pair.Source.Index && NodeColumn.IsHeading(owner.Heading)
            && owner.Distinct.Any(pair.Holds));

    /// <summary>The pair's target with the rest of its series, or with the columns that its heading spans.</summary>
    public static Column[] Of(EndPair pair, List<Column> columns, Table table)
    {
        Column target = pair.Target;
        string stem = Stem(target);
        if (table.Header is null || stem == Stem(pair.Source)) return [target];
        IEnumerable<Column> numbered =
            columns.Where(column => Stem(column) == stem && (column.Kind == target.Kind || column.Values.Length == 0));
        IEnumerable<Column> spanned = table.Columns.Skip(target.Index + 1)
            .TakeWhile(column => column.Heading.Text.Length == 0 && column.Kind == target.Kind);
        return [.. EndHints.NamesContacts(target.Heading) ? numbered.Union(spanned) : numbered];
    }
}
