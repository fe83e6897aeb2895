using System.Globalization;

namespace PatientZero;

/// <summary>A point in time: a plain number in any unit, or a date. Numbers and dates convert to it.</summary>
/// <param name="Value">The number; for a date, days as <see cref="DateOnly.DayNumber"/> counts them.</param>
/// <param name="IsDate">Whether it is a date. The time of day is then the fraction of the value.</param>
public readonly record struct Moment(double Value, bool IsDate = false)
{
    internal const double SecondsPerDay = 86_400;

    /// <summary>A plain number.</summary>
    public static implicit operator Moment(double value) => new(value);

    /// <summary>The midnight at which a day begins.</summary>
    public static implicit operator Moment(DateOnly day) => new(day.DayNumber, IsDate: true);

    /// <summary>A date and a time of day, whatever its zone.</summary>
    public static implicit operator Moment(DateTime time) =>
        new(DateOnly.FromDateTime(time).DayNumber + time.TimeOfDay.TotalDays, IsDate: true);

    /// <summary>The number, or the date in ISO 8601, to the second, without the time if that is midnight.</summary>
    public override string ToString()
    {
        double seconds = Math.Round(Value * SecondsPerDay);
        if (!IsDate || !(seconds >= 0 && seconds <= DateTime.MaxValue.Ticks / TimeSpan.TicksPerSecond))
            return Value.ToString("G15", CultureInfo.InvariantCulture);
        string format = seconds % SecondsPerDay == 0 ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss";
        return new DateTime((long)seconds * TimeSpan.TicksPerSecond).ToString(format, CultureInfo.InvariantCulture);
    }
}
