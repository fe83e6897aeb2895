namespace PatientZero.Formats;

/// <summary>A column of times, read as a whole: all numbers or all dates, and null for each placeholder.</summary>
internal sealed record TimeValues(double?[] Values, bool AreDates)
{
    // Where programs start or end their calendars, and so what they show for no date.
    private static readonly HashSet<int> Epochs =
    [
        .. new DateOnly[]
        {
            new(1, 1, 1), new(1582, 10, 14), new(1601, 1, 1), new(1753, 1, 1), new(1800, 1, 1), new(1899, 12, 30),
            new(1899, 12, 31), new(1900, 1, 1), new(1901, 1, 1), new(1904, 1, 1), new(1960, 1, 1), new(1969, 12, 31),
            new(1970, 1, 1), new(2099, 12, 31), new(2999, 12, 31), new(9999, 1, 1), new(9999, 9, 9), new(9999, 12, 31),
        }.Select(day => day.DayNumber),
    ];

    public static bool IsEpoch(double day) => Epochs.Contains((int)Math.Floor(day));

    /// <summary>As in 0000-00-00, 99/99/9999, and Excel's 00/01/1900 for a cell that holds 0.</summary>
    public static bool IsNoDate(string text)
    {
        if (text is "0:00" or "00:00" or "00:00:00") return true;
        string[] parts = text.Split(' ', 'T')[0].Split('-', '/', '.');
        if (parts.Length != 3 || !parts.All(Numbers.IsWhole) || Numbers.IsNumber(text)) return false;
        return parts.All(part => part.Trim('0').Length == 0)
            || parts.All(part => part.Trim('9').Length == 0 && part.Length > 1)
            || (parts.Contains("1900") && parts.Any(part => part is "0" or "00"));
    }

    /// <summary><paramref name="what"/> names the cells in errors.</summary>
    public static TimeValues Read(IReadOnlyList<TimeCell> cells, string heading, Reading reading, ReadOptions options,
        string what)
    {
        bool guesses = Placeholders.AreGuessed(options);
        bool IsNone(TimeCell cell) => Placeholders.IsOwn(cell.Text, options) || (guesses && IsNoDate(cell.Text));
        bool IsCode(TimeCell cell) => guesses && (cell.Text == "0" || Placeholders.IsCode(cell.Text));
        TimeCell[] real = [.. cells.Where(cell => !IsNone(cell) && !IsCode(cell))];
        Func<string, string>? spell = DigitDates.Speller(real, heading, reading, options);
        if (spell is null && real.All(cell => Numbers.IsNumber(cell.Text)))
        {
            var numbers = Numbers.For(reading, options, cells.Select(cell => cell.Text));
            return new([.. cells.Select(cell => IsNone(cell) ? (double?)null
                : numbers.Read(cell.Text, cell.Line, what))], false);
        }

        // A placeholder has no say in the order of day and month.
        string Text(TimeCell cell) => spell?.Invoke(cell.Text) ?? cell.Text;
        double? Epoch(TimeCell cell) =>
            Enum.GetValues<DateOrder>().Take(2).Select(order => Dates.Read(Text(cell), order))
                .FirstOrDefault(day => day is double known && IsEpoch(known));
        TimeCell[] dates = [.. real.Where(cell => Epoch(cell) is null).Select(cell => cell with { Text = Text(cell) })];
        DateOrder order = dates.Length == 0 ? DateOrder.DayFirst
            : DateOrders.Choose(dates, reading, options.DateOrder, what);
        return new([.. cells.Select(cell => IsNone(cell) || IsCode(cell) ? null : Dates.Read(Text(cell), order)
            ?? Epoch(cell))], true);
    }
}
