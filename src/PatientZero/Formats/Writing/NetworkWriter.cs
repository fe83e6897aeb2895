using PatientZero.Networks;

namespace PatientZero.Formats.Writing;

/// <summary>
/// Writes networks. In a table, a node without edges is a self-loop, which readers drop while keeping the node.
/// </summary>
internal static class NetworkWriter
{
    public static void WriteEdgeList(TextWriter output, Network network)
    {
        foreach ((string from, string to, _) in Rows(network, keepIsolated: true))
            output.Write($"{CsvWriter.AmongSpaces(from, isName: true)} {CsvWriter.AmongSpaces(to, isName: true)}\n");
    }

    public static void WriteCsv(TextWriter output, Network network)
    {
        static Cell Name(string name) => new(name, IsNumber: false) { IsName = true };
        CsvWriter.WriteRow(output, ["source", "target", .. Attributes(network)]);
        foreach ((string from, string to, Cell[] values) in Rows(network, keepIsolated: true))
            CsvWriter.WriteRow(output, [Name(from), Name(to), .. values]);
    }

    public static void WriteNodeLinkJson(TextWriter output, Network network) => JsonLine.Write(output, json =>
    {
        string[] attributes = Attributes(network);
        json.WriteBoolean("directed", network.IsDirected);
        if (network.IsTimed) json.WriteBoolean("multigraph", true);
        json.WriteObjects("nodes", Enumerable.Range(0, network.NodeCount), node => json.WriteString("id", network.NameOf(node)));
        json.WriteObjects("edges", Rows(network, keepIsolated: false), edge =>
        {
            json.WriteString("source", edge.From);
            json.WriteString("target", edge.To);
            foreach ((string name, Cell value) in attributes.Zip(edge.Values))
            {
                json.WritePropertyName(name);
                if (value.IsNumber) json.WriteRawValue(value.Text);
                else json.WriteStringValue(value.Text);
            }
        });
    });

    /// <summary>The names of the values that each row has.</summary>
    public static string[] Attributes(Network network) => network.Log switch
    {
        null => network.IsWeighted ? ["weight"] : [],
        { HasIntervals: true } log => log.HasWeights ? ["start", "end", "weight"] : ["start", "end"],
        var log => log.HasWeights ? ["time", "weight"] : ["time"],
    };

    /// <summary>A row for each edge, or for each contact of a timed network.</summary>
    public static IEnumerable<(string From, string To, Cell[] Values)> Rows(Network network, bool keepIsolated)
    {
        ContactLog? log = network.Log;
        for (int node = 0; node < network.NodeCount; node++)
        {
            string name = network.NameOf(node);
            if (keepIsolated && network.Neighbours(node).IsEmpty && network.Incoming.Of(node).IsEmpty)
            {
                yield return (name, name,
                    Values(network, new Contact(log?.Clock.First ?? 0, log?.Clock.First ?? 0, 1)));
            }

            for (int arc = network.Outgoing.Starts[node]; arc < network.Outgoing.Starts[node + 1]; arc++)
            {
                int other = network.Outgoing.Targets[arc];
                if (!network.IsDirected && other < node) continue;
                (int first, int end) = log?.RowsOf(arc) ?? (0, 1);
                for (int row = first; row < end; row++)
                {
                    yield return (name, network.NameOf(other),
                        Values(network, log?[row] ?? new Contact(0, 0, network.Outgoing.WeightOf(arc))));
                }
            }
        }
    }

    private static Cell[] Values(Network network, Contact contact) => Array.ConvertAll(Attributes(network), name =>
        name == "weight" ? contact.Weight
            : Cell.Of(network.Log!.Clock.At(name == "end" ? contact.End : contact.Begin)));
}
