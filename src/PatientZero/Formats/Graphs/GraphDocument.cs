using Attributes = System.Collections.Generic.IEnumerable<(string Key, string Value)>;

namespace PatientZero.Formats;

/// <summary>
/// The nodes and edges of a format that gives them attributes. It keeps only those that may name a node or weigh an edge,
/// and chooses the names at the end, since an edge may come before its nodes.
/// </summary>
internal sealed class GraphDocument(Reading reading, NetworkReadOptions options, NetworkFormat format)
{
    private const string NotWeights = "id key source target label start end index sourceid targetid suid timestamp time";

    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal);
    private readonly List<DescribedNode> _nodes = [];
    private readonly List<Edge> _edges = [];
    private readonly HashSet<string> _seenKeys = [];
    private readonly List<string> _numericKeys = [];
    private readonly string? _wanted = EdgeSink.WantedWeights(options);
    private readonly Numbers _weights = new(reading, options.DecimalMark ?? '.');
    private readonly AttributeTimes _times = new(reading, options);
    private long _implied;

    /// <summary>For edges that state none.</summary>
    public Direction DefaultDirection { get; set; }

    public int NodeCount => _nodes.Count;

    public int EdgeCount => _edges.Count;

    public bool Has(string id) => _numbers.ContainsKey(Accents.Compose(id));

    /// <summary>The number of the node with this id, which is added if it is new.</summary>
    public int Mention(string? id, long line)
    {
        if (string.IsNullOrEmpty(id)) throw reading.Error(line, "A node has no id, or an edge lacks its source or target.");
        id = Accents.Compose(id);
        if (_numbers.TryAdd(id, _nodes.Count)) _nodes.Add(new DescribedNode(id, line));
        return _numbers[id];
    }

    /// <summary>Among attributes with the same key, the last counts.</summary>
    public int Declare(string? id, long line, Attributes attributes)
    {
        int number = Mention(id, line);
        DescribedNode node = _nodes[number];
        string? earlier = node.Label;
        node.IsDeclared = true;
        foreach ((string key, string value) in attributes)
        {
            if (string.IsNullOrWhiteSpace(value)) continue;
            if (Is(key, "label")) node.Label = Accents.Compose(value);
            if (Is(key, "name")) node.Name = Accents.Compose(value);
            if (Is(key, options.NodeNames)) node.Asked = Accents.Compose(value);
        }

        if (earlier is not null && earlier != node.Label && format != NetworkFormat.Dot)
            throw reading.Error(line, $"Two nodes have the id {Phrase.Quote(node.Id)}: {Phrase.Quote(earlier)} and {Phrase.Quote(node.Label!)}.");
        return number;
    }

    public void Connect(int from, int to, long line, Direction direction, Attributes attributes)
    {
        _edges.Add(new Edge(from, to, WeightIn(attributes, line), direction));
        _times.Add(attributes, line);
    }

    /// <summary>Gives new attributes to an edge, by its place in the order of <see cref="Connect"/>.</summary>
    public void Amend(int edge, long line, Attributes attributes)
    {
        if (WeightIn(attributes, line) is double weight and >= 0) _edges[edge] = _edges[edge] with { Weight = weight };
    }

    /// <summary>Accounts for edges that a short statement stands for, before they are made.</summary>
    public void Imply(long edges, long line)
    {
        if (edges > 1) Limits.CheckImplied(reading, line, _implied += edges);
    }

    public LoadedNetwork Finish()
    {
        int weighed = _edges.Count(edge => !double.IsNaN(edge.Weight));
        bool counts = _wanted == "count" && weighed == 0;
        var sink = new EdgeSink(reading, options, format, counts, timed: format != NetworkFormat.Pajek);
        (string[] names, (string, string[])[] aliases) = NodeNaming.Choose(_nodes, format, options, reading);
        if (_wanted is not null && !counts) CheckWeights(weighed);
        if (_numericKeys.Count > 0)
        {
            sink.NoteUnusedWeights(_numericKeys.Find(key => Words.IsOneOf(key, EdgeColumns.WeightWords))
                ?? _numericKeys[0]);
        }

        NoteUndeclared();

        int[] numbers = [.. names.Select((name, node) => sink.Node(name, _nodes[node].Line))];
        TimedSink? timed = _times.Open(sink);
        foreach ((int index, Edge edge) in _edges.Index())
        {
            double weight = double.IsNaN(edge.Weight) ? 1 : edge.Weight;
            Direction direction = edge.Direction == Direction.Unstated ? DefaultDirection : edge.Direction;
            if (timed is null) sink.Connect(numbers[edge.From], numbers[edge.To], weight, direction);
            else _times.Pass(timed, index, names[edge.From], names[edge.To], weight, direction);
        }

        timed?.Finish();
        LoadedNetwork loaded = sink.Finish();
        foreach ((string attribute, string[] others) in aliases)
            loaded.Network.Names.AddAliases(attribute, names, others);
        return loaded;
    }

    private static bool Is(string key, string? wanted) => key.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    private double WeightIn(Attributes attributes, long line)
    {
        string? weight = null;
        foreach ((string key, string value) in attributes)
        {
            if (Is(key, _wanted)) weight = value;
            if (_seenKeys.Count < 100 && !_seenKeys.Contains(key) && Numbers.Plain(value) is not null && _seenKeys.Add(key) && !Words.IsOneOf(key, NotWeights))
                _numericKeys.Add(key);
        }

        return string.IsNullOrWhiteSpace(weight) ? double.NaN : _weights.Weight(weight, line);
    }

    private void CheckWeights(int weighed)
    {
        if (weighed == 0 && _edges.Count > 0)
        {
            string advice = _numericKeys.Count > 0 ? $"The numeric ones are {Phrase.List(_numericKeys)}." : "The edges have no numeric attributes; leave out --weights.";
            throw reading.Error($"No edge has the attribute {Phrase.Quote(_wanted!)} for --weights. {advice}");
        }

        reading.Columns.Add(("weight", _wanted!));
        if (weighed < _edges.Count) reading.Note($"{Phrase.Quote(_wanted!)} is missing on {Phrase.Count(_edges.Count - weighed, "edge")}, where the weight is taken as 1.");
    }

    private void NoteUndeclared()
    {
        List<DescribedNode> undeclared = _nodes.FindAll(node => !node.IsDeclared);
        if (undeclared.Count > 0 && undeclared.Count < _nodes.Count && format is not (NetworkFormat.Dot or NetworkFormat.Pajek))
            reading.Note($"Edges name {Phrase.Count(undeclared.Count, "node")} that the file does not declare, now added: {Phrase.List(undeclared.Select(node => node.Id), 5)}.");
    }

    /// <summary>The weight is NaN where the edge has none.</summary>
    private readonly record struct Edge(int From, int To, double Weight, Direction Direction);
}
