using PatientZero.Numerics;
using PatientZero.Observations;
using PatientZero.Simulation;
using PatientZero.Worlds;

namespace PatientZero.Experiments;

/// <summary>An outbreak that was large enough, what was seen of it, and the draws that it took.</summary>
internal sealed record ObservedOutbreak(Outbreak Truth, Snapshot Snapshot, int Draws);

/// <summary>Draws a source and an outbreak, again and again until enough nodes are reached and a case is seen.</summary>
internal sealed class OutbreakSampler
{
    // The pilot ends at whichever limit comes first, so that giving up is quick on a large network too.
    private const int PilotDraws = 20_000, PilotLeastDraws = 100, PilotNodes = 1_000_000, PilotSuccesses = 5;

    private readonly Network _network;
    private readonly EvaluationOptions _options;
    private readonly Simulator _simulator;
    private readonly SourceDraw _sources;
    private readonly int _minimumSize;

    public OutbreakSampler(Network network, EvaluationOptions options)
    {
        if (network.NodeCount == 0) throw new InputException("The network has no nodes.");
        _network = network;
        _options = options;
        _simulator = Simulator.For(network, options.Locate);
        _sources = new SourceDraw(network, options.Locate.Prior);
        _minimumSize = options.MinimumSizeOn(network);
        if (_minimumSize > network.NodeCount)
            throw new InputException($"min-size is {_minimumSize}, but the network has only {network.NodeCount} nodes.");
    }

    public IReadOnlyList<string> AssumedPriors =>
        _options.World is not null && _options.Locate.Parameters.Given.Count == 0 ? [] : _simulator.Parameters.AssumedPriors;

    public Timeline? Timeline => _simulator.Timeline;

    /// <summary>Stops where <see cref="Draw"/> would take too long, or never end.</summary>
    public void RequireCommonEnough(CancellationToken cancellation)
    {
        // A world's draws give up by themselves.
        if (_options.World is not null) return;
        var random = new RandomStream(_options.Locate.Seed, "pilot");
        int draws = 0, large = 0, seen = 0, largest = 0;
        for (long nodes = 0; draws < PilotDraws && (draws < PilotLeastDraws || nodes < PilotNodes); draws++)
        {
            Outbreak outbreak = Spread(ref random, cancellation);
            nodes += outbreak.Histories.Count;
            largest = Math.Max(largest, outbreak.Cases.Count);
            if (outbreak.Cases.Count < _minimumSize) continue;
            large++;
            nodes += _network.NodeCount / 100;
            if (Observe(outbreak, ref random).Cases.Count > 0 && ++seen == PilotSuccesses) return;
        }

        throw new InputException(large >= PilotSuccesses
            ? $"Outbreaks with an observed case are too rare: {seen} of {draws} simulated had one. Raise observed-share or lower missed."
            : $"Outbreaks of at least {_minimumSize} nodes are too rare: {large} of {draws} simulated got that far, and the largest "
              + $"reached {largest}. Lower min-size, or give parameters that spread further.");
    }

    /// <summary>The outbreak of one experiment. It depends on the seed and the number alone, never on what is observed of others.</summary>
    public ObservedOutbreak Draw(int experiment, CancellationToken cancellation)
    {
        // Separate streams keep the outbreaks the same when only the observation changes.
        RandomStream spreading = new RandomStream(_options.Locate.Seed, "experiment").Fork(experiment);
        RandomStream observing = new RandomStream(_options.Locate.Seed, "observation").Fork(experiment);
        if (_options.World is WorldChoice world) return DrawFrom(world, spreading, cancellation);
        for (int draws = 1; ; draws++)
        {
            Outbreak outbreak = Spread(ref spreading, cancellation);
            if (outbreak.Cases.Count >= _minimumSize && Observe(outbreak, ref observing) is { Cases.Count: > 0 } snapshot)
                return new ObservedOutbreak(outbreak, snapshot, draws);
        }
    }

    private ObservedOutbreak DrawFrom(WorldChoice world, RandomStream random, CancellationToken cancellation)
    {
        WorldSampler sampler = WorldSampler.Of(_network, world, _options.Locate) with
        {
            NeedsListedSource = true,
            MinimumSize = _minimumSize,
            ObservedShare = _options.ObservedShare,
            OnsetShare = _options.OnsetShare,
        };
        WorldOutbreak drawn = sampler.Draw(random, cancellation);
        return new ObservedOutbreak(drawn.Truth(), drawn.Records.Snapshot, drawn.Draws);
    }

    private Outbreak Spread(ref RandomStream random, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int source = _sources.Next(ref random);
        return _simulator.Run([source], ref random, cancellation);
    }

    private Snapshot Observe(Outbreak outbreak, ref RandomStream random)
    {
        LocateOptions truth = _options.Locate;
        bool current = truth.Observed == ObservationMode.Current;
        var states = new NodeState[_network.NodeCount];
        for (int node = 0; node < states.Length && truth.FalseAlarms > 0; node++)
        {
            if (random.Happens(truth.FalseAlarms)) states[node] = NodeState.Reached;
        }

        foreach (int node in outbreak.Cases)
            states[node] = random.Happens(truth.Missed) ? NodeState.Susceptible : current ? outbreak.StateOf(node) : NodeState.Reached;
        Hide(states, ref random);

        var onsets = new SortedDictionary<int, double>();
        foreach (int node in outbreak.Cases)
        {
            bool isAsked = states[node] >= NodeState.Reached && random.Happens(_options.OnsetShare);
            if (isAsked && outbreak.OnsetOf(node) is double onset) onsets[node] = onset;
        }

        return new Snapshot(_network, states, onsets) { OnsetsAreDates = outbreak.TimesAreDates };
    }

    /// <summary>Hides an exact number of nodes, each subset being equally likely.</summary>
    private void Hide(NodeState[] states, ref RandomStream random)
    {
        int hidden = states.Length - (int)Math.Max(1, Math.Round(_options.ObservedShare * states.Length));
        for (int node = 0; hidden > 0; node++)
        {
            if (random.NextBelow(states.Length - node) >= hidden) continue;
            states[node] = NodeState.Unobserved;
            hidden--;
        }
    }
}
