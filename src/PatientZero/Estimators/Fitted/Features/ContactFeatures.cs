using PatientZero.Networks;
using PatientZero.Worlds;
using static PatientZero.Estimators.Fitted.FeatureTable;

namespace PatientZero.Estimators.Fitted;

/// <summary>What a node's own contacts say. An early case has had longer to infect them.</summary>
internal static class ContactFeatures
{
    // Beyond the largest outbreaks that were fitted on, size says nothing that the network has learned.
    private const int MostCases = 6000;

    public static void AddTo(FeatureTable table, Vicinity around, ContactCounts counts)
    {
        Network network = around.Snapshot.Network;
        ContactSum[] toCases = counts.ToCases, toHealthy = counts.ToHealthy;
        IEnumerable<int> cases = Enumerable.Range(0, around.Cases);
        double links = cases.Sum(node => (double)toCases[node].Count), contacts = counts.MeanDegree * around.Cases;
        double caseShare = Ratio(links, contacts);
        double Strength(int node) => (toCases[node].Weight + toHealthy[node].Weight) / counts.MeanWeight;

        table.Add(node => Flag(node >= around.Cases));
        table.Add(node => Soft(counts.FromCases[node].Count) - 1);
        table.Add(node => Soft(toCases[node].Count) - Soft(links / around.Cases));
        table.Add(node => (Soft(toHealthy[node].Count) / 1.5) - 1);
        table.Add(node => Soft(network.Neighbours(around.Nodes[node]).Length - counts.Degree(node)));
        table.Add(node => 3 * (Ratio(toCases[node].Count, counts.Degree(node)) - caseShare));
        table.Add(node => 2 * Ratio(toCases[node].Weight / counts.MeanWeight, Strength(node)) - 1);
        table.Add(node => Math.Log((toCases[node].Count + 0.5) / ((counts.Degree(node) * caseShare) + 0.5)));
        table.Add(node => Soft(counts.Degree(node)) - Soft(counts.MeanDegree));
        table.Add(node => Math.Log((Strength(node) + 0.05) / (counts.Degree(node) + 0.05)));
        table.Add(node =>
            Math.Log(((counts.FromCases[node].Weight / counts.MeanWeight) + 0.1) / (toCases[node].Count + 0.1)));
        table.Add(node => Flag(toHealthy[node].Count == 0));
        table.Add(node => Flag(counts.FromCases[node].Count == 0));
        table.Add(node => Flag(counts.Degree(node) == 0));
        table.Add(node => 2 * Ratio(toCases[node].Count, around.Cases));
        int mostLinks = toCases.Max(tally => tally.Count);
        table.Add(node => 2 * Math.Pow(Ratio(toCases[node].Count, mostLinks), 2) - 0.5);
        AddShareOfInfections(table, around, counts, Strength);
        AddHealthyContacts(table, around, counts);

        // Cases that arose apart would be linked as often as their degrees alone predict.
        double arcs = network.Outgoing.Targets.Length, chance = Ratio(contacts, arcs);
        table.Add(node => Math.Log((toCases[node].Count + 0.5) / ((counts.Degree(node) * chance) + 0.5)) / 1.5);

        double[] weights = [.. around.Outgoing.Weights!, .. around.ToHealthy.Weights!];
        double unevenness = Ratio(weights.Sum(weight => Math.Abs((weight / counts.MeanWeight) - 1)), weights.Length);
        table.AddWhole(
            1,
            (Math.Log(Math.Min(around.Cases, MostCases)) - 3.5) / 1.3,
            Soft(links / around.Cases) - 1,
            Soft(counts.MeanDegree) - 2,
            (3 * caseShare) - 1,
            2 * Math.Sqrt((double)around.Cases / network.NodeCount),
            Soft(counts.MeanDegree) - Soft(arcs / network.NodeCount),
            Math.Log((links + 1) / ((contacts * chance) + 1)) / 2,
            2 * Math.Sqrt(chance),
            2 * unevenness,
            Math.Log((Terrain.Of(network).OnwardDegree + 1) / ((arcs / network.NodeCount) + 1)) - 0.5,
            Flag(network.IsDirected),
            Flag(around.Healthy.Length == 0),
            (3 * Ratio(mostLinks, links / 2)) - 1,
            Soft((links / 2) - around.Cases + 1) / 3,
            Soft(3.0 * (around.Count - around.Cases) / around.Cases),
            2 * Ratio(around.Snapshot.Unobserved.Count, network.NodeCount));
    }

    /// <summary>
    /// The infections that a node would be given if each case's were shared among its possible infectors.
    /// </summary>
    private static void AddShareOfInfections(
        FeatureTable table, Vicinity around, ContactCounts counts, Func<int, double> strength)
    {
        Adjacency arcs = around.Outgoing;
        double[] infections = new double[around.Count];
        for (int node = 0; node < around.Count; node++)
        {
            for (int arc = arcs.Starts[node]; arc < arcs.Starts[node + 1]; arc++)
            {
                if (arcs.Targets[arc] < around.Cases)
                    infections[node] += arcs.WeightOf(arc) / counts.Pressure[arcs.Targets[arc]];
            }
        }

        double each = Ratio(infections.Sum(), Enumerable.Range(0, around.Count).Sum(strength));
        table.Add(node => (1.5 * Soft(infections[node])) - 1);
        table.Add(node => Math.Log((infections[node] + 0.1) / ((strength(node) * each) + 0.1)));
    }

    private static void AddHealthyContacts(FeatureTable table, Vicinity around, ContactCounts counts)
    {
        Adjacency incoming = around.Snapshot.Network.Incoming;
        void AddMean(Func<int, int, double> ofTouchingAndDegree)
        {
            double[] values =
                [.. around.Healthy.Select((node, index) =>
                    ofTouchingAndDegree(counts.Touching[index], incoming.Of(node).Length))];
            table.Add(node =>
            {
                double sum = 0;
                foreach (int healthy in around.ToHealthy.Of(node)) sum += values[healthy];
                return Ratio(sum, counts.ToHealthy[node].Count);
            });
        }

        AddMean((touching, degree) => 2.0 * touching / degree);
        AddMean((touching, _) => 2 - (2.0 / touching));
        AddMean((_, degree) => 2 * (degree - counts.MeanDegree) / (degree + counts.MeanDegree));
    }
}
