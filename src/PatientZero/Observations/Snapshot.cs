using System.Collections.ObjectModel;

namespace PatientZero;

/// <summary>Who on a network had been reached at one moment. Immutable and thread-safe.</summary>
public sealed class Snapshot
{
    private readonly NodeState[] _states;

    /// <summary>Takes ownership of one state for each node, and of the onsets of some cases.</summary>
    internal Snapshot(Network network, NodeState[] states, IReadOnlyDictionary<int, double>? onsets = null)
    {
        Network = network;
        _states = states;
        Onsets = new Dictionary<int, double>(onsets ?? new Dictionary<int, double>()).AsReadOnly();
        Cases = NodesBetween(NodeState.Reached, NodeState.Recovered);
        Unobserved = NodesBetween(NodeState.Unobserved, NodeState.Unobserved);
    }

    /// <summary>The network, with each of <see cref="MissingCases"/> added as a node without edges.</summary>
    public Network Network { get; }

    /// <summary>The reached nodes, in rising order.</summary>
    public IReadOnlyList<int> Cases { get; }

    /// <summary>The nodes of which nothing is known, in rising order.</summary>
    public IReadOnlyList<int> Unobserved { get; }

    /// <summary>When each case was reached, where that is known.</summary>
    public IReadOnlyDictionary<int, double> Onsets { get; }

    /// <summary>The names of cases that the network did not have.</summary>
    public IReadOnlyList<string> MissingCases { get; internal init => field = Values.Of(value); } = [];

    /// <summary>Whether onsets were dates. They are then days, as <see cref="DateOnly.DayNumber"/> counts them.</summary>
    public bool OnsetsAreDates { get; internal init; }

    internal ReadOnlySpan<NodeState> States => _states;

    /// <summary>Current if some node is recovered, else ever.</summary>
    internal ObservationMode DefaultMode =>
        _states.AsSpan().Contains(NodeState.Recovered) ? ObservationMode.Current : ObservationMode.Ever;

    /// <summary>A snapshot in which the named nodes are reached and all others are not.</summary>
    /// <exception cref="InputException">No case is in the network.</exception>
    public static Snapshot Of(Network network, IEnumerable<string> cases) => Of(network, cases.Select(name => new Observation(name)));

    /// <summary>A snapshot from observations. Nodes without one are <paramref name="unlisted"/>: susceptible or unobserved.</summary>
    /// <exception cref="InputException">No case is in the network, or a node has two states or onsets, or only some onsets are dates.</exception>
    public static Snapshot Of(Network network, IEnumerable<Observation> observations, NodeState unlisted = NodeState.Susceptible) =>
        Of(network, observations, unlisted, onsetsAreDates: false);

    /// <summary>What was seen of a node.</summary>
    public NodeState StateOf(int node) => _states[node];

    /// <summary>Whether a node was seen to be reached.</summary>
    public bool IsCase(int node) => _states[node] >= NodeState.Reached;

    internal static Snapshot Of(Network network, IEnumerable<Observation> observations, NodeState unlisted, bool onsetsAreDates)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(observations);
        if (unlisted >= NodeState.Reached) throw new InputException("Unlisted nodes must be susceptible or unobserved.");
        var seen = new Dictionary<string, Observation>(StringComparer.Ordinal);
        foreach (Observation observation in observations)
        {
            if (observation.Node is null) throw new ArgumentException("A node's name is null.", nameof(observations));
            if (observation.Onset is double onset && !double.IsFinite(onset))
                throw new InputException($"The onset of '{observation.Node}' is not a finite number.");
            if (!seen.TryAdd(observation.Node, observation) && seen[observation.Node] != observation)
                throw new InputException($"The node '{observation.Node}' is listed twice, with different states or onsets.");
        }

        bool[] kinds = [.. seen.Values.Where(row => row.Onset is not null).Select(row => row.OnsetIsDate).Distinct()];
        if (kinds.Length > 1) throw new InputException("Some onsets are dates, and others plain numbers. Give all alike.");
        onsetsAreDates |= kinds is [true];
        string[] cases = [.. seen.Values.Where(row => row.State >= NodeState.Reached).Select(row => row.Node)];
        string[] missing = [.. cases.Where(name => !network.TryFind(name, out _))];
        if (cases.Length == 0) throw new InputException("The snapshot has no case: no node in it is reached.");
        if (missing.Length == cases.Length)
            throw new InputException($"None of the snapshot's cases is in the network (the first is '{missing[0]}').");

        network = network.WithIsolatedNodes(missing);
        var states = new NodeState[network.NodeCount];
        Array.Fill(states, unlisted);
        var onsets = new SortedDictionary<int, double>();
        foreach (Observation row in seen.Values)
        {
            if (!network.TryFind(row.Node, out int node)) continue;
            states[node] = row.State;
            if (row.Onset is double onset && row.State >= NodeState.Reached) onsets[node] = onset;
        }

        return new Snapshot(network, states, onsets) { MissingCases = missing, OnsetsAreDates = onsetsAreDates };
    }

    private ReadOnlyCollection<int> NodesBetween(NodeState low, NodeState high)
    {
        // A vectorised search keeps this cheap when a small outbreak lies on a large network.
        ReadOnlySpan<byte> states = System.Runtime.InteropServices.MemoryMarshal.AsBytes(_states.AsSpan());
        var nodes = new List<int>();
        for (int start = 0, offset; (offset = states[start..].IndexOfAnyInRange((byte)low, (byte)high)) >= 0; start += offset + 1)
            nodes.Add(start + offset);
        return nodes.AsReadOnly();
    }
}
