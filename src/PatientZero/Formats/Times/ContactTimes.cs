using System.Buffers.Text;
using System.Text;

namespace PatientZero.Formats;

/// <summary>One time of a log. A date is its day, which many rows share, and the part of that day.</summary>
/// <param name="Day">Null for a plain number.</param>
/// <param name="Value">The number, or what to add to the day; NaN for an empty cell.</param>
internal readonly record struct Stamp(ContactTimes.DayText? Day, double Value)
{
    public static Stamp None => new(null, double.NaN);

    /// <summary>False while the order of day and month is open.</summary>
    public bool IsSettled => Day is null || Day.Number is not null;

    public double Time => (Day?.Number ?? 0) + Value;
}

/// <summary>
/// Reads the times of a log row by row. Each day's text is parsed once, so millions of dates cost little.
/// </summary>
internal sealed class ContactTimes
{
    private const int LongestTime = 100;

    private readonly Reading _reading;
    private readonly ReadOptions _options;
    private readonly Numbers _numbers;
    private readonly Func<string, string>? _spell;
    private readonly Dictionary<string, DayText> _days = [];

    /// <summary>The first cells tell whether the times are numbers or dates.</summary>
    public ContactTimes(IEnumerable<TimeCell> sample, string heading, Reading reading, ReadOptions options)
    {
        (_reading, _options) = (reading, options);
        TimeCell[] cells = [.. sample.Where(cell => !IsOpen(cell.Text))];
        _spell = DigitDates.Speller(cells, heading, reading, options);
        _numbers = Numbers.For(reading, options, cells.Select(cell => cell.Text));
        AreDates = _spell is not null || cells.Count(cell => !Numbers.IsNumber(cell.Text)) * 2 > cells.Length;
    }

    public bool AreDates { get; }

    public Stamp Read(ReadOnlySpan<byte> cell, long line)
    {
        if (_options.Placeholders is { Count: > 0 } && Placeholders.IsOwn(Encoding.UTF8.GetString(cell), _options))
            return Stamp.None;
        if (!AreDates) return ReadNumber(cell, line);
        if (_spell is not null) cell = Encoding.UTF8.GetBytes(_spell(Encoding.UTF8.GetString(cell)));
        if (cell.IsEmpty || (cell[^1] is < (byte)'0' or > (byte)'9' && cell[0] is < (byte)'0' or > (byte)'9'
            && IsOpen(Encoding.UTF8.GetString(cell))))
        {
            return Stamp.None;
        }

        if (cell.Length > LongestTime) throw NoTime(cell, line);
        Span<char> letters = stackalloc char[cell.Length];
        letters = letters[..Encoding.UTF8.GetChars(cell, letters)];
        (int dayEnd, int clockStart) = Dates.SplitAtClock(letters);
        double clock = clockStart == letters.Length ? 0 : Dates.Clock(letters[clockStart..])
            ?? throw NoTime(cell, line);
        if (!_days.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters[..dayEnd], out DayText? day))
            day = Learn(letters[..dayEnd].ToString(), line) ?? throw NoTime(cell, line);
        return new Stamp(day, clock);
    }

    public double Length(ReadOnlySpan<byte> cell, long line) =>
        _numbers.Read(Encoding.UTF8.GetString(cell), line, "duration");

    /// <summary>Gives every day its number, now that all have been seen.</summary>
    public void Settle()
    {
        if (_days.Count == 0) return;
        DateOrder order = DateOrders.Choose([.. _days.Values.Select(day => day.Cell)], _reading, _options.DateOrder,
            "time");
        foreach (DayText day in _days.Values) day.Number = Dates.Read(day.Cell.Text, order);
        if (!Placeholders.AreGuessed(_options)) return;
        HashSet<double> odd = Outliers.In(_days.Values.Select(day => day.Number!.Value), areDates: true);
        if (_days.Values.FirstOrDefault(day => odd.Contains(day.Number!.Value)) is not DayText stray) return;
        string far = $"The date {Phrase.Quote(stray.Cell.Text)} lies far from the other contacts";
        if (_days.Count > 1 && TimeValues.IsEpoch(stray.Number!.Value))
        {
            throw _reading.Error(stray.Cell.Line,
                $"{far}, and is a usual placeholder. Correct it or remove the row. {Placeholders.ToKeep}");
        }

        if (_days.Count > 1) _reading.Note($"Line {stray.Cell.Line}: {far}. Check it.");
    }

    private static bool IsOpen(string text) =>
        Placeholders.IsUsual(text) || Words.IsOneOf(text, "inf infinity ongoing present");

    private Stamp ReadNumber(ReadOnlySpan<byte> cell, long line)
    {
        if (Utf8Parser.TryParse(cell, out long whole, out int used) && used == cell.Length)
            return new Stamp(null, whole);
        if (_numbers.TryPlain(cell, out double number)) return new Stamp(null, number);
        string text = Encoding.UTF8.GetString(cell);
        if (IsOpen(text)) return Stamp.None;
        return Dates.IsTime(text)
            ? throw _reading.Error(
                line, $"The time {Phrase.Quote(text)} is a date, but others are numbers. Write all alike.")
            : new Stamp(null, _numbers.Read(text, line, "time"));
    }

    private DayText? Learn(string text, long line)
    {
        DateOrder[] orders = _options.DateOrder is DateOrder given ? [given] : Enum.GetValues<DateOrder>();
        double[] readings = [.. orders.Select(order => Dates.Read(text, order)).OfType<double>().Distinct()];
        if (readings.Length == 0) return null;
        return _days[text] = new DayText(new TimeCell(text, line)) { Number = readings is [double only] ? only : null };
    }

    private InputException NoTime(ReadOnlySpan<byte> cell, long line)
    {
        string text = Encoding.UTF8.GetString(cell);
        string fault = Numbers.IsNumber(text) ? "is a number, but others are dates"
            : Dates.IsTimeOfDay(text) ? "has no date. If that is in another column, name both, as in --times date,time"
            : $"is neither a number nor a valid date{(_options.DateOrder is null ? "" : " in the order given")}";
        return _reading.Error(
            line, $"The time {Phrase.Quote(text)} {fault}. Write all times like 12, or all like 2024-01-31 14:30.");
    }

    /// <summary>A day as the file spells it.</summary>
    internal sealed class DayText(TimeCell cell)
    {
        public TimeCell Cell => cell;

        public double? Number { get; set; }
    }
}
