using System.Text;

namespace PatientZero.Formats.Writing;

/// <summary>Writes a network as GraphML, alone or with each node's state and its place in a ranking.</summary>
internal static class GraphMLWriter
{
    // Gephi shows "label" and Cytoscape "name"; networkx goes by the id.
    private static readonly (string Name, string Type)[] NodeKeys =
    [
        ("label", "string"), ("name", "string"), ("state", "string"), ("onset", "double"),
        ("rank", "int"), ("score", "double"), ("probability", "double"), ("credible", "boolean"), ("chosen", "boolean"),
    ];

    public static void Write(TextWriter output, Network network) => Write(output, network, [], () =>
    {
        for (int node = 0; node < network.NodeCount; node++)
            output.Write($"    <node id=\"{Escape(network.NameOf(node))}\"/>\n");
    });

    /// <summary>A ranking is for drawing, so a log is summed.</summary>
    public static void Write(TextWriter output, Snapshot snapshot, LocateResult result) =>
        Write(output, snapshot.Network.WithoutTimes(), NodeKeys, () => WriteNodes(output, snapshot, result));

    private static void Write(TextWriter output, Network network, (string Name, string Type)[] nodeKeys,
        Action writeNodes)
    {
        string[] edgeKeys = NetworkWriter.Attributes(network);
        output.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        foreach ((string name, string type) in nodeKeys) WriteKey(output, "node", name, type);
        foreach (string name in edgeKeys)
            WriteKey(output, "edge", name, name != "weight" && network.Log!.Clock.AreDates ? "string" : "double");
        output.Write($"  <graph id=\"G\" edgedefault=\"{(network.IsDirected ? "directed" : "undirected")}\">\n");
        writeNodes();
        foreach ((string from, string to, Cell[] values) in NetworkWriter.Rows(network, keepIsolated: false))
        {
            string data = string.Concat(edgeKeys.Zip(values, (key, value) => Data(key, value.Text)));
            output.Write($"    <edge source=\"{Escape(from)}\" "
                + $"target=\"{Escape(to)}\"{(data.Length > 0 ? $">{data}</edge>" : "/>")}\n");
        }

        output.Write("  </graph>\n</graphml>\n");
    }

    private static void WriteNodes(TextWriter output, Snapshot snapshot, LocateResult result)
    {
        Dictionary<string, RankedSource> ranking = result.Ranking.ToDictionary(source => source.Node);
        HashSet<string>? credible = result.CredibleSet?.Nodes.ToHashSet(), chosen = result.Sources?.ToHashSet();
        double firstDate = snapshot.OnsetsAreDates ? snapshot.Onsets.Values.DefaultIfEmpty().Min() : 0;
        for (int node = 0; node < snapshot.Network.NodeCount; node++)
        {
            string name = snapshot.Network.NameOf(node), escaped = Escape(name);
            RankedSource? source = ranking.GetValueOrDefault(name);
            string Member(HashSet<string>? set) => set is null ? "" : set.Contains(name) ? "true" : "false";
            string[] values =
            [
                escaped, escaped, snapshot.StateOf(node).ToString().ToLowerInvariant(),
                SafeText.Number(snapshot.Onsets.TryGetValue(node, out double onset) ? onset - firstDate : null),
                SafeText.Number(source?.Rank), SafeText.Number(source?.Score), SafeText.Number(source?.Probability), Member(credible), Member(chosen),
            ];
            output.Write($"    <node id=\"{escaped}\">{string.Concat(NodeKeys.Zip(values, (key, value) => Data(key.Name, value)))}</node>\n");
        }
    }

    private static void WriteKey(TextWriter output, string domain, string name, string type) =>
        output.Write($"  <key id=\"{name}\" for=\"{domain}\" attr.name=\"{name}\" attr.type=\"{type}\"/>\n");

    private static string Data(string key, string value) => value.Length == 0 ? "" : $"<data key=\"{key}\">{value}</data>";

    private static string Escape(string text) =>
        text.All(char.IsLetterOrDigit) ? text : new StringBuilder(SafeText.ForFile(text))
            .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("\t", "&#9;").Replace("\n", "&#10;").ToString();
}
