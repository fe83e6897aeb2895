using System.Globalization;
using System.Runtime.InteropServices;
using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Fitting;

/// <summary>
/// Draws one contact network from a mixture of seven families, in time that is in line with its edges.
/// </summary>
internal sealed class SyntheticNetworks(int nodes, Dice dice)
{
    private const double MostEdges = 150_000;

    private readonly List<int> _ends = [];
    private double[] _activity = [], _runningActivity = [];

    public Network Draw()
    {
        double degree = dice.Happens(0.3) ? dice.Uniform(2.2, 6) : dice.LogUniform(2.2, 60);
        degree = Math.Max(2.2, Math.Min(degree, Math.Min(nodes / 4.0, 2 * MostEdges / nodes)));
        double far = dice.Happens(0.3) ? 0 : dice.LogUniform(0.003, 0.3);
        DrawActivity(dice.Happens(0.2) ? 0 : dice.Uniform(0.2, 1.2));
        switch (dice.NextDouble())
        {
            case < 0.11:
                DrawActivity(dice.Happens(0.5) ? dice.Uniform(0, 1.1) : dice.Uniform(1.1, 1.9));
                far = 1;
                break;
            case < 0.19:
                Attach(degree);
                break;
            case < 0.25:
                Lattice(degree);
                break;
            case < 0.44:
                Spatial(dice.Happens(0.6) ? dice.Uniform(2.3, 3.6) : degree);
                far /= 4;
                break;
            case < 0.64:
                Groups(dice.Happens(0.5) ? dice.Uniform(4, 10) : degree);
                break;
            case < 0.88:
                Communities(dice.Happens(0.5) ? Math.Min(dice.Uniform(15, 60), 2 * MostEdges / nodes) : degree);
                far = Math.Max(far / 3, 0.005);
                break;
            default:
                Audiences(dice.Happens(0.5) ? dice.Uniform(2, 3) : dice.LogUniform(3, 12));
                far /= 4;
                break;
        }

        double farEdges = far * (_ends.Count > 0 ? _ends.Count / 2 : nodes * degree / 2);
        for (int edge = 0; edge < farEdges; edge++) Link(Active(0, nodes), Active(0, nodes));
        return Build();
    }

    private void Link(int from, int to)
    {
        _ends.Add(from);
        _ends.Add(to);
    }

    private void DrawActivity(double sigma)
    {
        _activity = [.. Enumerable.Range(0, nodes).Select(_ => dice.LogNormal(sigma))];
        _runningActivity = new double[nodes + 1];
        for (int node = 0; node < nodes; node++) _runningActivity[node + 1] = _runningActivity[node] + _activity[node];
    }

    /// <summary>
    /// A node from <paramref name="first"/> up to <paramref name="end"/>, in proportion to its activity.
    /// </summary>
    private int Active(int first, int end)
    {
        int found = Array.BinarySearch(
            _runningActivity, first, end - first, dice.Uniform(_runningActivity[first], _runningActivity[end]));
        return Math.Max(first, found < 0 ? ~found - 1 : found);
    }

    /// <summary>Preferential attachment, in which a newcomer may go on to a contact of its last contact.</summary>
    private void Attach(double degree)
    {
        double closing = dice.Happens(0.3) ? 0 : dice.Uniform(0, 0.9), shape = dice.Happens(0.3) ? 0 : 2;
        List<int>[] contacts = [[1], [0], .. Enumerable.Range(2, nodes - 2).Select(_ => new List<int>())];
        Link(0, 1);
        for (int node = 2; node < nodes; node++)
        {
            int earlier = _ends.Count, last = -1;
            for (int left = Math.Max(1, dice.Round(degree / 2 * dice.UnitGamma(shape))); left > 0; left--)
            {
                bool closes = last >= 0 && dice.Happens(closing);
                int other = closes ? contacts[last][dice.Next(contacts[last].Count)] : _ends[dice.Next(earlier)];
                if (!closes) last = other;
                Link(node, other);
                contacts[node].Add(other);
                contacts[other].Add(node);
            }
        }
    }

    /// <summary>A ring, or a grid in which each node meets all within some radius.</summary>
    private void Lattice(double degree)
    {
        bool ring = dice.Happens(0.4);
        int width = ring ? nodes : (int)Math.Sqrt(nodes);
        double radius = Math.Max(1, ring ? degree / 2 : Math.Sqrt(degree / Math.PI));
        for (int node = 0; node < nodes; node++)
        {
            for (int down = 0; down <= radius; down++)
            {
                for (int across = down == 0 ? 1 : -(int)radius; across <= radius; across++)
                {
                    int column = (node % width) + across, other = node + (down * width) + across;
                    bool inside = column >= 0 && column < width && other < nodes;
                    if (inside && (down * down) + (across * across) <= radius * radius) Link(node, other);
                }
            }
        }
    }

    /// <summary>Nodes on a plane link to active ones nearby, as roads, power lines and farms do.</summary>
    private void Spatial(double degree)
    {
        int width = (int)Math.Sqrt(nodes), radius = dice.Round(Math.Sqrt(degree) * dice.Uniform(0.65, 1.6));
        double closing = dice.Uniform(0, 0.4);
        int[] first = new int[nodes];
        int Nearby(int node)
        {
            int row = Math.Clamp((node / width) + dice.Next((2 * radius) + 1) - radius, 0, (nodes / width) - 1);
            int column = node % width;
            return Active(
                (row * width) + Math.Max(0, column - radius), (row * width) + Math.Min(width, column + radius + 1));
        }

        for (int node = 0; node < nodes; node++)
        {
            first[node] = Nearby(node);
            if (first[node] == node) first[node] = Nearby(node);
            Link(node, first[node]);
        }

        for (int edge = 0; edge < nodes * ((degree / 2) - 0.95); edge++)
        {
            int node = Active(0, nodes);
            Link(node, dice.Happens(closing) ? first[first[node]] : Nearby(node));
        }
    }

    /// <summary>Households, one or two layers of groups such as classes and workplaces, and chance contacts.</summary>
    private void Groups(double degree)
    {
        int[] order = [.. Enumerable.Range(0, nodes)];
        void Layer(int members, double meanSize, double meeting)
        {
            dice.Shuffle(order);
            for (int first = 0, end; first < members; first = end)
            {
                end = Math.Min(members, first + Math.Max(1, dice.Round(meanSize * dice.UnitGamma(5))));
                for (int one = first; one < end; one++)
                {
                    for (int other = first; other < one; other++)
                    {
                        if (dice.Happens(meeting)) Link(order[one], order[other]);
                    }
                }
            }
        }

        double household = Math.Min(dice.Uniform(2, 5), degree * 0.7);
        Layer(nodes, household, 1);
        int layers = 1 + dice.Next(2);
        for (int layer = 0; layer < layers; layer++)
        {
            double share = dice.Uniform(0.4, 1), meeting = dice.Happens(0.4) ? 1 : dice.Uniform(0.2, 0.8);
            double size = 1 + (Math.Max(1, degree - household) / layers / share / meeting);
            Layer((int)(share * nodes), size, meeting);
        }

        double chance = dice.Happens(0.35) ? 0 : dice.Uniform(0, 0.7);
        for (int edge = 0; edge < nodes * chance; edge++) Link(dice.Next(nodes), dice.Next(nodes));
    }

    /// <summary>
    /// Communities of unequal size and density, in circles that may each have one node who knows them all.
    /// </summary>
    private void Communities(double degree)
    {
        double meanSize = degree * dice.LogUniform(0.8, 6);
        double unevenness = dice.Uniform(0, 1), across = dice.LogUniform(0.02, 0.3);
        bool egos = dice.Happens(0.4);
        for (int circle = 0, circleEnd; circle < nodes; circle = circleEnd)
        {
            circleEnd = Math.Min(nodes, circle + 3 + (int)(meanSize * dice.Uniform(2, 10)));
            for (int first = circle, end; first < circleEnd; first = end)
            {
                double scale = dice.UnitGamma(1.3);
                end = Math.Min(circleEnd, first + 3 + (int)(meanSize * scale));
                double edges = (end - first) * degree / 2 * Math.Pow(scale / 1.7, unevenness);
                for (int edge = 0; edge < edges; edge++)
                    Link(Active(first, end), dice.Happens(across) ? Active(circle, circleEnd) : Active(first, end));
            }

            for (int node = circle + 1; node < circleEnd && egos; node++) Link(circle, node);
        }
    }

    /// <summary>Everyone follows someone, and popularity has a Pareto tail.</summary>
    private void Audiences(double degree)
    {
        double tail = dice.Uniform(0.7, 1.6), shape = dice.LogUniform(0.3, 3), most = nodes * dice.LogUniform(0.05, 1);
        for (int node = 0; node < nodes; node++)
            _runningActivity[node + 1] = _runningActivity[node] + Math.Min(most, Math.Exp(tail * dice.Exponential()));
        for (int node = 0; node < nodes; node++)
        {
            for (int left = 1 + dice.Round(((degree / 2) - 1) * dice.UnitGamma(shape)); left > 0; left--)
                Link(Active(0, nodes), node);
        }

        // Those who follow the same node often know each other.
        int[][] audiences =
            [.. _ends.Chunk(2).GroupBy(pair => pair[0], pair => pair[1]).Select(group => group.ToArray())];
        double friends = dice.Happens(0.25) ? 0 : dice.LogUniform(0.03, 1);
        foreach (int[] audience in audiences.Where(audience => audience.Length > 2))
        {
            for (int left = dice.Round(friends * audience.Length); left > 0; left--)
            {
                Link(audience[dice.Next(audience.Length)],
                    audience[(int)(audience.Length * Math.Pow(dice.NextDouble(), 2))]);
            }
        }
    }

    /// <summary>
    /// Merges repeats, and gives some networks weights, which may rise with the degrees, or directions.
    /// </summary>
    private Network Build()
    {
        Adjacency plain =
            EdgeMerger.Merge(nodes, CollectionsMarshal.AsSpan(_ends), null, false, MergeRule.Sum).Outgoing;
        double sigma = dice.Happens(0.75) ? 0 : dice.Uniform(0.4, 1.6);
        double pull = dice.Happens(0.5) ? 0 : dice.Uniform(0, 0.7);
        double oneWay = dice.Happens(0.9) ? 0 : dice.Uniform(0.2, 1), downhill = dice.Uniform(0.5, 0.95);
        List<double>? weights = sigma > 0 ? [] : null;
        _ends.Clear();
        for (int node = 0; node < nodes; node++)
        {
            foreach (int other in plain.Of(node))
            {
                if (other < node) continue;
                double weight = sigma == 0
                    ? 1
                    : dice.LogNormal(sigma) * Math.Pow(plain.Of(node).Length * plain.Of(other).Length, pull);
                bool forwards = oneWay == 0
                    || dice.Happens(plain.Of(node).Length >= plain.Of(other).Length ? downhill : 1 - downhill);
                for (int way = oneWay == 0 || dice.Happens(oneWay) ? 1 : 2; way > 0; way--)
                {
                    Link(forwards ? node : other, forwards ? other : node);
                    weights?.Add(weight);
                    forwards = !forwards;
                }
            }
        }

        Adjacency arcs = sigma + oneWay == 0
            ? plain
            : EdgeMerger.Merge(nodes, CollectionsMarshal.AsSpan(_ends), weights, oneWay > 0, MergeRule.Sum).Outgoing;
        var names = new NodeNames(
            [.. Enumerable.Range(0, nodes).Select(node => node.ToString(CultureInfo.InvariantCulture))], []);
        return new Network(names, arcs, oneWay > 0 ? arcs.Reversed() : arcs);
    }
}
