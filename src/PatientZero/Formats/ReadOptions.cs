namespace PatientZero;

/// <summary>How to read a file. Whatever is left null is told from the content.</summary>
public abstract record ReadOptions
{
    private protected ReadOptions()
    {
    }

    /// <summary>The encoding of a file that has no byte-order mark and is not UTF-8, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>What separates the cells of a row. A space stands for any run of spaces and tabs.</summary>
    public char? Separator { get; init; }

    /// <summary>The decimal mark of numbers in a table: a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether a table starts with the names of its columns.</summary>
    public bool? Header { get; init; }

    /// <summary>The sheet of a workbook, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The order of dates that could be read more than one way.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// Values that stand for no node or no time, beside the usual ones such as Unknown, -99 and 1900-01-01. An empty
    /// list takes even those, and outliers, as they stand.
    /// </summary>
    public IReadOnlyList<string>? Placeholders { get; init; }

    /// <summary>Stops the reading.</summary>
    public CancellationToken Cancellation { get; init; }
}
