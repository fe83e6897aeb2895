namespace PatientZero.Networks;

/// <summary>The times that a contact log covers, in its own unit; in days, where they are dates.</summary>
/// <param name="AreDates">Whether the times are dates.</param>
/// <param name="First">The earliest time.</param>
/// <param name="Last">The latest time, with the ends of intervals.</param>
/// <param name="EndsWithInstant">Whether an instant falls on the latest time, which a step must then include.</param>
/// <param name="Tick">The largest length of which all differences between times are multiples.</param>
/// <param name="LongestInterval">The length of the longest contact.</param>
internal sealed record LogClock(
    bool AreDates, double First, double Last, bool EndsWithInstant, double Tick, double LongestInterval)
{
    /// <summary>The end of the log, for steps of this length: the last instant lasts a tick, or a step if less.</summary>
    public double End(double stepLength = double.PositiveInfinity) =>
        EndsWithInstant ? Last + Math.Min(Tick, stepLength) : Last;

    public Moment At(double time) => new(time, AreDates);

    /// <summary>A length of time: a plain number, or for dates, in the largest unit of which it holds at least one.</summary>
    public string Describe(double length)
    {
        if (!AreDates) return $"{length:G6}";
        (string Name, double InDay)[] units = [("day", 1), ("hour", 24), ("minute", 1440), ("second", Moment.SecondsPerDay)];
        (string name, double inDay) = units.FirstOrDefault(unit => length * unit.InDay > 0.999_999, units[^1]);
        string count = $"{length * inDay:G4}";
        return $"{count} {name}{(count == "1" ? "" : "s")}";
    }

    /// <summary>The value of a moment on this clock. The name is for the error.</summary>
    /// <exception cref="InputException">One is a date and the other is not.</exception>
    public double Read(Moment moment, string name) => moment.IsDate == AreDates
        ? moment.Value
        : throw new InputException(
            $"{name} is {moment}, {(moment.IsDate ? "a date" : "a number")}, but the times of the contacts are "
            + $"{(AreDates ? "dates" : "numbers")}, from {At(First)} to {At(Last)}. Write both alike.");

    public static LogClock Of(ContactColumns rows, int count, bool areDates)
    {
        if (count == 0) return new LogClock(areDates, 0, 0, EndsWithInstant: true, Tick: 1, LongestInterval: 0);
        double first = double.PositiveInfinity, last = double.NegativeInfinity, lastInstant = last, longest = 0;
        for (int row = 0; row < count; row++)
        {
            Contact contact = rows[row];
            first = Math.Min(first, contact.Begin);
            last = Math.Max(last, contact.End);
            longest = Math.Max(longest, contact.End - contact.Begin);
            if (contact.IsInstant) lastInstant = Math.Max(lastInstant, contact.Begin);
        }

        if (double.IsInfinity(last - first))
            throw new InputException("The times of the contacts lie further apart than a number can hold.");
        double tick = first == last ? 1 : TickOf(rows, count, first, PartsOfUnit(first, last, areDates));
        return new LogClock(areDates, first, last, lastInstant == last, tick, longest);
    }

    /// <summary>Into how many parts the unit can be cut before rounding shows: a double holds 14 safe digits.</summary>
    private static double PartsOfUnit(double first, double last, bool areDates)
    {
        if (areDates) return 1000 * Moment.SecondsPerDay;
        double digits = Math.Ceiling(Math.Log10(Math.Max(Math.Abs(first), Math.Abs(last))));
        return Math.Pow(10, Math.Min(14 - digits, 300));
    }

    private static double TickOf(ContactColumns rows, int count, double first, double parts)
    {
        long tick = 0;
        foreach (double[] times in rows.Ends is null ? [rows.Begins] : new[] { rows.Begins, rows.Ends })
        {
            for (int row = 0; row < count && tick != 1; row++)
                tick = GreatestCommonDivisor((long)Math.Round((times[row] - first) * parts), tick);
        }

        return Math.Max(tick, 1) / parts;
    }

    private static long GreatestCommonDivisor(long a, long b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);
}
