namespace PatientZero.Formats;

/// <summary>
/// Reads GEXF 1.0 to 1.3. A dynamic graph is read as every node and edge that it ever has, with the times of its edges.
/// </summary>
internal sealed class GexfReader(XmlInput xml, GraphDocument graph, Reading reading, bool timed)
{
    private readonly List<(string, string)[]> _spells = [];
    private readonly DeclaredAttributes _nodeKeys = new();
    private readonly DeclaredAttributes _edgeKeys = new();

    public static LoadedNetwork Read(InputFile file, NetworkReadOptions options)
    {
        var graph = new GraphDocument(file.Reading, options, NetworkFormat.Gexf);
        XmlInput.Read(file, xml => new GexfReader(xml, graph, file.Reading, options.Times is not null).ReadRoot());
        return graph.Finish();
    }

    private static Direction DirectionOf(string? type) => type?.ToUpperInvariant() switch
    {
        "DIRECTED" or "DIR" => Direction.Directed,
        "UNDIRECTED" or "MUTUAL" => Direction.Undirected,
        _ => Direction.Unstated,
    };

    private void ReadRoot()
    {
        int graphs = 0;
        foreach (string child in xml.Children())
        {
            if (child != "graph" || graphs++ > 0) continue;
            graph.DefaultDirection = DirectionOf(xml["defaultedgetype"] ?? "undirected");
            if (xml["mode"] == "dynamic")
                reading.Note("The graph changes over time. A weight that changes has its last value.");
            ReadContent([], _nodeKeys);
        }

        if (graphs > 1) reading.Note($"The file holds {graphs} graphs; only the first is read.");
    }

    /// <summary>Reads the children of any element, since nodes may hold nodes and edges of their own.</summary>
    private List<(string, string)> ReadContent(List<(string, string)> attributes, DeclaredAttributes keys)
    {
        foreach (string child in xml.Children())
        {
            long line = xml.Line;
            switch (child)
            {
                case "attributes":
                    ReadDeclarations(xml["class"] == "edge" ? _edgeKeys : _nodeKeys);
                    break;
                case "nodes" or "edges" or "attvalues":
                    ReadContent(attributes, keys);
                    break;
                case "attvalue":
                    string? id = xml["for"] ?? xml["id"];
                    attributes.Add((keys.NameOf(id), xml["value"] ?? ""));

                    // A weight that changes is the attribute with this id, whatever its title.
                    if (id == "weight") attributes.Add((id, xml["value"] ?? ""));
                    break;
                case "spells" or "slices":
                    _spells.AddRange(xml.Children().Select(_ => Times()));
                    break;
                case "node":
                    graph.Declare(xml["id"], line, ReadContent(Own(_nodeKeys, "label"), _nodeKeys));
                    break;
                case "edge":
                    (int from, int to) = (graph.Mention(xml["source"], line), graph.Mention(xml["target"], line));
                    ReadEdge(from, to, line);
                    break;
            }
        }

        return attributes;
    }

    /// <summary>Where times are wanted, each spell of an edge is a contact of its own.</summary>
    private void ReadEdge(int from, int to, long line)
    {
        (Direction direction, (string, string)[] own) = (DirectionOf(xml["type"]), Times());
        _spells.Clear();
        List<(string, string)> attributes = ReadContent(Own(_edgeKeys, "weight"), _edgeKeys);
        if (_spells.Count == 0) _spells.Add(own);
        foreach ((string, string)[] spell in _spells.Take(timed ? int.MaxValue : 1))
            graph.Connect(from, to, line, direction, attributes.Concat(spell));
    }

    private (string, string)[] Times() =>
    [
        .. from name in (string[])["start", "end", "timestamp"]
           let time = xml[name] ?? xml[name + "open"]
           where time is not null
           select (name, time),
    ];

    private List<(string, string)> Own(DeclaredAttributes keys, string name)
    {
        List<(string, string)> attributes = keys.Defaults();
        if (xml[name] is string value) attributes.Add((name, value));
        return attributes;
    }

    private void ReadDeclarations(DeclaredAttributes keys)
    {
        foreach (string child in xml.Children())
        {
            if (child != "attribute") continue;
            (string id, string? title, string? fallback) = (xml["id"] ?? "", xml["title"], null);
            foreach (string part in xml.Children())
                if (part == "default") fallback = xml.Text().Own;
            keys.Declare(id, title, fallback);
        }
    }
}
