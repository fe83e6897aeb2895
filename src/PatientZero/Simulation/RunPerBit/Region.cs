using System.Runtime.InteropServices;
using PatientZero.Networks;

namespace PatientZero.Simulation.RunPerBit;

/// <summary>
/// The part of the network that some candidate can reach, renumbered nearest first, with a coin
/// for each edge. The coins that a step can need are thus the first so many.
/// </summary>
internal sealed class Region
{
    private readonly Dictionary<int, int> _local = [];
    private readonly List<int> _nodes = [];
    private readonly List<double> _coinWeights = [];

    /// <summary>By distance from the candidates: the nodes up to it, and the coins of their edges.</summary>
    private readonly List<(int Nodes, int EdgeCoins)> _within = [];

    private Region()
    {
    }

    /// <summary>Each node's number in the network.</summary>
    public ReadOnlySpan<int> Nodes => CollectionsMarshal.AsSpan(_nodes);

    /// <summary>Node v's arcs are Starts[v]..Starts[v+1]. The outermost nodes never act, and have no entry.</summary>
    public int[] Starts { get; private set; } = [];

    public int[] Targets { get; private set; } = [];

    public int[] CoinOfArc { get; private set; } = [];

    /// <summary>The weight of each coin's edge; empty in an unweighted network.</summary>
    public IReadOnlyList<double> CoinWeights => _coinWeights;

    /// <summary>Null if one batch would need more than <paramref name="mostCoins"/>.</summary>
    public static Region? TryCreate(SimulationJob job, IReadOnlyList<int> candidates, long mostCoins)
    {
        if (job.Shape.InvolvesAllNodes && job.Network.NodeCount > mostCoins) return null;
        var region = new Region();
        foreach (int node in job.Shape.InvolvesAllNodes ? Enumerable.Range(0, job.Network.NodeCount) : candidates) region.Add(node);
        return region.TryGrow(job, mostCoins) && region.CoinsInAll(job) <= mostCoins ? region : null;
    }

    public int LocalOf(int node) => _local[node];

    /// <summary>The most coins that a transition needs in a step, from 1: one a node, or one an edge.</summary>
    public int Coins(int step, bool spontaneous)
    {
        (int nodes, int edgeCoins) = _within[Math.Min(step, _within.Count) - 1];
        return spontaneous ? nodes : edgeCoins;
    }

    public long CoinsInAll(SimulationJob job) =>
        Enumerable.Range(1, job.MostSteps).Sum(step => job.Model.Transitions.Sum(move => (long)Coins(step, move.IsSpontaneous) + CoinRecipe.ChunkCoins));

    private bool TryGrow(SimulationJob job, long mostCoins)
    {
        Adjacency arcs = job.Network.Outgoing;
        bool sharesCoins = !job.Network.IsDirected && job.Shape.ActsOneWay;
        List<int> starts = [0], targets = [], coinOfArc = [];
        int coins = 0;
        for (int node = 0; _within.Count < job.MostSteps && node < _nodes.Count;)
        {
            for (int end = _nodes.Count; node < end; node++)
            {
                int origin = _nodes[node];
                for (int arc = arcs.Starts[origin]; arc < arcs.Starts[origin + 1]; arc++)
                {
                    int neighbour = arcs.Targets[arc], target = Add(neighbour);
                    targets.Add(target);
                    bool hasTwin = sharesCoins && target < node;
                    coinOfArc.Add(hasTwin ? coinOfArc[starts[target] + arcs.Of(neighbour).BinarySearch(origin)] : coins++);
                    if (!hasTwin && arcs.Weights is not null) _coinWeights.Add(arcs.Weights[arc]);
                }

                starts.Add(targets.Count);
                if ((long)coins * (job.MostSteps - _within.Count) > mostCoins) return false;
            }

            _within.Add((node, coins));
        }

        (Starts, Targets, CoinOfArc) = ([.. starts], [.. targets], [.. coinOfArc]);
        return true;
    }

    private int Add(int node)
    {
        if (!_local.TryAdd(node, _nodes.Count)) return _local[node];
        _nodes.Add(node);
        return _nodes.Count - 1;
    }
}
