using PatientZero.Networks;

namespace PatientZero.Formats;

/// <summary>
/// Passes timed contacts on. Those whose date is ambiguous so far, or that have no end, wait for the log's end.
/// </summary>
internal sealed class TimedSink(EdgeSink sink, ContactTimes times, Reading reading)
{
    private readonly List<Waiting> _waiting = [];
    private readonly Tally _endless = new();
    private double _last = double.NegativeInfinity;
    private bool _wholeDays = times.AreDates;
    private bool _hasIntervals;

    public ContactTimes Times => times;

    /// <summary>An instant has the same <paramref name="begin"/> and <paramref name="end"/>.</summary>
    public void Add(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, Stamp begin, Stamp end, double weight,
        Direction direction, long line)
    {
        if (double.IsNaN(begin.Value))
        {
            throw reading.Error(line, "The contact has no time. Give it one or remove it; to read the contacts without "
                + "times, leave out --times.");
        }

        if (begin.IsSettled && end.IsSettled && !double.IsNaN(end.Value))
            sink.Add(from, to, Checked(begin.Time, end.Time, weight, line), direction, line);
        else _waiting.Add(new Waiting(sink.Node(from, line), sink.Node(to, line), begin, end, weight, direction, line));
    }

    public void Finish()
    {
        times.Settle();
        foreach (Waiting contact in _waiting)
            _last = Math.Max(_last, double.MaxNumber(contact.Begin.Time, contact.End.Time));
        foreach ((int from, int to, Stamp begin, Stamp end, double weight, Direction direction, long line) in _waiting)
        {
            if (double.IsNaN(end.Value)) _endless.Add(line);
            sink.Connect(from, to, Checked(begin.Time, double.IsNaN(end.Value) ? _last : end.Time, weight, line),
                direction);
        }

        _waiting.Clear();
        _waiting.TrimExcess();
        sink.TimesAreDates = times.AreDates;
        _endless.Report(
            reading, $"the contact has no end, so it lasts until the log ends ({new Moment(_last, times.AreDates)}).");
        if (_wholeDays && _hasIntervals)
        {
            reading.Note("The dates have no time of day, so a contact ends as its last date begins; one within a day "
                + "is an instant.");
        }
    }

    private Contact Checked(double begin, double end, double weight, long line)
    {
        if (!(end >= begin) || !double.IsFinite(end))
        {
            throw reading.Error(line, $"The contact ends at {new Moment(end, times.AreDates)}, before it begins "
                + $"at {new Moment(begin, times.AreDates)}.");
        }

        _last = Math.Max(_last, end);
        _hasIntervals |= end > begin;
        _wholeDays = _wholeDays && double.IsInteger(begin) && double.IsInteger(end);
        return new Contact(begin, end, weight);
    }

    private readonly record struct Waiting(int From, int To, Stamp Begin, Stamp End, double Weight, Direction Direction,
        long Line);
}
