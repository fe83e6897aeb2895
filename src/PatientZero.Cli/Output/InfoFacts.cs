using System.Globalization;
using PatientZero.Formats;
using PatientZero.Networks;

namespace PatientZero.Cli.Output;

/// <summary>What <c>info</c> says of a network and of a snapshot.</summary>
internal static class InfoFacts
{
    public static List<Fact> Of(LoadedNetwork loaded)
    {
        Network network = loaded.Network;
        var shape = NetworkShape.Of(network);
        return
        [
            new("nodes", network.NodeCount),
            new("edges", network.EdgeCount),
            new("components", shape.Components),
            new("largestComponent", shape.LargestComponent),
            new("isolatedNodes", shape.IsolatedNodes),
            new("meanDegree", shape.MeanDegree),
            new("maxDegree", shape.MaxDegree),
            new("directed", network.IsDirected),
            new("weighted", network.IsWeighted),
            new("minWeight", shape.MinWeight),
            new("maxWeight", shape.MaxWeight),
            new("timed", network.IsTimed),
            .. network.Log is ContactLog log ? Of(log) : [],
            new("firstNodes", Enumerable.Range(0, Math.Min(5, network.NodeCount)).Select(network.NameOf).ToArray()),
            new("selfLoopsDropped", loaded.Merged.SelfLoops),
            new("repeatedEdgesMerged", loaded.Merged.Repeats),
            .. Of(loaded.Reading),
        ];
    }

    public static List<Fact> Of(Snapshot snapshot, Reading reading)
    {
        int Count(NodeState state) => snapshot.Cases.Count(node => snapshot.StateOf(node) == state);
        object? Onset(Func<IEnumerable<double>, double> pick) => snapshot.Onsets.Count == 0 ? null
            : !snapshot.OnsetsAreDates ? pick(snapshot.Onsets.Values)
            : DateOnly.FromDayNumber((int)Math.Clamp(pick(snapshot.Onsets.Values), 0, DateOnly.MaxValue.DayNumber)).ToString("O", CultureInfo.InvariantCulture);

        return
        [
            new("cases", snapshot.Cases.Count),
            new("exposed", Count(NodeState.Exposed)),
            new("recovered", Count(NodeState.Recovered)),
            new("unobserved", snapshot.Unobserved.Count),
            new("onsets", snapshot.Onsets.Count),
            new("firstOnset", Onset(Enumerable.Min)),
            new("lastOnset", Onset(Enumerable.Max)),
            new("casesNotInNetwork", snapshot.MissingCases.ToArray()),
            .. Of(reading),
        ];
    }

    private static Fact[] Of(ContactLog log)
    {
        object Time(double time) => log.Clock.AreDates ? log.Clock.At(time).ToString() : time;
        return
        [
            new("contacts", log.Count),
            new("intervals", log.HasIntervals),
            new("firstTime", Time(log.Clock.First)),
            new("lastTime", Time(log.Clock.Last)),
        ];
    }

    private static Fact[] Of(Reading reading) =>
    [
        new("file", reading.File),
        new("format", reading.Format),
        new("compression", reading.Compression),
        new("encoding", reading.Encoding),
        new("sheet", reading.Sheet),
        new("separator", reading.Separator),
        new("headerLine", (double?)reading.HeaderLine),
        new("columns", reading.Columns.ConvertAll(column => new Fact(column.Role, column.Column))),
        new("notes", reading.Notes.ToArray(), JsonOnly: true),
    ];
}
