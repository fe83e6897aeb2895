using System.Globalization;

namespace PatientZero.Formats;

/// <summary>A cell that holds a time, and where it stands.</summary>
internal readonly record struct TimeCell(string Text, long Line);

/// <summary>
/// Tells the order of day, month and year from a whole column, since one date such as 25/01/2024 settles all.
/// </summary>
internal static class DateOrders
{
    private const string Ask = "Say which with --date-order dmy, mdy or ymd.";

    /// <summary>An order in which every cell is a date. <paramref name="what"/> names the cells in errors.</summary>
    public static DateOrder Choose(IReadOnlyList<TimeCell> cells, Reading reading, DateOrder? given, string what)
    {
        DateOrder[] orders = given is DateOrder order ? [order] : Enum.GetValues<DateOrder>();
        Dictionary<DateOrder, double?[]> days =
            orders.ToDictionary(each => each, each => cells.Select(cell => Dates.Read(cell.Text, each)).ToArray());
        List<DateOrder> whole = [.. orders.Where(each => !days[each].Contains(null))];
        if (whole.Count == 0) throw Unreadable(cells, [.. days.Values], reading, given is not null, what);

        // A year of two digits seldom comes first: only where dashes mimic ISO 8601, or the dates then fit together
        // better.
        bool mimicsIso = cells.Any(cell => cell.Text.Split(' ')[0] is [_, _, '-', >= '0' and <= '9', _, '-', _, _]);
        if (whole is [_, .., DateOrder.YearFirst] && !mimicsIso
            && whole[..^1].Min(each => Span(days[each])) <= Math.Max(300, 10 * Span(days[DateOrder.YearFirst])))
        {
            whole.Remove(DateOrder.YearFirst);
        }

        double?[] chosen = days[whole[0]];
        for (int i = 0; i < cells.Count; i++)
        {
            if (whole.Select(each => days[each][i]).FirstOrDefault(day => day != chosen[i]) is double other)
            {
                throw reading.Error(cells[i].Line,
                    $"The date {Phrase.Quote(cells[i].Text)} could be {Spell(chosen[i])} or {Spell(other)}. {Ask}");
            }
        }

        foreach (DateOrder rejected in orders.Except(whole))
            CheckNotDecidedBySlip(cells, chosen, days[rejected], reading);
        return whole[0];
    }

    /// <summary>One slip of the pen must not turn a week of March into the third days of seven months.</summary>
    private static void CheckNotDecidedBySlip(IReadOnlyList<TimeCell> cells, double?[] chosen, double?[] rejected,
        Reading reading)
    {
        TimeCell[] against = [.. cells.Where((_, i) => rejected[i] is null).DistinctBy(cell => cell.Text)];
        double spanAsChosen = Span(chosen.Where((_, i) => rejected[i] is not null));
        if (against.Length > Math.Max(1, cells.Count / 20) || spanAsChosen < 28 || spanAsChosen < 10 * Span(rejected))
            return;
        throw reading.Error(
            against[0].Line,
            $"Only {Phrase.Quote(against[0].Text)} decides the order of day and month, and the other dates fit "
                + "together better "
            + $"the other way round. Correct it if it is a slip. {Ask}");
    }

    private static double Span(IEnumerable<double?> days) => days.Max() - days.Min() ?? 0;

    private static InputException Unreadable(
        IReadOnlyList<TimeCell> cells, double?[][] readings, Reading reading, bool orderGiven, string what)
    {
        TimeCell[] bad = [.. cells.Where((_, i) => readings.All(days => days[i] is null))];
        foreach ((string text, long line) in bad.Where(cell => !Numbers.IsNumber(cell.Text)))
        {
            return Dates.IsTime($"{text} 2024") ? NoYear(new TimeCell(text, line), reading) : reading.Error(
                line,
                $"The {what} {Phrase.Quote(text)} is neither a number nor a valid "
                    + $"date{(orderGiven ? " in the order given" : "")}. "
                + $"Write it like 12 or 2024-01-31{(what == "onset" ? ", or leave it empty if it is unknown" : "")}.");
        }

        if (bad.Length > 0)
        {
            return reading.Error(bad[0].Line,
                $"The {what} {Phrase.Quote(bad[0].Text)} is a number, but others are dates. Write all alike.");
        }

        (TimeCell one, TimeCell other) =
            (cells[Array.IndexOf(readings[0], null)], cells[Array.IndexOf(readings[1], null)]);
        return reading.Error(
            one.Line,
            $"The dates {Phrase.Quote(one.Text)} and {Phrase.Quote(other.Text)} (line {other.Line}) have day and month "
                + "in different "
            + "orders. Write all alike.");
    }

    public static InputException NoYear(TimeCell cell, Reading reading) =>
        reading.Error(cell.Line, $"The date {Phrase.Quote(cell.Text)} has no year. Write it like 2024-01-31.");

    private static string Spell(double? day) =>
        DateOnly.FromDayNumber((int)Math.Clamp(day!.Value, 0, DateOnly.MaxValue.DayNumber))
        .ToString("d MMMM yyyy", CultureInfo.InvariantCulture);
}
