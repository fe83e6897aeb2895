using System.Runtime.InteropServices;
using System.Text;
using PatientZero.Networks;

namespace PatientZero;

/// <summary>
/// Collects nodes, and either edges or timed contacts, for a <see cref="Network"/>. Self-loops are dropped and repeated
/// edges are merged, adding their weights. The order of the calls does not change the network. Not thread-safe.
/// </summary>
public sealed class NetworkBuilder
{
    internal const int MaxEdges = 500_000_000;

    private const int BatchSize = 128;

    private readonly bool _directed;
    private readonly bool _dropsWeights;
    private readonly NameTable _names = new();
    private readonly List<int> _ends = [];

    // The names of the latest edges wait here, to be looked up as a batch.
    private readonly List<byte> _waiting = [];
    private readonly List<int> _waitingEnds = [];

    private List<double>? _weights;
    private ContactList? _contacts;

    /// <summary>For an undirected network, which is weighted if some weight is not 1.</summary>
    public NetworkBuilder()
    {
    }

    /// <summary>For a network that is weighted if some weight is not 1.</summary>
    /// <param name="directed">Whether contagion passes each edge only from its first node to its second.</param>
    public NetworkBuilder(bool directed) => _directed = directed;

    /// <summary>For a network that is weighted or not, whatever the weights.</summary>
    /// <param name="directed">Whether contagion passes each edge only from its first node to its second.</param>
    /// <param name="weighted">Whether to keep weights.</param>
    public NetworkBuilder(bool directed = false, bool weighted = false)
    {
        _directed = directed;
        _dropsWeights = !weighted;
        _weights = weighted ? [] : null;
    }

    /// <summary>Whether the times of the contacts are dates. A reader may set it at any time before it builds.</summary>
    internal bool TimesAreDates { get; set; }

    private int Added => (_ends.Count + _waitingEnds.Count) / 2;

    /// <summary>Adds a node, unless it is there already.</summary>
    public NetworkBuilder AddNode(string name)
    {
        Number(name);
        return this;
    }

    /// <summary>Adds an edge, and its nodes where they are new. The weight is finite and not negative.</summary>
    public NetworkBuilder AddEdge(string from, string to, double weight = 1)
    {
        CheckWeight(from, to, weight);
        AddEdge(Encoding.UTF8.GetBytes(from), Encoding.UTF8.GetBytes(to), weight);
        return this;
    }

    /// <summary>Adds a contact at one moment, which counts with its whole weight in the step that holds it.</summary>
    /// <exception cref="InputException">The builder has edges without times, or dates are mixed with numbers.</exception>
    public NetworkBuilder AddContact(string from, string to, Moment time, double weight = 1) =>
        AddInterval(from, to, time, time, weight);

    /// <summary>
    /// Adds a contact that lasts from <paramref name="begin"/> until just before <paramref name="end"/>. In each step
    /// it counts with its weight times the share of the step that it covers. One of no length is an instant.
    /// </summary>
    /// <exception cref="InputException">As for <see cref="AddContact(string, string, Moment, double)"/>.</exception>
    public NetworkBuilder AddInterval(string from, string to, Moment begin, Moment end, double weight = 1)
    {
        CheckWeight(from, to, weight);
        string? fault =
            !double.IsFinite(begin.Value) || !double.IsFinite(end.Value) ? "has a time that is not a finite number"
            : begin.IsDate != end.IsDate || (_contacts is not null && begin.IsDate != TimesAreDates)
                ? "mixes dates with plain numbers; write all times alike"
            : end.Value < begin.Value ? $"ends at {end}, before it begins at {begin}"
            : null;
        if (fault is not null) throw new InputException($"The contact from '{from}' to '{to}' {fault}.");
        AddContact(Encoding.UTF8.GetBytes(from), Encoding.UTF8.GetBytes(to), new Contact(begin.Value, end.Value, weight));
        TimesAreDates = begin.IsDate;
        return this;
    }

    /// <summary>Makes the network.</summary>
    public Network Build() => Build(MergeRule.Sum, out _);

    /// <summary>Adds a node by its UTF-8 name, and returns a number for connecting it, which is not its final one.</summary>
    internal int Number(ReadOnlySpan<byte> name) => _names.Intern(name);

    internal int Number(string name) => Number(Encoding.UTF8.GetBytes(name));

    /// <summary>Adds an edge between two numbered nodes. The caller has checked the weight.</summary>
    internal void Connect(int from, int to, double weight)
    {
        Record(weight);
        AddEnds(from, to);
    }

    /// <summary>Adds a contact between two numbered nodes. The caller has checked its times and weight.</summary>
    internal void Connect(int from, int to, Contact contact)
    {
        Record(contact);
        AddEnds(from, to);
    }

    /// <summary>Adds an edge between UTF-8 names. The caller has checked the weight.</summary>
    internal void AddEdge(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, double weight)
    {
        Record(weight);
        AddEnds(from, to);
    }

    /// <summary>Adds a contact between UTF-8 names. The caller has checked its times and weight.</summary>
    internal void AddContact(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, Contact contact)
    {
        Record(contact);
        AddEnds(from, to);
    }

    internal Network Build(MergeRule rule, out MergeSummary summary)
    {
        Flush();
        int[] order = _names.Sorted(), number = new int[order.Length];
        string[] names = new string[order.Length];
        for (int node = 0; node < order.Length; node++) (number[order[node]], names[node]) = (node, Encoding.UTF8.GetString(_names[order[node]]));

        Span<int> ends = CollectionsMarshal.AsSpan(_ends);
        int[] renumbered = GC.AllocateUninitializedArray<int>(ends.Length);
        for (int i = 0; i < ends.Length; i++) renumbered[i] = number[ends[i]];
        Adjacency outgoing;
        ContactLog? log = null;
        if (_contacts is null) (outgoing, summary) = EdgeMerger.Merge(names.Length, renumbered, _weights, _directed, rule);
        else (outgoing, log, summary) = ContactIndexer.Index(names.Length, renumbered, _contacts, _directed, TimesAreDates, rule);
        return new Network(new NodeNames(names, []), outgoing, _directed ? outgoing.Reversed() : outgoing, log);
    }

    private static void CheckWeight(string from, string to, double weight)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        if (!double.IsFinite(weight) || weight < 0)
            throw new InputException($"The edge from '{from}' to '{to}' has weight {weight}; a weight must be 0 or more.");
    }

    private static InputException Mixed() => new(
        "A network has either edges without times or timed contacts. Give a lasting edge an interval that covers the log.");

    private void Record(double weight)
    {
        if (_contacts is not null) throw Mixed();
        if (weight != 1 && !_dropsWeights) _weights ??= [.. Enumerable.Repeat(1.0, Added)];
        _weights?.Add(weight);
    }

    private void Record(Contact contact)
    {
        if (_contacts is null && Added > 0) throw Mixed();
        _contacts ??= new ContactList();
        _contacts.Add(_dropsWeights ? contact with { Weight = 1 } : contact);
    }

    private void AddEnds(int from, int to)
    {
        Flush();
        _ends.Add(from);
        _ends.Add(to);
    }

    private void AddEnds(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
    {
        _waiting.AddRange(from);
        _waitingEnds.Add(_waiting.Count);
        _waiting.AddRange(to);
        _waitingEnds.Add(_waiting.Count);
        if (_waitingEnds.Count == BatchSize) Flush();
    }

    private void Flush()
    {
        if (_ends.Count >= 2 * MaxEdges) throw new InputException($"The network has more than {MaxEdges:N0} edges, which is the limit.");
        if (_waitingEnds.Count == 0) return;
        Span<int> numbers = stackalloc int[_waitingEnds.Count];
        _names.InternAll(CollectionsMarshal.AsSpan(_waiting), CollectionsMarshal.AsSpan(_waitingEnds), numbers);
        _ends.AddRange(numbers);
        _waiting.Clear();
        _waitingEnds.Clear();
    }
}
