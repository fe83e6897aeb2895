using PatientZero.Networks;

namespace PatientZero.Estimators.Fitted;

/// <summary>The number and the total weight of some contacts.</summary>
internal readonly record struct ContactSum(int Count, double Weight)
{
    public static ContactSum Of(Adjacency arcs, int node, int targetsBelow = int.MaxValue)
    {
        int count = 0;
        double weight = 0;
        for (int arc = arcs.Starts[node]; arc < arcs.Starts[node + 1]; arc++)
        {
            if (arcs.Targets[arc] >= targetsBelow) continue;
            count++;
            weight += arcs.WeightOf(arc);
        }

        return new(count, weight);
    }
}

/// <summary>Each node's contacts by kind, which several features share.</summary>
/// <param name="FromCases">Those by which cases can infect it.</param>
/// <param name="ToCases">Those by which it can infect cases.</param>
/// <param name="ToHealthy">Those by which it can infect healthy nodes.</param>
/// <param name="Pressure">The weight of all its contacts from the nodes around.</param>
/// <param name="Touching">For each healthy node, how many of the nodes can infect it.</param>
/// <param name="MeanWeight">Of a case's contact.</param>
/// <param name="MeanDegree">A case's contacts with cases and healthy nodes.</param>
internal sealed record ContactCounts(
    ContactSum[] FromCases, ContactSum[] ToCases, ContactSum[] ToHealthy, double[] Pressure, int[] Touching,
        double MeanWeight,
        double MeanDegree)
{
    public static ContactCounts Of(Vicinity around)
    {
        ContactSum[] Each(Adjacency arcs, int below) =>
            [.. Enumerable.Range(0, around.Count).Select(node => ContactSum.Of(arcs, node, below))];
        ContactSum[] toCases = Each(around.Outgoing, around.Cases), toHealthy = Each(around.ToHealthy, int.MaxValue);
        int[] touching = new int[around.Healthy.Length];
        foreach (int healthy in around.ToHealthy.Targets) touching[healthy]++;
        ContactSum[] ofCases = [.. toCases[..around.Cases], .. toHealthy[..around.Cases]];
        double contacts = ofCases.Sum(tally => (double)tally.Count);
        return new(
            Each(around.Incoming, around.Cases),
            toCases,
            toHealthy,
            [.. Each(around.Incoming, int.MaxValue).Select(tally => tally.Weight)],
            touching,
            contacts > 0
                ? ofCases.Sum(tally => tally.Weight) / contacts
                : around.Outgoing.Weights!.DefaultIfEmpty(1).Average(),
            contacts / around.Cases);
    }

    public int Degree(int node) => ToCases[node].Count + ToHealthy[node].Count;

    /// <summary>The weight of its contacts with healthy nodes, in mean contacts.</summary>
    public double Escapes(int node) => ToHealthy[node].Weight / MeanWeight;
}
