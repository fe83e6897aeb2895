using System.Text.RegularExpressions;

namespace PatientZero.Formats;

/// <summary>
/// Rows that belong to a header though they stand below it: units, tags, or a second tier of headings.
/// </summary>
internal static partial class HeaderRows
{
    private static readonly Vocabulary CoreTags = new(
        "date indicator meta loc adm* org contact affected status group item description value event country "
            + "beneficiary");

    public static bool AreUnits(string[] cells) =>
        cells.All(cell => cell is "" or "-" or ['(', .., ')'] or ['[', .., ']'] && !cell.Any(char.IsDigit))
        && cells.Any(cell => cell.Length > 2);

    /// <summary>The Humanitarian Exchange Language puts a tag such as #date+onset under each heading.</summary>
    public static bool AreTags(string[] cells) => cells.All(cell => cell.Length == 0 || Tag().IsMatch(cell))
        && cells.Any(cell => cell.Contains('+', StringComparison.Ordinal)
        || (cell.Length > 0 && CoreTags.Has(cell[1..])));

    /// <summary>Whether a row has new words, and no digit, where the rows below have ids, numbers or dates.</summary>
    public static bool AreLabels(SampleRow row, List<SampleRow> below)
    {
        if (row.Cells.Length < 2 || below.Count < 2 || row.Cells.Any(cell => cell.Any(char.IsDigit))) return false;
        List<SampleRow> body = below[Math.Min(2, below.Count - 2)..];
        if (body.Exists(other =>
            row.Cells.Index().Any(cell => cell.Item.Length > 0 && other.Cells.Take(200).Contains(cell.Item))))
        {
            return false;
        }

        int[] coded = [.. Enumerable.Range(0, Math.Min(row.Cells.Length, 200)).Where(column =>
            body.Exists(other => other[column].Any(char.IsDigit))
            && body.TrueForAll(other => other[column].Any(char.IsDigit) || Placeholders.IsUsual(other[column])))];
        return coded.Count(column => !Placeholders.IsUsual(row[column])) >= (HasUsualWord(row) ? 1 : 2)
            && coded.All(column => row[column].Length == 0 || !Placeholders.IsUsual(row[column]));
    }

    public static bool HasUsualWord(SampleRow row) =>
        row.Cells.Select(cell => new Heading(cell))
            .Any(heading => EndHints.NamesNodes(heading) || heading.Has(Heading.Clock));

    /// <summary>
    /// A heading that spans several columns, or stands over each of them, is completed by the row below.
    /// </summary>
    public static string[] Join(string[] upper, string[] lower)
    {
        bool isTier = lower.Length > upper.Length || upper.Skip(1).Contains("")
            || upper.Distinct().Count() < upper.Length;
        if (!isTier || AreUnits(lower) || AreTags(lower)) return upper;
        string[] joined = new string[Math.Max(upper.Length, lower.Length)];
        string group = "";
        for (int column = 0; column < joined.Length; column++)
        {
            string over = upper.ElementAtOrDefault(column) ?? "", under = lower.ElementAtOrDefault(column) ?? "";
            if (over.Length > 0 || under.Length == 0) group = over;
            joined[column] = under.Contains(group, StringComparison.OrdinalIgnoreCase) ? under
                : $"{group} {under}".Trim();
        }

        return joined;
    }

    [GeneratedRegex(@"^#[a-z][a-z0-9_]*( *\+[a-z0-9_]+)*$")]
    private static partial Regex Tag();
}
