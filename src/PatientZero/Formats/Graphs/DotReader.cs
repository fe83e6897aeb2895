using Attributes = System.Collections.Generic.List<(string Key, string Value)>;

namespace PatientZero.Formats;

/// <summary>Reads the first graph of a DOT file, by Graphviz's grammar.</summary>
internal sealed class DotReader(DotTokens tokens, GraphDocument graph, Reading reading, NetworkReadOptions options)
{
    private readonly Dictionary<string, HashSet<int>> _subgraphs = [];

    // In a strict graph an edge that is stated again is the same edge.
    private Dictionary<(int, int), int>? _strictEdges;

    public static LoadedNetwork Read(InputFile file, NetworkReadOptions options)
    {
        var graph = new GraphDocument(file.Reading, options, NetworkFormat.Dot);
        new DotReader(new DotTokens(file.Text, file.Reading), graph, file.Reading, options).ReadFile();
        return graph.Finish();
    }

    private void ReadFile()
    {
        if (tokens.SkipKeyword("strict")) _strictEdges = [];
        if (!tokens.SkipKeyword("graph") && !tokens.SkipKeyword("digraph")) throw reading.Error(tokens.Line, "DOT starts with 'graph' or 'digraph'.");
        tokens.Skip(DotTokens.Name);
        ReadBlock([], [], 1);
        tokens.Skip(';');
        if (tokens.IsKeyword("graph") || tokens.IsKeyword("digraph") || tokens.IsKeyword("strict")) reading.Note("The file holds several graphs; only the first is read.");
        else tokens.Take(DotTokens.End, "the end of the file after the closing }");
    }

    /// <summary>Reads statements in braces, and adds the nodes that they mention to <paramref name="members"/>.</summary>
    private void ReadBlock(HashSet<int> members, Attributes edgeDefaults, int depth)
    {
        Limits.CheckNesting(reading, tokens.Line, depth);
        tokens.Take('{', "{");
        while (!tokens.Skip('}'))
        {
            if (tokens.Skip(';')) continue;
            if (tokens.SkipKeyword("edge"))
            {
                edgeDefaults = [.. ReadAttributes().Where(Matters).Reverse().Concat(edgeDefaults)
                    .DistinctBy(pair => pair.Key.ToUpperInvariant())];
                continue;
            }

            if (tokens.SkipKeyword("node") || tokens.SkipKeyword("graph")) ReadAttributes();
            else ReadStatement(members, edgeDefaults, depth);
        }
    }

    private void ReadStatement(HashSet<int> members, Attributes edgeDefaults, int depth)
    {
        long line = tokens.Line;
        var names = new List<string>();
        if (ReadEnd(edgeDefaults, depth, names) is not int[] first) return;
        List<(int[] Nodes, Direction Direction)> chain = [(first, Direction.Unstated)];
        while (tokens.Kind is DotTokens.Arrow or DotTokens.Dashes)
        {
            Direction direction = tokens.Kind == DotTokens.Arrow ? Direction.Directed : Direction.Undirected;
            tokens.Skip(tokens.Kind);
            chain.Add((ReadEnd(edgeDefaults, depth, names) ?? throw reading.Error(tokens.Line, "An edge ends in an assignment."), direction));
        }

        Attributes attributes = ReadAttributes();
        if (depth > 1) members.UnionWith(chain.SelectMany(end => end.Nodes));
        if (chain.Count == 1) names.ForEach(name => graph.Declare(name, line, attributes.Where(pair => pair.Value != "\\N")));
        attributes = [.. attributes.Where(Matters).TakeLast(8)];
        for (int link = 1; link < chain.Count; link++)
        {
            graph.Imply((long)chain[link - 1].Nodes.Length * chain[link].Nodes.Length, line);
            foreach (int from in chain[link - 1].Nodes)
                foreach (int to in chain[link].Nodes) Connect(from, to, line, chain[link].Direction, edgeDefaults, attributes);
        }
    }

    /// <summary>Other attributes of DOT's edges are for drawing.</summary>
    private bool Matters((string Key, string Value) pair) => pair.Key is "weight" or "value" or "dir" or "end"
        || $"{options.Weights},{options.Times}".Split(',').Contains(pair.Key, StringComparer.OrdinalIgnoreCase);

    private void Connect(int from, int to, long line, Direction direction, Attributes defaults, Attributes own)
    {
        (int, int) pair = direction == Direction.Directed || from < to ? (from, to) : (to, from);
        (from, to, direction) = defaults.Concat(own).LastOrDefault(attribute => attribute.Key == "dir").Value switch
        {
            "none" or "both" => (from, to, Direction.Undirected),
            "forward" => (from, to, Direction.Directed),
            "back" => (to, from, Direction.Directed),
            _ => (from, to, direction),
        };
        if (_strictEdges?.TryAdd(pair, graph.EdgeCount) == false) graph.Amend(_strictEdges[pair], line, own);
        else graph.Connect(from, to, line, direction, defaults.Count == 0 ? own : defaults.Concat(own));
    }

    /// <summary>The nodes of a subgraph or of a list with commas; null for an assignment such as rankdir=LR.</summary>
    private int[]? ReadEnd(Attributes edgeDefaults, int depth, List<string> names)
    {
        if (tokens.SkipKeyword("subgraph") || tokens.Kind == '{') return ReadSubgraph(edgeDefaults, depth);
        var nodes = new List<int>();
        do
        {
            long line = tokens.Line;
            string name = tokens.Take(DotTokens.Name, "a node or }");
            if (nodes.Count == 0 && tokens.Skip('='))
            {
                tokens.Take(DotTokens.Name, "a value");
                return null;
            }

            while (tokens.Skip(':')) tokens.Take(DotTokens.Name, "a port");
            names.Add(name);
            nodes.Add(graph.Mention(name, line));
        }
        while (tokens.Skip(',') && tokens.Kind == DotTokens.Name);
        return [.. nodes];
    }

    private int[] ReadSubgraph(Attributes edgeDefaults, int depth)
    {
        HashSet<int> members = [];
        if (tokens.Kind == DotTokens.Name && tokens.Take(DotTokens.Name, "a name") is string name && !_subgraphs.TryAdd(name, members))
        {
            members = _subgraphs[name];
            graph.Imply(members.Count, tokens.Line);
        }

        if (tokens.Kind == '{') ReadBlock(members, edgeDefaults, depth + 1);
        return [.. members];
    }

    private Attributes ReadAttributes()
    {
        Attributes attributes = [];
        while (tokens.Skip('['))
        {
            while (!tokens.Skip(']'))
            {
                if (tokens.Skip(',') || tokens.Skip(';')) continue;
                attributes.Add((tokens.Take(DotTokens.Name, "an attribute or ]"), tokens.Skip('=') ? tokens.Take(DotTokens.Name, "a value") : "true"));
            }
        }

        return attributes;
    }
}
