using PatientZero.Networks;

namespace PatientZero.Formats;

/// <summary>A network, and how it was read.</summary>
internal sealed record LoadedNetwork(Network Network, Reading Reading, MergeSummary Merged);

/// <summary>What a file says of an edge's direction.</summary>
internal enum Direction : byte
{
    Unstated,
    Directed,
    Undirected,
}

/// <summary>Where every reader sends its edges. It applies the options on weights and directions, and notes what they leave unused.</summary>
internal sealed class EdgeSink
{
    private readonly Reading _reading;
    private readonly NetworkReadOptions _options;
    private readonly NetworkBuilder _builder;
    private readonly bool _counts;
    private int _directed;
    private int _undirected;

    /// <summary><paramref name="counts"/>: each edge weighs 1, so that repeats count contacts.</summary>
    public EdgeSink(Reading reading, NetworkReadOptions options, NetworkFormat format, bool counts = false, bool timed =
        false)
    {
        (_reading, _options, _counts) = (reading, options, counts);
        reading.Format = NetworkFormats.NameOf(format);
        if (options.Times is not null && !timed)
            throw reading.Error($"This format ({reading.Format}) has no times. Leave out --times.");
        _builder = new NetworkBuilder(options.Directed, weighted: counts || WantedWeights(options) is not null);
        if (counts) reading.Columns.Add(("weight", "the number of times listed"));
    }

    public bool TimesAreDates
    {
        get => _builder.TimesAreDates;
        set => _builder.TimesAreDates = value;
    }

    public static string? WantedWeights(NetworkReadOptions options) => options.Weights is "none" ? null : options.Weights;

    /// <summary>For a format with one unnamed value an edge: whether that value is wanted as the weight.</summary>
    public static bool WantsValues(Reading reading, NetworkReadOptions options)
    {
        if (WantedWeights(options) is not string wanted) return false;
        if (!Words.IsOneOf(wanted, "weight weights value values 3"))
            throw reading.Error($"There is no column {Phrase.Quote(wanted)}: this format has one value for each edge. Use it with --weights weight.");
        reading.Columns.Add(("weight", "the value of each edge"));
        return true;
    }

    /// <summary>Adds a node, and returns a number by which to connect it.</summary>
    public int Node(ReadOnlySpan<byte> name, long? line) => _builder.Number(Checked(name, line));

    public int Node(string name, long? line) => Node(System.Text.Encoding.UTF8.GetBytes(name), line);

    public void Connect(int from, int to, double weight, Direction direction)
    {
        _builder.Connect(from, to, weight);
        if (AlsoRunsBack(direction) && from != to) _builder.Connect(to, from, weight);
    }

    public void Add(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, double weight, Direction direction, long line)
    {
        _builder.AddEdge(Checked(from, line), Checked(to, line), weight);
        if (AlsoRunsBack(direction) && !from.SequenceEqual(to)) _builder.AddEdge(to, from, weight);
    }

    public void Connect(int from, int to, Contact contact, Direction direction)
    {
        _builder.Connect(from, to, contact);
        if (AlsoRunsBack(direction) && from != to) _builder.Connect(to, from, contact);
    }

    public void Add(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, Contact contact, Direction direction, long line)
    {
        _builder.AddContact(Checked(from, line), Checked(to, line), contact);
        if (AlsoRunsBack(direction) && !from.SequenceEqual(to)) _builder.AddContact(to, from, contact);
    }

    /// <summary>Notes that the file has times, unless they are used.</summary>
    public void NoteUnusedTimes(string column)
    {
        if (_options.Times is not null) return;
        _reading.Note($"The contacts have times, which are not used: the log is summed. To follow them, add "
            + $"--times {Phrase.Typed(column)}.");
    }

    /// <summary>Notes that the file has weights, unless the user has said what to do about weights.</summary>
    public void NoteUnusedWeights(string column)
    {
        if (_options.Weights is not null) return;
        _reading.Note($"The file has what may be weights, which are not used. To use them, add "
            + $"--weights {Phrase.Typed(column)}.");
    }

    public static InputException NothingIn(Reading reading) => reading.Error("The file has no nodes or edges: it is empty, or holds only a header or comments.");

    public LoadedNetwork Finish()
    {
        MergeRule rule = _options.RepeatedEdges switch
        {
            RepeatedEdges.Max => MergeRule.Largest,
            null when !_counts && _options.Times is null => MergeRule.SumUnlessMirrored,
            _ => MergeRule.Sum,
        };
        Network network = _builder.Build(rule, out MergeSummary merged);
        if (network.NodeCount == 0) throw NothingIn(_reading);
        if (!_options.Directed && _directed > 0 && !merged.Mirrored && network.EdgeCount > 0)
            _reading.Note("The file has directions, which are not used. To use them, add --directed.");
        if (_options.Directed && _undirected > 0)
            _reading.Note($"The file marks {Phrase.Count(_undirected, "edge")} as undirected; such an edge runs both ways.");
        if (_options.Times is not null && network.Log is not { Count: > 0 })
            throw _reading.Error("The file has no contact between two nodes.");
        if (network.IsWeighted && !network.IsTimed && merged.Repeats > 0 && _options.RepeatedEdges is null)
            NoteMergedWeights(merged);
        NearMatches.NoteTwins(network, _reading);
        _reading.Counts.AddRange(
            [("node", network.NodeCount), (network.IsDirected ? "directed edge" : "edge", network.EdgeCount)]);
        if (network.Log is ContactLog log) _reading.Counts.Add(("timed contact", log.Count));
        return new LoadedNetwork(network, _reading, merged);
    }

    private void NoteMergedWeights(MergeSummary merged)
    {
        if (_counts)
        {
            if (merged.Mirrored) _reading.Note("Every pair is listed both ways equally often, and the rows of both ways are counted.");
            return;
        }

        if (merged.Mirrored && _reading.Format != NetworkFormats.NameOf(NetworkFormat.Matrix))
            _reading.Note("Every edge is listed both ways with one weight, which is counted once. To add the two, use --repeated-edges sum.");
        if (merged.Mirrored && merged.Repeats == merged.BothWays) return;
        string bothWays = merged is { BothWays: > 0, Mirrored: false } ? $", {merged.BothWays:N0} of them the other way round" : "";
        _reading.Note(
            $"The weights of {Phrase.Count(merged.Repeats - (merged.Mirrored ? merged.BothWays : 0), "repeated edge")} were added{bothWays}. "
            + "To keep the largest, use --repeated-edges max.");
    }

    private bool AlsoRunsBack(Direction direction)
    {
        if (direction == Direction.Directed) _directed++;
        if (direction == Direction.Undirected) _undirected++;
        return direction == Direction.Undirected && _options.Directed;
    }

    private ReadOnlySpan<byte> Checked(ReadOnlySpan<byte> name, long? line) =>
        name.Length <= Limits.NameBytes ? name : throw _reading.Error(line, $"A node's name is longer than {Limits.NameBytes >> 10} kB, which is the limit.");
}
