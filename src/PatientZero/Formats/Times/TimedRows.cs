namespace PatientZero.Formats;

/// <summary>Takes the times of a contact from its row.</summary>
internal sealed class TimedRows
{
    private readonly TimeColumns _columns;
    private readonly TimedSink _sink;

    public TimedRows(Table table, TimeColumns columns, EdgeSink sink, ReadOptions options)
    {
        _columns = columns;
        IEnumerable<TimeCell> sample = table.Sample.Select(row => new TimeCell(row[columns.Begin], row.Line));
        _sink = new TimedSink(sink, new ContactTimes(sample, table.Describe(columns.Begin), table.Reading, options),
            table.Reading);
    }

    public void Add(Row row, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, double weight, Direction direction)
    {
        Stamp begin = _sink.Times.Read(_columns.Clock < 0 ? row[_columns.Begin] : DateAndClock(row), row.Line);
        Stamp end = _columns.End < 0 ? begin
            : _columns.DurationUnit is double unit
                ? begin with { Value = begin.Value + (unit * _sink.Times.Length(row[_columns.End], row.Line)) }
            : _sink.Times.Read(row[_columns.End], row.Line);
        _sink.Add(from, to, begin, end, weight, direction, row.Line);
    }

    public void Finish() => _sink.Finish();

    /// <summary>A workbook gives a time of day the date on which its calendar starts.</summary>
    private byte[] DateAndClock(Row row)
    {
        ReadOnlySpan<byte> clock = row[_columns.Clock];
        if (clock.StartsWith("1899-12-3"u8)) clock = Row.Trim(clock[Math.Min(10, clock.Length)..]);
        return clock.IsEmpty ? [.. row[_columns.Begin]] : [.. row[_columns.Begin], (byte)' ', .. clock];
    }
}
