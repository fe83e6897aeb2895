using System.Text.Json;
using static PatientZero.Formats.JsonInput;

namespace PatientZero.Formats;

/// <summary>Reads the JSON of networkx, D3, graphology, Cytoscape, vis.js and the JSON Graph Format, and plain tables of edges.</summary>
internal sealed class NodeLinkReader(JsonInput json, GraphDocument graph, Reading reading, NetworkReadOptions options)
{
    private readonly List<int> _byPlace = [];
    private bool _nodesHaveIds = true;

    public static LoadedNetwork Read(InputFile file, NetworkReadOptions options)
    {
        var json = new JsonInput(file);
        if (CxReader.IsCx(json.Root) || options.Format is NetworkFormat.Cx)
            return CxReader.Read(json, file.Reading, options);
        var graph = new GraphDocument(file.Reading, options, NetworkFormat.Json);
        if (new NodeLinkReader(json, graph, file.Reading, options).TryRead(json.Root)) return graph.Finish();
        LoadedNetwork loaded = NetworkTable.Read(JsonRows.Open(file, json, json.Root), options);
        file.Reading.Format = NetworkFormats.NameOf(NetworkFormat.Json);
        return loaded;
    }

    private static JsonElement? EdgesOf(JsonElement owner) => Member(owner, "edges", "links", "Edges", "Links", "arcs");

    /// <summary>Cytoscape keeps an element's fields under "data".</summary>
    private static JsonElement Unwrap(JsonElement item) =>
        Member(item, "data") is { ValueKind: JsonValueKind.Object } data && Member(item, "id", "source") is null ? data : item;

    /// <summary>The items of an array, or the values of an object with their keys.</summary>
    private static IEnumerable<(string? Key, JsonElement Item)> Items(JsonElement? list) => list?.ValueKind switch
    {
        JsonValueKind.Array => list.Value.EnumerateArray().Select(item => ((string?)null, Unwrap(item))),
        JsonValueKind.Object => list.Value.EnumerateObject().Select(member => ((string?)member.Name, member.Value)),
        _ => [],
    };

    private static IEnumerable<(string Key, string Value)> Attributes(JsonElement item, bool nested = false) =>
        item.ValueKind != JsonValueKind.Object ? [] : item.EnumerateObject().SelectMany(field => field.Value.ValueKind switch
        {
            JsonValueKind.Object when !nested && field.Name is "attributes" or "metadata" or "data" or "properties" => Attributes(field.Value, nested: true),
            JsonValueKind.Object or JsonValueKind.Array => [],
            _ => [(field.Name, Text(field.Value))],
        });

    private static Direction DirectionOf(JsonElement owner) =>
        (Member(owner, "directed")?.ValueKind, Member(owner, "undirected")?.ValueKind, Member(owner, "options") is JsonElement stated ? Member(stated, "type")?.ToString() : null) switch
        {
            (JsonValueKind.True, _, _) or (_, _, "directed" or "mixed") => Direction.Directed,
            (JsonValueKind.False, _, _) or (_, JsonValueKind.True, _) or (_, _, "undirected") => Direction.Undirected,
            _ => Direction.Unstated,
        };

    private bool TryRead(JsonElement root)
    {
        if (DirectionOf(root) is var direction and not Direction.Unstated) graph.DefaultDirection = direction;
        if (EdgesOf(root) is not null || Member(root, "nodes", "Nodes", "vertices") is not null)
        {
            ReadNodes(Items(Member(root, "nodes", "Nodes", "vertices")));
            if (Member(root, "adjacency") is JsonElement adjacency) ReadAdjacency(adjacency);
            else if (EdgesOf(root) is { ValueKind: JsonValueKind.Array or JsonValueKind.Object } edges) ReadEdges([.. Items(edges).Select(edge => edge.Item)]);
            else if (_byPlace.Count > 1) throw reading.Error("The JSON has nodes, but no list of 'edges' or 'links'. If it is a case list, the network comes first on the command line.");
            return true;
        }

        if (Member(root, "graphs") is { ValueKind: JsonValueKind.Array } graphs && graphs.GetArrayLength() > 0)
        {
            if (graphs.GetArrayLength() > 1) reading.Note("The file holds several graphs; only the first is read.");
            return TryRead(graphs[0]);
        }

        if (Member(root, "elements", "graph", "network") is JsonElement inner && TryRead(inner)) return true;
        if (root.ValueKind == JsonValueKind.Array) return TryReadMixedList(root);
        return TryReadNeighbours(root) || (GraphsIn(root).Take(2).ToArray() is [JsonElement only] && TryRead(only));
    }

    /// <summary>The objects with a list of edges, under whatever keys a program has put them.</summary>
    private static IEnumerable<JsonElement> GraphsIn(JsonElement owner) => owner.ValueKind != JsonValueKind.Object ? []
        : owner.EnumerateObject().SelectMany(member =>
            EdgesOf(member.Value) is { ValueKind: JsonValueKind.Array } ? [member.Value] : GraphsIn(member.Value));

    private void ReadNodes(IEnumerable<(string? Key, JsonElement Item)> nodes)
    {
        foreach ((string? key, JsonElement node) in nodes)
        {
            JsonElement? id = node.ValueKind == JsonValueKind.Object ? Member(node, "id", "key", "Id", "ID", "_id") : node;
            _nodesHaveIds &= key is not null || id is not null;
            string name = key ?? ((id ?? Member(node, "name", "label")) is JsonElement value ? Text(value) : $"{_byPlace.Count}");
            if (key is null && id is null && graph.Has(name))
            {
                reading.Note($"Several nodes are named {Phrase.Quote(name)}, so the later ones have their place in the list added.");
                name = $"{name} ({_byPlace.Count})";
            }

            _byPlace.Add(graph.Declare(name, json.LineOf(node), key is null && id is null && options.NodeNames is null ? [] : Attributes(node)));
        }
    }

    private void ReadEdges(List<JsonElement> edges)
    {
        if (edges.Count == 0) return;
        string[] keys = edges[0].ValueKind == JsonValueKind.Object ? [.. edges[0].EnumerateObject().Select(field => field.Name)] : [];
        (string source, string target) = EndHints.Find(keys) is (int first, int second) ? (keys[first], keys[second])
            : ("source", "target");
        (source, target) = (options.SourceColumn ?? source, options.TargetColumn ?? target);
        JsonElement End(JsonElement edge, int place, string key) =>
            (edge.ValueKind == JsonValueKind.Array && edge.GetArrayLength() >= 2 ? edge[place] : Member(edge, key)) switch
            {
                null => throw reading.Error(json.LineOf(edge), $"An edge has no {Phrase.Quote(key)}. If its ends have other names, give them with --source-column and --target-column."),
                JsonElement end => Member(end, "id", "name", "index") ?? end,
            };

        // D3 before version 4 and networkx before 2 refer to nodes by their place in the list.
        IEnumerable<JsonElement> ends = edges.SelectMany(edge => new[] { End(edge, 0, source), End(edge, 1, target) });
        bool byPlace = ends.All(end => end.ValueKind == JsonValueKind.Number && end.TryGetInt32(out int place) && place >= 0 && place < _byPlace.Count)
            && ends.Any(end => !graph.Has(Text(end)) || !_nodesHaveIds);
        if (byPlace && _nodesHaveIds) reading.Note("The ends of the edges are not the nodes' ids, so they are read as places in the list of nodes, from 0.");
        foreach (JsonElement edge in edges)
        {
            long line = json.LineOf(edge);
            int Node(JsonElement end) => byPlace ? _byPlace[end.GetInt32()]
                : !_nodesHaveIds && end.ValueKind == JsonValueKind.Number && !graph.Has(Text(end))
                ? throw reading.Error(line, $"An edge refers to place {Text(end)} in the list of nodes, which runs from 0 to {_byPlace.Count - 1}.")
                : graph.Mention(Text(end), line);

            JsonElement details = edge.ValueKind == JsonValueKind.Array && edge.GetArrayLength() > 2 ? edge[2] : edge;
            IEnumerable<(string, string)> attributes = details.ValueKind == JsonValueKind.Number ? [("weight", Text(details))] : Attributes(details).Where(pair => pair.Key != source && pair.Key != target);
            graph.Connect(Node(End(edge, 0, source)), Node(End(edge, 1, target)), line, DirectionOf(edge), attributes);
        }
    }

    /// <summary>networkx's adjacency_data: a list of neighbours for each node, in the nodes' order.</summary>
    private void ReadAdjacency(JsonElement adjacency)
    {
        List<JsonElement> lists = [.. Items(adjacency).Select(list => list.Item)];
        if (lists.Count != _byPlace.Count) throw reading.Error(json.LineOf(adjacency), $"There are {_byPlace.Count} nodes, but {lists.Count} lists of neighbours.");
        for (int place = 0; place < lists.Count; place++) ReadNeighbours(_byPlace[place], lists[place]);
    }

    private void ReadNeighbours(int node, JsonElement list)
    {
        foreach ((string? key, JsonElement item) in Items(list))
        {
            long line = json.LineOf(item);
            int neighbour = graph.Mention(key ?? Text(Member(item, "id") ?? item), line);

            // An undirected graph lists each edge at both ends.
            if (graph.DefaultDirection == Direction.Undirected && neighbour < node) continue;
            graph.Connect(node, neighbour, line, Direction.Unstated, key is not null && item.ValueKind == JsonValueKind.Number ? [("weight", Text(item))] : Attributes(item));
        }
    }

    /// <summary>Cytoscape's one list of both nodes and edges.</summary>
    private bool TryReadMixedList(JsonElement list)
    {
        if (list.GetArrayLength() == 0 || Member(list[0], "data") is not { ValueKind: JsonValueKind.Object }) return false;
        ReadNodes(Items(list).Where(element => Member(element.Item, "source") is null));
        ReadEdges([.. Items(list).Select(element => element.Item).Where(item => Member(item, "source") is not null)]);
        return true;
    }

    /// <summary>An object that gives each node its neighbours, as networkx's to_dict_of_lists and to_dict_of_dicts do.</summary>
    private bool TryReadNeighbours(JsonElement root)
    {
        List<(string? Key, JsonElement Item)> members = [.. Items(root)];
        HashSet<string?> keys = [.. members.Select(member => member.Key)];
        if (!members.TrueForAll(member => member.Item.ValueKind is JsonValueKind.Array or JsonValueKind.Object)
            || !members.Exists(member => Items(member.Item).Any(neighbour => keys.Contains(neighbour.Key ?? Text(neighbour.Item)))))
        {
            return false;
        }

        foreach ((string? key, JsonElement list) in members) ReadNeighbours(graph.Mention(key, json.LineOf(list)), list);
        return true;
    }
}
