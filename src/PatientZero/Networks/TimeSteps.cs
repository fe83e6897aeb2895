namespace PatientZero.Networks;

/// <summary>
/// A stretch of a log's time, cut into steps. Step k covers [Start + k·Length, Start + (k+1)·Length). A node that is
/// infected in step k has its onset at the start of step k+1, and the source has its own at <see cref="Start"/>.
/// </summary>
/// <param name="Start">When step 0 begins.</param>
/// <param name="Length">The length of a step.</param>
/// <param name="Count">The number of steps.</param>
/// <param name="End">When the snapshot was taken. No contact counts from then on, which may cut the last step.</param>
internal sealed record TimeSteps(double Start, double Length, int Count, double End)
{
    public const int MostSteps = 10_000;

    /// <summary>A few units in the last place of a double: what sums of times and lengths can be off by.</summary>
    private const double Rounding = 1e-15;

    public TimeSteps(double start, double length, int count)
        : this(start, length, count, start + (count * length))
    {
    }

    public double TimeOf(int step) => Start + (step * Length);

    /// <summary>The steps from the start to a time. One that misses a boundary by rounding alone is put on it.</summary>
    public double Position(double time)
    {
        double position = (time - Start) / Length, boundary = Math.Round(position);
        return Math.Abs(position - boundary) * Length <= Slack(time) ? boundary : position;
    }

    /// <summary>The step in which a time falls: below 0 before the start, and from Count on after the last step.</summary>
    public int StepOf(double time) => (int)Math.Floor(Position(time));

    /// <summary>Whether an instant falls in some step, and before the snapshot.</summary>
    public bool Holds(double time) => (uint)StepOf(time) < Count && time < End - Slack(time);

    /// <summary>The same steps, without the first few.</summary>
    public TimeSteps From(int step) => this with { Start = TimeOf(step), Count = Count - step };

    /// <summary>
    /// The steps that what is given fixes. What it leaves open is chosen: the start is the log's first time, the
    /// snapshot is taken at the log's end, and the length is <see cref="StepLengths.Choose"/>'s.
    /// </summary>
    /// <exception cref="InputException">The values contradict each other, or give no step or too many.</exception>
    public static TimeSteps Fit(LogClock clock, double? start, double? length, int? count, double? asOf)
    {
        if (start is null && asOf - (count * length) is double implied)
            return new TimeSteps(implied, length!.Value, count!.Value, asOf!.Value);
        double from = start ?? clock.First;
        if (asOf is null && length is not null && count is not null)
            return new TimeSteps(from, length.Value, count.Value);

        double to = asOf ?? clock.End(length ?? double.PositiveInfinity);
        if (to <= from)
        {
            throw new InputException(
                $"{(start is null ? "The contacts begin" : "The outbreak starts")} at {clock.At(from)}, which is not "
                + $"before {(asOf is null ? "the end of the contacts" : "the snapshot")}, at {clock.At(asOf ?? clock.Last)}.");
        }

        var open = new TimeSteps(from, length ?? (to - from) / count ?? StepLengths.Choose(clock, to - from), 0, to);
        double needed = asOf is null && count is null && clock.EndsWithInstant
            ? Math.Floor(open.Position(clock.Last)) + 1
            : Math.Ceiling(open.Position(to));
        needed = Math.Max(1, needed);
        string stretch = $"From {clock.At(from)} to {clock.At(to)} there are {needed:N0} steps of {clock.Describe(open.Length)}";
        if (needed > MostSteps)
            throw new InputException($"{stretch}, and {MostSteps:N0} is the limit. Give a longer step or a later start.");
        if (count is not null && count != needed)
            throw new InputException($"{stretch}, but steps is {count}. Leave one of the four out.");
        return new TimeSteps(from, open.Length, (int)needed, asOf ?? open.TimeOf((int)needed));
    }

    private double Slack(double time) => Rounding * Math.Max(Math.Abs(time), Math.Abs(Start));
}
