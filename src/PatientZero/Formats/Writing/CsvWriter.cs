using System.Buffers;

namespace PatientZero.Formats.Writing;

/// <summary>Writes rows as RFC 4180 has them, with text guarded against spreadsheet formulas.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\"\t\n#%`{");
    private static readonly SearchValues<char> NeedQuotesAmongSpaces = SearchValues.Create(",;|\"\t\n#%`{ ");

    public static void WriteRow(TextWriter output, params IEnumerable<Cell> cells)
    {
        output.Write(string.Join(',', cells.Select(cell => cell.IsNumber ? cell.Text
            : Quote(SafeText.ForSpreadsheet(SafeText.ForFile(cell.Text)), NeedQuotes, cell.IsName))));
        output.Write('\n');
    }

    /// <summary>A name for a table whose cells are set apart by spaces, in quotes if it would not read back without them.</summary>
    public static string AmongSpaces(string text, bool isName = false) =>
        Quote(SafeText.ForTerminal(text.StartsWith('\'') ? SafeText.ForSpreadsheet(text) : text), NeedQuotesAmongSpaces,
            isName);

    private static string Quote(string text, SearchValues<char> special, bool isName = false) =>
        (isName && Placeholders.MayBe(text.TrimStart('\'')))
        || text.AsSpan().ContainsAny(special) || text.StartsWith("//", StringComparison.Ordinal)
        || text.AsSpan().Trim().Length != text.Length
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
}

/// <summary>One cell of a table. Text may come from a user and needs guarding; a number never does.</summary>
internal readonly record struct Cell(string Text, bool IsNumber)
{
    /// <summary>
    /// A node's name is put in quotes if it could pass for a placeholder, which tells the readers that it is none.
    /// </summary>
    public bool IsName { get; init; }

    public static Cell Of(Moment time) => time.IsDate ? (Cell)time.ToString() : time.Value;

    public static implicit operator Cell(string? text) => new(text ?? "", IsNumber: false);

    public static implicit operator Cell(double? number) => new(SafeText.Number(number), IsNumber: true);
}
