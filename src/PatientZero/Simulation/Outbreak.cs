using PatientZero.Models;
using PatientZero.Networks;
using PatientZero.Numerics;
using PatientZero.Simulation;

namespace PatientZero;

/// <summary>One simulated contagion, with all that happened in it. Immutable.</summary>
public sealed class Outbreak
{
    internal Outbreak(
        Network network, ContagionModel model, RunParameters parameters, IReadOnlyList<int> sources, IReadOnlyDictionary<int, NodeHistory> histories)
    {
        Network = network;
        Model = model;
        Parameters = parameters;
        Sources = Values.Of(sources);
        Histories = histories;
        Cases = [.. histories.Where(pair => model.Reached.Contains(pair.Value.Compartment)).Select(pair => pair.Key).Order()];
    }

    /// <summary>The network that it spread on.</summary>
    public Network Network { get; }

    /// <summary>The nodes where it started.</summary>
    public IReadOnlyList<int> Sources { get; }

    /// <summary>The nodes that count as reached at the end, in rising order.</summary>
    public IReadOnlyList<int> Cases { get; }

    internal ContagionModel Model { get; }

    internal RunParameters Parameters { get; }

    /// <summary>Its steps on the user's clock; null where it has no other time than its steps.</summary>
    internal TimeSteps? Steps { get; init; }

    internal bool TimesAreDates { get; init; }

    /// <summary>Every node that ever left the first compartment.</summary>
    internal IReadOnlyDictionary<int, NodeHistory> Histories { get; }

    /// <summary>Spreads a contagion once. Uncertain parameters are drawn, and so is the source if none is named.</summary>
    /// <exception cref="InputException">A parameter does not fit the model, or a source is not in the network.</exception>
    public static Outbreak Simulate(
        Network network, ContagionModel model, Parameters parameters, IEnumerable<string>? sources = null, long seed = 1,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(parameters);
        return Spread(network, new LocateOptions { Model = model, Parameters = parameters, Seed = seed }, sources, cancellation);
    }

    /// <summary>
    /// Spreads a contagion once, by the options' model, parameters, times, infection from outside and seed. On a timed
    /// network it starts with the log and lasts to its end, unless the options say otherwise.
    /// </summary>
    /// <exception cref="InputException">The options do not fit the network, or a source is not in it.</exception>
    public static Outbreak Spread(
        Network network, LocateOptions truth, IEnumerable<string>? sources = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(truth);
        truth.Validate();
        if (network.NodeCount == 0) throw new InputException("The network has no nodes.");
        var random = new RandomStream(truth.Seed, "outbreak");
        int[] origins = [.. (sources ?? []).Distinct().Select(name =>
            network.TryFind(name, out int node) ? node : throw new InputException($"The source '{name}' is not in the network."))];
        if (origins.Length == 0) origins = [random.NextBelow(network.NodeCount)];
        return Simulator.For(network, truth).Run(origins, ref random, cancellation);
    }

    /// <summary>A node's state at the end: susceptible if it does not count as reached, else exposed, infectious or recovered.</summary>
    public NodeState StateOf(int node)
    {
        int compartment = Histories.GetValueOrDefault(node).Compartment;
        if (!Model.Reached.Contains(compartment)) return NodeState.Susceptible;
        if (Model.Infectious.Contains(compartment)) return NodeState.Infectious;
        bool turnsInfectious = compartment != 0 && Model.Transitions.Any(move => move.From == compartment && Model.Infectious.Contains(move.To));
        return turnsInfectious ? NodeState.Exposed : NodeState.Recovered;
    }

    /// <summary>
    /// When a node first left the first compartment, plus any onset delay; null if that is not by the end. It is on the
    /// clock of the contacts or the start, with dates as <see cref="Moment.Value"/> has them; and without either, in
    /// steps or continuous time.
    /// </summary>
    public double? OnsetOf(int node) =>
        Histories.TryGetValue(node, out NodeHistory history) && history.Onset + history.OnsetDelay <= Parameters.Steps
            ? TimeOf(history.Onset + history.OnsetDelay)
            : null;

    /// <summary>The neighbour that first infected a node; null for a source, and where none did.</summary>
    public int? InfectorOf(int node) => Histories.GetValueOrDefault(node).Infector;

    /// <summary>What an observer sees at the end: who is reached and, if asked, at which stage and since when.</summary>
    public Snapshot ToSnapshot(ObservationMode mode = ObservationMode.Ever, bool onsets = false)
    {
        var states = new NodeState[Network.NodeCount];
        foreach (int node in Cases) states[node] = mode == ObservationMode.Current ? StateOf(node) : NodeState.Reached;
        IEnumerable<int> dated = Cases.Where(node => onsets && OnsetOf(node) is not null);
        return new Snapshot(Network, states, dated.ToDictionary(node => node, node => OnsetOf(node)!.Value))
        {
            OnsetsAreDates = TimesAreDates,
        };
    }

    internal Moment At(double time) => new(time, TimesAreDates);

    private double TimeOf(int step) => Steps is null ? step * Parameters.StepLength : Math.Min(Steps.TimeOf(step), Steps.End);
}
