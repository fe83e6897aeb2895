using System.Text.RegularExpressions;

namespace PatientZero.Formats;

/// <summary>Dates that pass for numbers, such as 29022024 and 29.02. Only a whole column shows what they are.</summary>
internal static partial class DigitDates
{
    private static readonly Vocabulary DateWords = new("date datum fecha");

    private static readonly (Regex Form, string Spelt, bool IsShort)[] Layouts =
    [
        (YearFirstWithClock(), "$1-$2-$3 $4:$5:0$6", false),
        (YearFirst(), "$1-$2-$3", false),
        (YearLast(), "$1/$2/$3", false),
        (ShortYear(), "$1/$2/$3", true),
    ];

    /// <summary>What turns each of these numbers into a date with separators; null if they are plain numbers.</summary>
    public static Func<string, string>? Speller(IReadOnlyList<TimeCell> cells, string heading, Reading reading,
        ReadOptions options)
    {
        if (cells.Count == 0 || !cells.All(cell => Numbers.IsNumber(cell.Text))) return null;
        bool saysDate = new Heading(heading).Has(DateWords);
        bool lacksYear = cells.All(cell => DayAndMonth().IsMatch(cell.Text) && Dates.IsTime($"{cell.Text}.2024"));
        if (lacksYear && options.DecimalMark is null
            && (saysDate || cells.Any(cell => cell.Text is ['0', >= '1' and <= '9', ..])))
        {
            throw DateOrders.NoYear(cells[0], reading);
        }

        bool hasZero = cells.Any(cell => cell.Text[0] == '0');
        if (saysDate && hasZero && cells.All(cell => cell.Text.Length == 4 && Numbers.IsWhole(cell.Text)))
            throw DateOrders.NoYear(cells[0], reading);

        // Six digits are often a date by chance, but seldom all with one year.
        bool shareYear = cells.DistinctBy(cell => cell.Text).Count() > 1
            && cells.DistinctBy(cell => cell.Text[Math.Max(0, cell.Text.Length - 2)..]).Count() == 1;
        foreach ((Regex form, string spelt, bool isShort) in Layouts)
        {
            // Most will do, so that one impossible date is reported and does not make numbers of the rest.
            string Spell(string text) => form.Replace(text, spelt);
            int dates = cells.Count(cell => Dates.IsTime(Spell(cell.Text)));
            if (isShort ? (saysDate || hasZero || shareYear) && dates == cells.Count : dates * 4 >= cells.Count * 3)
                return Spell;
        }

        return null;
    }

    [GeneratedRegex("^((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})([0-9]{2})?$")]
    private static partial Regex YearFirstWithClock();

    [GeneratedRegex("^((?:1[5-9]|20)[0-9]{2})([0-9]{2})([0-9]{2})$")]
    private static partial Regex YearFirst();

    [GeneratedRegex("^([0-9]{1,2})([0-9]{2})((?:19|20)[0-9]{2})$")]
    private static partial Regex YearLast();

    [GeneratedRegex("^([0-9]{2})([0-9]{2})([0-9]{2})$")]
    private static partial Regex ShortYear();

    [GeneratedRegex(@"^[0-9]{1,2}\.[0-9]{1,2}$")]
    private static partial Regex DayAndMonth();
}
