using System.Text;

namespace PatientZero.Formats;

/// <summary>The times of the edges of a graph file, from the attributes that --times names.</summary>
internal sealed class AttributeTimes(Reading reading, NetworkReadOptions options)
{
    private readonly List<(TimeCell Begin, string End)> _edges = [];
    private readonly string[]? _asked = options.Times is null ? null : TimeColumns.Names(options.Times);
    private readonly HashSet<string> _keys = [];
    private string? _end;

    /// <summary>Called for each edge in turn.</summary>
    public void Add(IEnumerable<(string Key, string Value)> attributes, long line)
    {
        (string begin, string end) = ("", "");
        foreach ((string key, string value) in attributes)
        {
            if (_keys.Count < 100 && _keys.Add(key) && IsEnd(key)) _end ??= key;
            if (key.Equals(_asked?[0], StringComparison.OrdinalIgnoreCase)) begin = value;
            if (key == _end) end = value;
        }

        if (_asked is not null) _edges.Add((new TimeCell(begin, line), end));
    }

    /// <summary>Null without --times.</summary>
    public TimedSink? Open(EdgeSink sink)
    {
        if (_asked is null)
        {
            if (_keys.FirstOrDefault(key => Words.IsOneOf(key, $"{ContactLogs.TimeWords} start")) is string unused)
                sink.NoteUnusedTimes(unused);
            return null;
        }

        string? absent = _edges.TrueForAll(edge => edge.Begin.Text.Length == 0) ? _asked[0]
            : _asked is [_, not "none"] && _end is null ? _asked[1] : null;
        if (absent is not null)
        {
            throw reading.Error($"No edge has the attribute {Phrase.Quote(absent)} for "
                + $"--times.{(_keys.Count > 0 ? $" They have {Phrase.List(_keys)}." : "")}");
        }

        reading.Columns.Add(("time", _asked[0]));
        if (_end is not null) reading.Columns.Add(("end", _end));
        return new TimedSink(
            sink, new ContactTimes(_edges.Take(1000).Select(edge => edge.Begin), _asked[0], reading, options), reading);
    }

    public void Pass(TimedSink sink, int edge, string from, string to, double weight, Direction direction)
    {
        ((string text, long line), string last) = _edges[edge];
        Stamp begin = sink.Times.Read(Encoding.UTF8.GetBytes(text), line);
        Stamp end = _end is null ? begin
            : TimeColumns.DurationUnitOf(_end, sink.Times.AreDates, reading) is double unit
                ? begin with { Value = begin.Value + (unit * sink.Times.Length(Encoding.UTF8.GetBytes(last), line)) }
                : sink.Times.Read(Encoding.UTF8.GetBytes(last), line);
        sink.Add(Encoding.UTF8.GetBytes(from), Encoding.UTF8.GetBytes(to), begin, end, weight, direction, line);
    }

    private bool IsEnd(string key) => _asked switch
    {
        [_, string end] => key.Equals(end, StringComparison.OrdinalIgnoreCase),
        [string begin] => TimeColumns.ArePartners(new Heading(begin), new Heading(key)),
        _ => false,
    };
}
