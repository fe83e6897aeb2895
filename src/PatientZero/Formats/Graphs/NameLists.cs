using System.Text.RegularExpressions;

namespace PatientZero.Formats;

/// <summary>
/// Cells that hold several names, as in "P02; P03". A mark is a separator only where the values show it.
/// </summary>
internal static partial class NameLists
{
    private static readonly string[] Marks = [";", "|", "\n", ",", " and ", "&", "/", "+", " "];

    /// <summary>Whether some cell of one column lists a value of the other.</summary>
    public static bool Overlap(Column one, Column other) => Lists(one, other) || Lists(other, one);

    /// <summary>
    /// What separates names in the cells of <paramref name="column"/>; empty if each cell is one name.
    /// </summary>
    public static string[] MarksIn(Column column, Column other)
    {
        // A list as Python or JSON writes it needs no other sign, however short it is.
        static bool IsList(string cell) => cell is "[]" or ['[', '\'' or '"', .., '\'' or '"', ']'];
        if (column.Values.Length > 0 && column.Distinct.All(IsList)) return [","];
        string[] marks = [];
        foreach (string mark in Marks)
        {
            string[] pieces = [.. column.Distinct.SelectMany(cell => Split(cell, marks))];
            if (Array.Exists(pieces, Has(mark)) && Separates(mark, pieces, column, other)) marks = [.. marks, mark];
        }

        return marks;
    }

    public static string[] Split(string cell, string[] marks)
    {
        if (marks.Length == 0) return [cell];
        string[] parts = (cell is ['[', .., ']'] ? cell[1..^1] : cell)
            .Split(marks, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return cell is ['[', .., ']']
            ? [.. parts.Select(part => part.Trim('\'', '"')).Where(part => part.Length > 0)]
            : parts;
    }

    private static bool Separates(string mark, string[] pieces, Column column, Column other)
    {
        string[] lists = Array.FindAll(pieces, Has(mark));
        HashSet<string> singles = [.. pieces.Concat(other.Distinct).Where(cell => !Has(mark)(cell))];
        string[] parts = [.. lists.SelectMany(cell => Split(cell, Marks[Array.IndexOf(Marks, mark)..]))];
        if (parts.Length <= lists.Length || lists.All(cell => Thousands().IsMatch(cell))) return false;

        // Ids with digits show it by their form, though "1/2" may be one id; words only by a mark that names seldom
        // hold.
        HashSet<string> forms = [.. singles.Select(Form)];
        bool inOther = other.Distinct.Any(cell => Has(mark)(cell));
        if (parts.All(part => part.Any(char.IsDigit) && forms.Contains(Form(part))))
            return parts.Any(part => !Numbers.IsWhole(part)) || (!inOther && mark is not ("/" or "+"));
        parts = [.. lists.SelectMany(cell => Split(cell, [mark]))];
        if (inOther || parts.Length <= lists.Length || !parts.All(part => char.IsLetterOrDigit(part[0]))) return false;
        bool areContacts = EndHints.NamesOthers(column.Heading) && EndHints.NamesContacts(column.Heading);
        return mark switch
        {
            ";" or "|" or "\n" => areContacts || parts.Any(singles.Contains),
            "," or " and " or "&" => parts.Count(singles.Contains) * 2 > parts.Length
                || (areContacts && (parts.Any(singles.Contains) || column.Heading.Main[^1].EndsWith('s'))),
            _ => areContacts && parts.All(singles.Contains),
        };
    }

    /// <summary>Also sees through the 7.0 that pandas writes for 7 in a column with gaps.</summary>
    private static bool Lists(Column column, Column other) => column.Distinct.Take(50).Any(cell =>
        cell.EndsWith(".0", StringComparison.Ordinal) ? other.Distinct.Contains(cell[..^2])
        : column.Kind != ValueKind.Date && cell.AsSpan().ContainsAny(";|,\n") && Split(cell, Marks[..4])
            .Any(other.Distinct.Contains));

    private static Predicate<string> Has(string mark) => cell => cell.Contains(mark, StringComparison.Ordinal);

    /// <summary>P01 and K7 both have the form a9.</summary>
    private static string Form(string name) => Digits().Replace(Letters().Replace(name, "a"), "9");

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex("^[0-9]{1,2}([, ][0-9]{3})+$")]
    private static partial Regex Thousands();
}
