using System.Runtime.InteropServices;
using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Worlds;

/// <summary>What an investigator is handed of an outbreak.</summary>
/// <param name="Snapshot">The case list, on the recorded network. Nodes keep their numbers.</param>
/// <param name="WrongOnsets">The cases whose onset is wildly wrong.</param>
internal sealed record FieldRecords(Snapshot Snapshot, IReadOnlySet<int> WrongOnsets)
{
    public static FieldRecords Of(Network network, World world, TrueCourse course, Dice dice)
    {
        Episode[] listed = [.. course.Infections.Where(course.IsListed)];
        NodeState[] states = States(network.NodeCount, world, course, dice);
        var onsets = new SortedDictionary<int, double>();
        HashSet<int> wrong = [];
        foreach (Episode infection in listed.Where(_ => dice.Happens(world.Onsets)))
        {
            double onset = infection.Onset;
            if (dice.Happens(world.WrongOnsets))
            {
                // From a slip within the outbreak's span to a wrong year, early or late.
                onset += (dice.Happens(0.5) ? -1 : 1) * (course.End + 1) * dice.LogUniform(0.3, 100);
                wrong.Add(infection.Node);
            }

            onsets[infection.Node] = world.Rounding == 0 ? onset : Math.Floor(onset / world.Rounding) * world.Rounding;
        }

        return new(new Snapshot(Contacts(network, world, course, states, dice), states, onsets), wrong);
    }

    private static NodeState[] States(int nodes, World world, TrueCourse course, Dice dice)
    {
        var states = new NodeState[nodes];
        if (world.UnlistedUnknown) Array.Fill(states, NodeState.Unobserved);
        for (int node = 0; node < nodes && world.FalseAlarms + world.Unobserved > 0; node++)
        {
            if (course.IsUnobserved(node)) states[node] = NodeState.Unobserved;
            else if (dice.Happens(world.FalseAlarms)) states[node] = NodeState.Reached;
        }

        foreach (Episode infection in course.Infections)
        {
            if (course.IsListed(infection)) states[infection.Node] = StateOf(infection, world, course.End);
            else if (states[infection.Node] == NodeState.Reached) states[infection.Node] = NodeState.Susceptible;
        }

        return states;
    }

    private static NodeState StateOf(Episode infection, World world, double now) =>
        !world.Stages ? NodeState.Reached
        : now < infection.Start ? NodeState.Exposed
        : now < infection.Stop ? NodeState.Infectious : NodeState.Recovered;

    private static Network Contacts(Network network, World world, TrueCourse course, NodeState[] states, Dice dice)
    {
        bool simplified = world.PlainContacts && (network.IsDirected || network.IsWeighted);
        bool flawed = world.Unrecorded + world.Unlinked + world.Untraced + world.FalseContacts > 0 || world.TracedOnly
            || world.TreeOnly;
        if (!flawed && !simplified) return network;

        HashSet<(int, int)> tree =
            [.. course.Infections.Select(infection => (infection.Infector ?? -1, infection.Node))];
        bool[] unlinked = new bool[network.NodeCount];
        for (int node = 0; node < unlinked.Length && world.Unlinked > 0; node++)
            unlinked[node] = dice.Happens(world.Unlinked) && node != course.Source;
        double ChanceOnRecord(int from, int to)
        {
            if (unlinked[from] || unlinked[to]) return 0;
            int cases = (states[from] >= NodeState.Reached ? 1 : 0) + (states[to] >= NodeState.Reached ? 1 : 0);
            if (cases == 0 && world.TracedOnly) return 0;
            if (cases < 2) return (1 - world.Unrecorded) * (1 - world.Untraced);
            return !world.TreeOnly || tree.Contains((from, to)) || tree.Contains((to, from)) ? 1 - world.Unrecorded : 0;
        }

        Adjacency arcs = network.Outgoing;
        List<int> ends = [];
        List<double>? weights = network.IsWeighted && !simplified ? [] : null;
        void Record(int from, int to, int like)
        {
            ends.Add(from);
            ends.Add(to);
            weights?.Add(arcs.WeightOf(like));
        }

        for (int from = 0; from < network.NodeCount; from++)
        {
            for (int arc = arcs.Starts[from]; arc < arcs.Starts[from + 1]; arc++)
            {
                int to = arcs.Targets[arc];
                if ((to < from && !network.IsDirected) || !dice.Happens(ChanceOnRecord(from, to))) continue;
                Record(from, to, arc);
                if (world.FalseContacts > 0 && dice.Happens(world.FalseContacts))
                    Record(dice.Happens(0.5) ? from : to, dice.Next(network.NodeCount), arc);
            }
        }

        bool directed = network.IsDirected && !simplified;
        Adjacency outgoing =
            EdgeMerger.Merge(network.NodeCount, CollectionsMarshal.AsSpan(ends), weights, directed, MergeRule.Sum)
                .Outgoing;
        return new Network(network.Names, outgoing, directed ? outgoing.Reversed() : outgoing);
    }
}
