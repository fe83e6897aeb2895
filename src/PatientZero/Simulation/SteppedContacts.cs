using PatientZero.Networks;

namespace PatientZero.Simulation;

/// <summary>An arc of <see cref="Network.Outgoing"/>, with its weight in one step.</summary>
internal readonly record struct StepContact(int Step, int Arc, double Weight);

/// <summary>
/// Whom each node of a timed network meets in each step. A node's contacts are cut when first asked for, so the cost
/// follows the nodes that are reached. Thread-safe.
/// </summary>
internal sealed class SteppedContacts(Network network, TimeSteps steps)
{
    private readonly StepContact[]?[] _ofNode = new StepContact[network.NodeCount][];

    /// <summary>The arcs by which a node can infect in a step, in rising order.</summary>
    public ReadOnlySpan<StepContact> Of(int node, int step)
    {
        // Two threads may cut the same node at once, and get the same.
        StepContact[] all = _ofNode[node] ??= Cut(node);
        int first = FirstFrom(all, step), end = first;
        while (end < all.Length && all[end].Step == step) end++;
        return all.AsSpan(first..end);
    }

    public double Weight(int from, int to, int step)
    {
        foreach (StepContact contact in Of(from, step))
            if (network.Outgoing.Targets[contact.Arc] == to) return contact.Weight;
        return 0;
    }

    private static int FirstFrom(StepContact[] contacts, int step)
    {
        int low = 0, high = contacts.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (contacts[middle].Step < step) low = middle + 1;
            else high = middle;
        }

        return low;
    }

    private StepContact[] Cut(int node)
    {
        var contacts = new List<StepContact>();
        var weights = new List<StepWeight>();
        for (int arc = network.Outgoing.Starts[node]; arc < network.Outgoing.Starts[node + 1]; arc++)
        {
            weights.Clear();
            network.Log!.Cut(arc, steps, weights);
            foreach ((int step, double weight) in weights) contacts.Add(new StepContact(step, arc, weight));
        }

        return [.. contacts.OrderBy(contact => contact.Step)];
    }
}
