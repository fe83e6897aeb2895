using PatientZero.Networks;

namespace PatientZero.Estimators.Posterior;

/// <summary>The times of the onsets and tests, which must be on one clock with the contacts and the options.</summary>
/// <param name="First">The earliest onset or positive test.</param>
/// <param name="Last">The latest onset or test.</param>
/// <param name="AreDates">Whether the clock is a calendar.</param>
/// <param name="AreWhole">Whether all times lie whole units apart.</param>
/// <param name="LongestLag">How long after its infection an onset can well be.</param>
internal sealed record RecordTimes(double? First, double? Last, bool AreDates, bool AreWhole, double LongestLag)
{
    /// <exception cref="InputException">The clocks cannot be matched.</exception>
    public static RecordTimes Of(SourceProblem problem)
    {
        (Snapshot snapshot, LocateOptions options) = (problem.Snapshot, problem.Options);
        double[] onsets = [.. snapshot.Onsets.Values];
        double[] tests = [.. options.Tests.Select(test => test.Time.Value)];
        double[] all = [.. onsets, .. tests];
        if (all.Length > 0 && !double.IsFinite(all.Max() - all.Min()))
            throw new InputException("The onsets or tests lie too far apart to compute with.");

        bool areDates = RequireOneKind(problem);
        double lag = options.AllDelays.Onset is Delay delay ? delay.Mean + (4 * delay.Deviation) : 0;
        if (problem.Network.Log is ContactLog log)
        {
            RequireOverlap(log.Clock, onsets, "onsets", lag, options);
            RequireOverlap(log.Clock, tests, "tests", lag, options);
        }

        IEnumerable<double> signs =
            onsets.Concat(options.Tests.Where(test => test.Positive).Select(test => test.Time.Value));
        bool whole = all.All(time => Math.Abs(Math.IEEERemainder(time - all[0], 1)) < 1e-6);
        return new RecordTimes(signs.Min(time => (double?)time), all.Max(time => (double?)time), areDates, whole, lag);
    }

    /// <summary>Refuses an onset that no infection between the start and the snapshot can explain.</summary>
    public static InputException OutOfTime(SourceProblem problem, Horizon horizon, int node)
    {
        Moment At(double time) => new(time, horizon.AreDates);
        return new InputException(
            $"The onset of '{problem.Network.NameOf(node)}' is {At(problem.Snapshot.Onsets[node])}, but the outbreak "
            + $"runs from {At(horizon.Grid.Start)} at the earliest to the snapshot at {At(horizon.Grid.End)}. "
            + "Check --start, --as-of and --steps, or give --onset-delay.");
    }

    private static bool RequireOneKind(SourceProblem problem)
    {
        LocateOptions options = problem.Options;
        List<(string Name, bool IsDate)> clocks =
            [.. options.Tests.Select(test => ("a test's time", test.Time.IsDate))];
        if (problem.Network.Log is ContactLog log) clocks.Add(("a contact's time", log.Clock.AreDates));
        if (options.Start is TimeRange start) clocks.Add(("the start", start.Earliest.IsDate));
        if (options.AsOf is Moment asOf) clocks.Add(("the time of the snapshot", asOf.IsDate));

        // A program gives dated onsets as plain day numbers, which no count of days from a start could be taken for.
        bool likeDays = problem.Snapshot.Onsets.Values.All(onset => onset > new DateOnly(1000, 1, 1).DayNumber);
        if (problem.Snapshot.Onsets.Count > 0 && (problem.Snapshot.OnsetsAreDates || !likeDays))
            clocks.Add(("an onset", problem.Snapshot.OnsetsAreDates));
        string? date = clocks.Find(clock => clock.IsDate).Name, number = clocks.Find(clock => !clock.IsDate).Name;
        return date is null || number is null
            ? date is not null
            : throw new InputException(
                $"The clocks differ: {date} is a date, but {number} is a number. Write both alike.");
    }

    private static void RequireOverlap(LogClock clock, double[] times, string name, double lag, LocateOptions options)
    {
        double span = clock.End() - clock.First, end = Math.Max(clock.End(), options.AsOf?.Value ?? clock.Last);
        if (times.Length == 0) return;
        bool overlaps = times.Max() >= Math.Min(clock.First, options.Start?.Earliest.Value ?? clock.First)
            && times.Min() <= end + lag + span;
        if (overlaps && times.Min() >= clock.First - (4 * span) && times.Max() <= end + lag + (4 * span)) return;
        throw new InputException(
            $"The {name} run from {clock.At(times.Min())} to {clock.At(times.Max())}, but the contacts from "
            + $"{clock.At(clock.First)} to {clock.At(clock.Last)}. They must share one clock and unit.");
    }
}
