using System.Numerics;

namespace PatientZero.Formats;

/// <summary>Tells a log of "time, node, node" from a list of "node, node, weight" where no header says which it is.</summary>
internal static class ContactLogs
{
    public const string TimeWords =
        "t time timestamp datetime date day timestep step ts unixtime epoch contacttime contactdate";

    private const int EnoughRows = 20;

    /// <summary>Spaces cut "2024-01-31 10:00" into two columns.</summary>
    public static bool StartsWithDateAndClock(Table table) =>
        table is { Header: null, UsualWidth: >= 4 } && table.Values(0).All(Dates.IsTime)
        && table.Values(1).All(cell => cell.Contains(':', StringComparison.Ordinal) && Dates.IsTime(cell));

    /// <summary>Where the content leaves it open, asking for weights says that the third column holds them.</summary>
    public static bool StartsWithTime(Table table, bool wantsWeights)
    {
        List<SampleRow> rows = table.Sample;
        if (table.UsualWidth < 3 || rows.Any(row => row.Cells.Length == 2) || EdgeListReader.StatedDirection(table) != Direction.Unstated) return false;
        string[] times = [.. table.Values(0)], firsts = [.. table.Values(1)], seconds = [.. table.Values(2)];
        if (times.All(Dates.IsTime) && !firsts.Any(Dates.IsTime)) return true;
        if (!times.All(time => Numbers.Plain(time) is not null)) return false;
        if (Path.GetFileName(table.Reading.File).ToUpperInvariant().Split('.', '_', '-').Contains("TIJ")) return true;

        // In a log the second and third columns draw on the same nodes, and a node never meets itself.
        HashSet<string> left = [.. firsts], right = [.. seconds], moments = [.. times];
        int shared = left.Count(right.Contains);
        if (rows.Count(row => row[1] == row[2]) > rows.Count / 100) return false;
        if (!firsts.Concat(seconds).Any(Numbers.IsNumber)) return shared > 0;
        if (!firsts.Concat(seconds).All(Numbers.IsWhole)) return false;

        double[] clock = [.. times.Select(time => Numbers.Plain(time)!.Value)];
        bool rising = clock.Zip(clock.Skip(1)).Count(pair => pair.Second < pair.First) <= rows.Count / 100;
        bool apart = moments.Count(time => left.Contains(time) || right.Contains(time)) * 2 < moments.Count;
        bool evenPace = times.CountBy(time => time).SkipLast(1).DistinctBy(moment => moment.Value).Count() == 1;
        bool alike = shared * 10 >= (evenPace && moments.Count < left.Count ? 1 : 3) * Math.Max(left.Count, right.Count);
        bool later = clock.Min() > firsts.Concat(seconds).Max(node => Numbers.Plain(node)!.Value);
        if (apart && shared > 0 && (Ticks(clock, rising) || (rising && clock[0] is > 9e8 and < 5e12 && later))) return true;
        if (!rising || !alike || moments.Count < 2) return false;

        bool pairsRecur = rows.DistinctBy(row => (row[1], row[2])).Count() * 10 < rows.Count * 9;
        bool edgesRecur = rows.DistinctBy(row => (row[0], row[1])).Count() < rows.Count;
        if (apart && (later || (pairsRecur && rows.Count >= EnoughRows))) return true;
        if (wantsWeights || (rows.Count < EnoughRows ? !(apart && edgesRecur) : !(apart || edgesRecur || evenPace))) return false;
        throw table.Reading.Error(
            "The columns could be 'time, node, node' or 'node, node, weight'. Say which with --network-format contact-log or --network-format edge-list.");
    }

    /// <summary>Whether the times fall on a regular beat, as a sensor's 20 seconds do.</summary>
    private static bool Ticks(double[] clock, bool rising) =>
        clock.All(time => double.IsInteger(time) && Math.Abs(time) < 1e15) && clock.Distinct().Count() is int distinct && distinct >= (rising ? 2 : 10)
        && clock.Aggregate(BigInteger.Zero, (beat, time) => BigInteger.GreatestCommonDivisor(beat, (long)(time - (distinct > 3 ? clock[0] : 0)))) >= 5;
}
