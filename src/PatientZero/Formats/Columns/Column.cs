namespace PatientZero.Formats;

/// <summary>What most of a column's values are.</summary>
internal enum ValueKind
{
    Empty,
    Whole,
    Fraction,
    Date,
    TimeOfDay,

    /// <summary>Text with digits, such as P01.</summary>
    Code,
    Word,
}

/// <summary>One column of a table's sample: its heading, and what its values show.</summary>
internal sealed class Column
{
    private const int ValuesJudged = 60;

    public Column(Table table, int index)
    {
        Index = index;
        Name = table.Describe(index);
        Heading = new Heading(table.Header?.ElementAtOrDefault(index) ?? "");
        Cells = [.. table.Sample.Select(row => row[index])];
        Values = Array.FindAll(Cells, cell => !Placeholders.IsUsual(cell));
        Distinct = [.. Values];
        int stride = 1 + (Values.Length / ValuesJudged);
        Kind = (ValueKind)Table.MostCommon(
            Values.Where((_, row) => row % stride == 0).Select(value => (int)KindOf(value)));
        IsRowNumber = table.IsIndex(index);
        CountsRows = table.CountsRows(index);
    }

    public int Index { get; }

    /// <summary>The heading, or the column's number, for messages.</summary>
    public string Name { get; }

    public Heading Heading { get; }

    /// <summary>One for each row of the sample.</summary>
    public string[] Cells { get; }

    /// <summary>The cells that hold something.</summary>
    public string[] Values { get; }

    public HashSet<string> Distinct { get; }

    public ValueKind Kind { get; }

    /// <summary>Whether its heading says that it only numbers the rows.</summary>
    public bool IsRowNumber { get; }

    /// <summary>Whether it runs 1, 2, 3, as row numbers and some ids do.</summary>
    public bool CountsRows { get; }

    public bool IsNumeric => Kind is ValueKind.Whole or ValueKind.Fraction;

    public bool IsUnique => Distinct.Count == Cells.Length;

    public static ValueKind KindOf(string value)
    {
        if (Numbers.IsWhole(value)) return ValueKind.Whole;
        if (!value.Any(char.IsDigit)) return ValueKind.Word;
        if (Numbers.IsNumber(value)) return Numbers.Plain(value) % 1 == 0 ? ValueKind.Whole : ValueKind.Fraction;
        return Dates.IsTimeOfDay(value) ? ValueKind.TimeOfDay : Dates.IsTime(value) ? ValueKind.Date : ValueKind.Code;
    }

    public static string List(IEnumerable<Column> columns) => Phrase.List(columns.Select(column => column.Name), 6);

    public override string ToString() => Phrase.Quote(Name);
}
