using PatientZero.Numerics;

namespace PatientZero.Worlds;

/// <summary>A true contact network, with the means that set the scale of an outbreak on it.</summary>
/// <param name="Network">The contacts.</param>
/// <param name="MeanDegree">Of a node.</param>
/// <param name="OnwardDegree">The further contacts of a node that is reached along a contact: E k(k-1) / E k.</param>
/// <param name="MeanWeight">Of a contact.</param>
internal sealed record Terrain(Network Network, double MeanDegree, double OnwardDegree, double MeanWeight)
{
    // Choosing among this many draws comes near to drawing from all nodes, at a fixed cost.
    private const int Contestants = 12;

    /// <summary>
    /// From 0 where degrees are alike to 1 where a few hubs hold the network together, as in social media.
    /// </summary>
    public double Hubs => Math.Clamp(Math.Log(OnwardDegree / Math.Max(MeanDegree, 1) / 2.5) / Math.Log(3), 0, 1);

    public static Terrain Of(Network network)
    {
        double arcs = Math.Max(1, network.Outgoing.Targets.Length), pairs = 0;
        for (int node = 0; node < network.NodeCount; node++)
        {
            double onward = network.Outgoing.Of(node).Length - (network.IsDirected ? 0 : 1);
            pairs += onward * network.Incoming.Of(node).Length;
        }

        double weight = network.Outgoing.Weights?.Sum() ?? arcs;
        return new(network, arcs / network.NodeCount, Math.Max(1, pairs / arcs), weight > 0 ? weight / arcs : 1);
    }

    /// <summary>The rate at which an ordinary case infects along a contact of weight 1.</summary>
    public double RateIn(World world)
    {
        if (world.Rate is double given) return given;
        double chance = Math.Min(world.HighestChance, world.Offspring / OnwardDegree);
        return chance / (1 - chance) / world.Infectious / MeanWeight;
    }

    /// <summary>A node, about in proportion to the weight of its contacts raised to a power.</summary>
    public int DrawNode(double power, Dice dice)
    {
        int chosen = dice.Next(Network.NodeCount);
        int[] ends = Network.Incoming.Targets;
        double total = 0;
        for (int draw = 0; draw < Contestants && power != 0 && ends.Length > 0; draw++)
        {
            // Half are drawn by degree, or a rare hub would never be among them.
            int node = draw % 2 == 0 ? dice.Next(Network.NodeCount) : ends[dice.Next(ends.Length)];
            int degree = Network.Neighbours(node).Length;
            double weight =
                Math.Pow(Network.IsWeighted ? Network.Strength(node) : degree, power) / (MeanDegree + degree);
            total += weight;
            if (dice.NextDouble() * total < weight) chosen = node;
        }

        return chosen;
    }
}
