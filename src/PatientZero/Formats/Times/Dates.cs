using System.Buffers;
using System.Globalization;

namespace PatientZero.Formats;

/// <summary>Reads dates as people write them, as days counted like <see cref="DateOnly.DayNumber"/>. The machine's locale and zone play no part.</summary>
internal static class Dates
{
    private static readonly SearchValues<char> ClockLetters = SearchValues.Create("0123456789:.");

    private static readonly string[] Months =
    [
        "january januar janvier enero janeiro gennaio januari", "february februar fevrier febrero fevereiro febbraio februari",
        "march marz mrz mars marzo marco maart", "april avril abril aprile", "may mai mayo maio maggio mei", "june juni juin junio junho giugno",
        "july juli juillet julio julho luglio", "august aout agosto augustus", "september septembre septiembre setembro settembre",
        "october oktober octobre octubre outubro ottobre", "november novembre noviembre novembro", "december dezember decembre diciembre dezembro dicembre",
    ];

    /// <summary>Whether the text is a date or a time of day, and no plain number.</summary>
    public static bool IsTime(string text) =>
        Numbers.Plain(text) is null && (Enum.GetValues<DateOrder>().Any(order => Read(text, order) is not null) || (text.Length <= 12 && Clock(text) is not null));

    /// <summary>Null if it is no date. The order settles only what the text leaves open.</summary>
    public static double? Read(string text, DateOrder order)
    {
        if (text.Length is < 5 or > 60) return null;
        (int dayEnd, int clockStart) = SplitAtClock(text);
        return (clockStart == text.Length ? 0 : Clock(text.AsSpan(clockStart))) is double clock
            ? Day(text[..dayEnd], order) + clock : null;
    }

    /// <summary>Whether the text is a time without a day. Excel puts those on the eve of its calendar.</summary>
    public static bool IsTimeOfDay(string text) =>
        (text.StartsWith("1899-12-3", StringComparison.Ordinal) && text.Length > 11)
            || (text.Length <= 20 && Clock(text) is not null);

    /// <summary>Where the day ends and the time of day starts; both are the length if there is no time.</summary>
    public static (int DayEnd, int ClockStart) SplitAtClock(ReadOnlySpan<char> text)
    {
        int colon = text.IndexOf(':');
        if (colon <= 0) return (text.Length, text.Length);
        int start = text[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1;

        // SAS and web servers join the two with a colon: 29FEB2024:14:30:00.
        bool isJoint = colon - start > 2
            || (start > 0 && text[start - 1] != 'T' && char.IsLetter(text[start - 1]) && text.Count(':') == 3);
        return isJoint ? (colon, colon + 1) : (text[..start].TrimEnd("T ,").Length, start);
    }

    /// <summary>A time such as 14:30, 2:30:05.5 PM or 14:30+02:00, in days; with a zone, from midnight UTC.</summary>
    public static double? Clock(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAnyExcept(ClockLetters) is int other and >= 0 ? other : text.Length;
        ReadOnlySpan<char> rest = text[end..].Trim();
        Span<Range> parts = stackalloc Range[4];
        int count = text[..end].Split(parts, ':');
        double seconds = 0;
        if (count is not (2 or 3) || !int.TryParse(text[parts[0]], out int hour)
            || !int.TryParse(text[parts[1]], out int minute))
        {
            return null;
        }

        if (count == 3 && !double.TryParse(text[parts[2]], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture,
            out seconds))
        {
            return null;
        }

        if (hour > 24 || minute > 59 || seconds >= 61) return null;
        if (rest is ['A' or 'a' or 'P' or 'p', 'M' or 'm', ..])
        {
            hour = (hour % 12) + (rest[0] is 'P' or 'p' ? 12 : 0);
            rest = rest[2..].Trim();
        }

        return ((hour * 60) + minute - Zone(rest) + (seconds / 60)) / 1440;
    }

    private static int? Day(string text, DateOrder order)
    {
        var numbers = new List<string>();
        int? month = null;
        foreach (string part in Parts(text))
        {
            if (Numbers.IsWhole(part)) numbers.Add(part);
            else if (month is null && MonthOf(part) is int named) month = named;
            else if (!Words.IsOneOf(part, "st nd rd th of de at mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday 年 月 日 년 월 일")) return null;
        }

        return (month, numbers) switch
        {
            (null, [{ Length: 8 } all]) => Day(all[..4], all[4..6], all[6..]),
            (null, [{ Length: 4 } year, string second, string third]) => Day(year, second, third),
            (null, [string first, string second, string third]) => order switch
            {
                DateOrder.DayFirst => Day(third, second, first),
                DateOrder.MonthFirst => Day(third, first, second),
                _ => Day(first, second, third),
            },
            (int named, [{ Length: 4 } year, string day]) => Day(year, $"{named}", day),
            (int named, [string day, string year]) => order == DateOrder.YearFirst && year.Length == 2 ? Day(day, $"{named}", year) : Day(year, $"{named}", day),
            _ => null,
        };
    }

    private static int? Day(string yearText, string monthText, string dayText)
    {
        if (yearText.Length is not (2 or 4) || monthText.Length > 2 || dayText.Length > 2) return null;
        (int year, int month, int day) = (Whole(yearText), Whole(monthText), Whole(dayText));

        // As POSIX has it: 69 is 1969, and 68 is 2068.
        if (yearText.Length == 2) year += year < 69 ? 2000 : 1900;
        return year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day).DayNumber : null;
    }

    /// <summary>Minutes ahead of UTC, as in Z, UTC, +02:00 or GMT-0500; 0 for no text.</summary>
    private static int? Zone(ReadOnlySpan<char> text)
    {
        if (text.StartsWith("UTC", StringComparison.OrdinalIgnoreCase)
            || text.StartsWith("GMT", StringComparison.OrdinalIgnoreCase))
        {
            text = text[3..].Trim();
        }

        if (text is [] or ['Z' or 'z']) return 0;
        if (text is not (['+' or '-', _, _] or ['+' or '-', _, _, _, _] or ['+' or '-', _, _, ':', _, _])) return null;
        int minutes = 0;
        bool isZone = int.TryParse(text[1..3], NumberStyles.None, null, out int hours)
            && (text.Length == 3 || int.TryParse(text[^2..], NumberStyles.None, null, out minutes));
        return isZone ? (text[0] == '+' ? 1 : -1) * ((hours * 60) + minutes) : null;
    }

    /// <summary>Runs of digits and runs of letters.</summary>
    private static IEnumerable<string> Parts(string text)
    {
        for (int start = 0, end; start < text.Length; start = end)
        {
            bool digits = char.IsAsciiDigit(text[start]), letters = char.IsLetter(text[start]);
            for (end = start + 1; end < text.Length && (digits ? char.IsAsciiDigit(text[end]) : letters && char.IsLetter(text[end]));) end++;
            if (digits || letters || text[start] is not (' ' or '-' or '/' or '.' or ',' or '\u00A0')) yield return text[start..end];
        }
    }

    private static int? MonthOf(string word)
    {
        string key = Words.Key(word);
        int[] months = [.. Enumerable.Range(1, 12).Where(month => key.Length >= 3 && $" {Months[month - 1]}".Contains($" {key}", StringComparison.Ordinal))];
        return months is [int only] ? only : null;
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);
}
