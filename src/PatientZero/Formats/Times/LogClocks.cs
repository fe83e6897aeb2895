using PatientZero.Networks;

namespace PatientZero.Formats;

/// <summary>Checks that the times of onsets or tests can be on the clock of a contact log.</summary>
internal static class LogClocks
{
    /// <summary>How long after a log's end, in days, an illness caught in it may still show.</summary>
    private const double LongestDelay = 120;

    /// <summary><paramref name="what"/> names the times, in the plural.</summary>
    public static void Match(LogClock log, double[] times, bool areDates, Reading reading, string what)
    {
        if (times.Length == 0) return;
        (double first, double last) = (times.Min(), times.Max());
        string contacts = $"from {log.At(log.First)} to {log.At(log.Last)}";
        string remedy = what == "onsets" ? ", or add --onset-column none" : "";
        if (areDates != log.AreDates)
        {
            throw reading.Error(
                $"The {what} are {Kind(areDates)}, but the times of the contacts are {Kind(log.AreDates)}, {contacts}. "
                + $"The two must share a clock: write both alike{remedy}.");
        }

        double span = Math.Max(log.Last - log.First, log.Tick);
        bool areEarly = last < (areDates ? Math.Floor(log.First) : log.First - log.Tick)
            && (times.Length > 1 || last < log.First - span);
        if (areEarly || first > log.Last + Math.Max(span, areDates ? LongestDelay : 30 * log.Tick))
        {
            throw reading.Error(
                $"The {what} run from {log.At(first)} to {log.At(last)}, but the contacts {contacts}. The two must "
                    + "share a clock: "
                + $"give both in one unit and from one zero{remedy}.");
        }

        if (!areDates && last > first && (last - first) * 1000 < span)
        {
            reading.Note(
                $"The {what} span only {last - first}, and the contacts {span}. Check that both are in one unit.");
        }
    }

    private static string Kind(bool areDates) => areDates ? "dates" : "numbers";
}
