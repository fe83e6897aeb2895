using System.Numerics;
using System.Runtime.CompilerServices;
using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Fitted;

/// <summary>Hops between each node and a fixed number of landmark cases, which stand for all the cases.</summary>
internal sealed record Distances(int[] Landmarks, ushort[] Hops)
{
    public const ushort Unreached = ushort.MaxValue;

    private const int AtOnce = 64;

    public ReadOnlySpan<ushort> Of(int node) => Hops.AsSpan(node * Landmarks.Length, Landmarks.Length);

    /// <summary>
    /// Searches along the arcs from each landmark, and keeps the hops to the first <paramref name="nodes"/>.
    /// </summary>
    public static Distances From(Adjacency arcs, int nodes, int cases, int mostLandmarks)
    {
        var lots = new RandomStream(0, "landmarks");
        IEnumerable<int> all = Enumerable.Range(0, cases);
        int[] landmarks =
            [.. cases <= mostLandmarks ? all : all.OrderBy(node => lots.Fork(node).NextBits()).Take(mostLandmarks)];
        ushort[] hops = new ushort[nodes * landmarks.Length];
        Array.Fill(hops, Unreached);
        var distances = new Distances(landmarks, hops);
        for (int first = 0; first < landmarks.Length; first += AtOnce) distances.Search(arcs, nodes, first);
        return distances;
    }

    /// <summary>Breadth first from 64 landmarks at once, one a bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(Adjacency arcs, int nodes, int first)
    {
        int all = arcs.Starts.Length - 1;
        ulong[] seen = new ulong[all], arriving = new ulong[all], leaving = new ulong[all];
        List<int> ring = [], next = [];
        for (int bit = 0; bit < Math.Min(AtOnce, Landmarks.Length - first); bit++)
        {
            ring.Add(Landmarks[first + bit]);
            arriving[ring[^1]] = 1UL << bit;
        }

        for (ushort hops = 0; ring.Count > 0 && hops < Unreached - 1; hops++)
        {
            foreach (int node in ring)
            {
                leaving[node] = arriving[node];
                seen[node] |= arriving[node];
                arriving[node] = 0;
                for (ulong bits = leaving[node]; bits != 0 && node < nodes; bits &= bits - 1)
                    Hops[(node * Landmarks.Length) + first + BitOperations.TrailingZeroCount(bits)] = hops;
            }

            foreach (int node in ring)
            {
                foreach (int other in arcs.Of(node))
                {
                    ulong fresh = leaving[node] & ~seen[other];
                    if (fresh != 0 && arriving[other] == 0) next.Add(other);
                    arriving[other] |= fresh;
                }
            }

            (ring, next) = (next, ring);
            next.Clear();
        }
    }
}
