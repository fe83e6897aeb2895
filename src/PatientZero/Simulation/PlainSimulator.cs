using PatientZero.Models;
using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Simulation;

/// <summary>One run, straight from the definition of a model. The vector engine is tested against it.</summary>
/// <param name="setting">The network, its contacts and the model.</param>
/// <param name="parameters">This run's chances and steps.</param>
/// <param name="firstStep">The step of the timed contacts in which it starts.</param>
internal sealed class PlainSimulator(Simulator setting, RunParameters parameters, int firstStep)
{
    private readonly Network _network = setting.Network;
    private readonly ContagionModel _model = setting.Model;

    // A node without an entry is still in the first compartment.
    private readonly Dictionary<int, NodeHistory> _histories = [];

    /// <summary>A static network's outbreak with these very parameters.</summary>
    public static Outbreak Run(
        Network network, ContagionModel model, RunParameters parameters, IReadOnlyList<int> sources,
        ref RandomStream random, CancellationToken cancellation = default)
    {
        var setting = new Simulator(network, model, new ParameterSampler(model, Parameters.Unknown));
        return new Outbreak(
            network, model, parameters, sources, new PlainSimulator(setting, parameters, 0).Run(sources, ref random, cancellation));
    }

    /// <summary>Returns the history of every node that left the first compartment.</summary>
    public Dictionary<int, NodeHistory> Run(IReadOnlyList<int> sources, ref RandomStream random, CancellationToken cancellation)
    {
        foreach (int source in sources) Move(source, _model.Source, step: 0, inducer: null, ref random);
        var moves = new List<(int Node, int To, int? Inducer)>();
        for (int step = 1; step <= parameters.Steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            moves.Clear();
            foreach (int node in NodesThatMayMove(step))
            {
                if (FirstMove(node, step, ref random) is (int to, var inducer)) moves.Add((node, to, inducer));
            }

            // All nodes update together, from the states at the start of the step.
            foreach ((int node, int to, int? inducer) in moves) Move(node, to, step, inducer, ref random);
        }

        return _histories;
    }

    /// <summary>Puts a node in a compartment at the end of a step, or straight in the next if it stays for no step.</summary>
    private void Move(int node, int to, int step, int? inducer, ref RandomStream random)
    {
        Stages? stages = setting.Stages;
        if (!_histories.TryGetValue(node, out NodeHistory history))
            history = new NodeHistory(to, step, inducer) { OnsetDelay = stages?.DrawOnsetDelay(step == 0, ref random) ?? 0 };
        int? stay = stages?.LawOf(to) is null ? null : stages.DrawStay(to, parameters.Chances, ref random);
        _histories[node] = history with { Compartment = to, Leaves = step + stay ?? 0 };
        if (stay == 0) Move(node, to + 1, step, inducer, ref random);
    }

    private int CompartmentOf(int node) => _histories.GetValueOrDefault(node).Compartment;

    private (int To, int? Inducer)? FirstMove(int node, int step, ref RandomStream random)
    {
        int compartment = CompartmentOf(node);
        if (_histories.GetValueOrDefault(node).Leaves == step) return (compartment + 1, null);
        for (int index = 0; index < _model.Transitions.Count; index++)
        {
            Transition move = _model.Transitions[index];
            if (move.From != compartment) continue;
            if (move.IsSpontaneous)
            {
                if (random.Happens(parameters.Chances[move.Parameter])) return (move.To, null);
            }
            else if (Inducer(node, move, step, ref random) is int inducer)
            {
                return (move.To, inducer);
            }
        }

        return null;
    }

    /// <summary>Lets each neighbour try. Of those that succeed, each is equally likely to get the credit.</summary>
    private int? Inducer(int node, Transition move, int step, ref RandomStream random)
    {
        Adjacency incoming = _network.Incoming;
        double chance = parameters.Chances[move.Parameter];
        int? inducer = null;
        for (int arc = incoming.Starts[node], successes = 0; arc < incoming.Starts[node + 1]; arc++)
        {
            int neighbour = incoming.Targets[arc];
            if (!move.InducedBy.Contains(CompartmentOf(neighbour))) continue;
            double weight = setting.Contacts?.Weight(neighbour, node, firstStep + step - 1) ?? incoming.WeightOf(arc);
            if (!random.Happens(weight == 1 ? chance : 1 - Math.Pow(1 - chance, weight))) continue;
            successes++;
            if (random.NextBelow(successes) == 0) inducer = neighbour;
        }

        return inducer;
    }

    /// <summary>The nodes that were touched, and those that meet one who can touch them.</summary>
    private HashSet<int> NodesThatMayMove(int step)
    {
        if (_model.ActsEverywhere) return [.. Enumerable.Range(0, _network.NodeCount)];
        HashSet<int> nodes = [.. _histories.Keys];
        foreach ((int node, NodeHistory history) in _histories)
        {
            if (!_model.Infectious.Contains(history.Compartment)) continue;
            if (setting.Contacts is null)
            {
                foreach (int neighbour in _network.Neighbours(node)) nodes.Add(neighbour);
                continue;
            }

            foreach (StepContact contact in setting.Contacts.Of(node, firstStep + step - 1))
                nodes.Add(_network.Outgoing.Targets[contact.Arc]);
        }

        return nodes;
    }
}
