using System.Text.RegularExpressions;

namespace PatientZero.Formats;

/// <summary>
/// Reads Cytoscape's table of edges, whose ends stand only in each edge's name: "A (interacts with) B".
/// </summary>
internal static partial class CytoscapeTable
{
    /// <summary>Null for any other table.</summary>
    public static LoadedNetwork? TryRead(Table table, NetworkReadOptions options)
    {
        if (options is not { SourceColumn: null, TargetColumn: null, Header: not false }) return null;
        if (table.Sample is not [SampleRow header, _, ..] || !header.Cells.Contains("interaction")) return null;
        int names = Array.FindIndex(header.Cells, heading => heading is "name" or "shared name");
        if (names < 0 || EndHints.Find(header.Cells) is not null) return null;
        if (!table.Sample.Skip(1).All(row => EdgeName().IsMatch(row[names]))) return null;

        table.Begin(0, isHeader: true);
        int weights = EdgeSink.WantedWeights(options) is string wanted ? table.Require(wanted, "--weights") : -1;
        table.Record(("source", names), ("target", names), ("weight", weights));
        var sink = new EdgeSink(table.Reading, options, NetworkFormat.EdgeList);
        var numbers = Numbers.For(table.Reading, options, table.Values(weights));
        if (table.Find("weight") is int unused and >= 0) sink.NoteUnusedWeights(table.Describe(unused));
        while (table.Next() is Row row)
        {
            Match ends = EdgeName().Match(row.Text(names));
            if (!ends.Success) throw table.Reading.Error(row.Line, "The edge's name is not like 'A (relation) B'.");
            double weight = weights < 0 ? 1 : numbers.Weight(row[weights], row.Line);
            int from = sink.Node(ends.Groups[1].Value, row.Line);
            sink.Connect(from, sink.Node(ends.Groups[2].Value, row.Line), weight, Direction.Unstated);
        }

        return sink.Finish();
    }

    [GeneratedRegex(@"^([^()]+) \([^()]*\) ([^()]+)$")]
    private static partial Regex EdgeName();
}
