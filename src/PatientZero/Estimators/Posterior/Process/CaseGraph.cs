using System.Runtime.CompilerServices;
using PatientZero.Networks;

namespace PatientZero.Estimators.Posterior;

/// <summary>A meeting within one step, at which <paramref name="From"/> can infect <paramref name="To"/>.</summary>
internal readonly record struct Meeting(int From, int To, double Weight);

/// <summary>A meeting as one of the two sees it, with the weights at which it infects and is infected.</summary>
internal readonly record struct Encounter(int Other, int Step, double Out, double In);

/// <summary>
/// Who meets whom in each step and how strongly, among the nodes that may have been infected, numbered from 0. All
/// other nodes stay healthy, and are only a weight on their neighbours, so the cost follows the outbreak and not the
/// network. Two nodes that ever meet have an arc from both ends. Immutable.
/// </summary>
internal abstract class CaseGraph(CaseGraph.Layout layout)
{
    /// <summary>Each node's number in the network, in rising order.</summary>
    public int[] Nodes { get; } = layout.Nodes;

    public Adjacency Arcs { get; } = layout.Arcs;

    public int Count => Nodes.Length;

    public int Steps { get; } = layout.Steps;

    /// <summary>The encounters of all nodes, by arc and then by step. A static arc has one, for every step.</summary>
    public Encounter[] Encounters { get; } = layout.Encounters;

    /// <summary>The mean weight of a meeting.</summary>
    public double TypicalWeight =>
        Encounters.Select(met => met.Out).Where(weight => weight > 0).DefaultIfEmpty(1).Average();

    protected int[] ArcStarts { get; } = layout.ArcStarts;

    protected double[] HealthyWeights { get; } = layout.HealthyWeights;

    public static CaseGraph Of(SourceProblem problem, int[] nodes, TimeSteps grid)
    {
        Network network = problem.Network;
        int columns = network.IsTimed ? grid.Count : 1;
        double[] healthy = new double[(long)nodes.Length * columns];
        int[] starts = new int[nodes.Length + 1];
        List<int> targets = [], arcStarts = [0];
        List<Encounter> encounters = [];
        List<StepWeight> outward = [], inward = [];
        for (int local = 0; local < nodes.Length; local++)
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            foreach (int partner in Partners(network, nodes[local]))
            {
                int other = Array.BinarySearch(nodes, partner);
                outward.Clear();
                inward.Clear();
                if (other < 0 && problem.Snapshot.StateOf(partner) == NodeState.Unobserved) continue;
                Cut(network, grid, nodes[local], partner, outward);
                if (other < 0)
                {
                    foreach ((int step, double weight) in outward) healthy[(local * columns) + step] += weight;
                    continue;
                }

                if (network.IsDirected) Cut(network, grid, partner, nodes[local], inward);
                if (outward.Count + inward.Count == 0) continue;
                Merge(other, outward, network.IsDirected ? inward : outward, encounters);
                targets.Add(other);
                arcStarts.Add(encounters.Count);
            }

            starts[local + 1] = targets.Count;
        }

        var arcs = new Adjacency(starts, [.. targets], null);
        var layout = new Layout(nodes, arcs, grid.Count, Rounded(encounters, healthy), [.. arcStarts], healthy);
        return network.IsTimed ? new TimedGraph(layout) : new StaticGraph(layout);
    }

    /// <summary>The nodes with an edge to or from this one, in rising order.</summary>
    public static int[] Partners(Network network, int node) => network.IsDirected
        ? [.. network.Outgoing.Of(node).ToArray().Union(network.Incoming.Of(node).ToArray()).Order()]
        : network.Outgoing.Of(node).ToArray();

    /// <summary>
    /// Appends an edge's weight in each step. A static edge's is the same in all, and is filed under 0.
    /// </summary>
    public static void Cut(Network network, TimeSteps grid, int from, int to, List<StepWeight> weights)
    {
        int arc = network.Outgoing.Find(from, to);
        if (arc < 0 || network.Outgoing.WeightOf(arc) == 0) return;
        if (network.Log is ContactLog log) log.Cut(arc, grid, weights);
        else weights.Add(new StepWeight(0, network.Outgoing.WeightOf(arc)));
    }

    public ReadOnlySpan<Encounter> EncountersOn(int arc) => Encounters.AsSpan(ArcStarts[arc]..ArcStarts[arc + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Encounter> EncountersOf(int node) =>
        Encounters.AsSpan(ArcStarts[Arcs.Starts[node]]..ArcStarts[Arcs.Starts[node + 1]]);

    /// <summary>The arcs along which a node can ever infect.</summary>
    public Adjacency Outgoing()
    {
        int[][] lists = [.. Enumerable.Range(0, Count).Select(node =>
            EncountersOf(node).ToArray().Where(met => met.Out > 0).Select(met => met.Other).Distinct().ToArray())];
        int[] starts = new int[Count + 1];
        for (int node = 0; node < Count; node++) starts[node + 1] = starts[node] + lists[node].Length;
        return new Adjacency(starts, [.. lists.SelectMany(list => list)], null);
    }

    /// <summary>All meetings in a step.</summary>
    public abstract ReadOnlySpan<Meeting> In(int step);

    /// <summary>The weight of a node's meetings in a step with nodes that stay healthy.</summary>
    public abstract double HealthyWeight(int node, int step);

    /// <summary>The weight with which an arc's owner is infected by its target in a step.</summary>
    public abstract double InWeight(int arc, int step);

    /// <summary>Finds how the others' courses bear on a node, from a step on.</summary>
    public abstract void Survey(int node, Course[] courses, int from, Surroundings into);

    /// <summary>
    /// The weight of a node's tries that must have failed, since their target was still healthy after.
    /// </summary>
    public abstract double FailedTries(int node, Course[] courses);

    protected IEnumerable<(int Step, Meeting Meeting)> AllMeetings() => Enumerable.Range(0, Count).SelectMany(node =>
        EncountersOf(node).ToArray().Where(met => met.Out > 0)
            .Select(met => (met.Step, new Meeting(node, met.Other, met.Out))));

    private static void Merge(int other, List<StepWeight> outward, List<StepWeight> inward, List<Encounter> into)
    {
        for (int sent = 0, received = 0; sent < outward.Count || received < inward.Count;)
        {
            StepWeight sending = sent < outward.Count ? outward[sent] : new(int.MaxValue, 0);
            StepWeight receiving = received < inward.Count ? inward[received] : new(int.MaxValue, 0);
            int step = Math.Min(sending.Step, receiving.Step);
            bool sends = sending.Step == step, receives = receiving.Step == step;
            into.Add(new Encounter(other, step, sends ? sending.Weight : 0, receives ? receiving.Weight : 0));
            sent += sends ? 1 : 0;
            received += receives ? 1 : 0;
        }
    }

    /// <summary>
    /// Rounds weights up to a power of two that is 2⁻⁴⁰ of the largest. Sums and differences of thousands are then
    /// exact, so a running total is 0 when it should be.
    /// </summary>
    private static Encounter[] Rounded(List<Encounter> encounters, double[] healthy)
    {
        double largest = encounters.Select(met => met.Out).DefaultIfEmpty(1).Max();
        double unit = Math.ScaleB(1, Math.Max(Math.ILogB(largest) - 40, -1000));
        double Round(double weight) => Math.Ceiling(weight / unit) * unit;
        for (int index = 0; index < healthy.Length; index++) healthy[index] = Round(healthy[index]);
        return [.. encounters.Select(met => met with { Out = Round(met.Out), In = Round(met.In) })];
    }

    internal sealed record Layout(
        int[] Nodes, Adjacency Arcs, int Steps, Encounter[] Encounters, int[] ArcStarts, double[] HealthyWeights);
}
