using System.Runtime.CompilerServices;
using static PatientZero.Estimators.Fitted.FeatureTable;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// How central a node is among the cases, by paths that may cross a healthy node and ignore direction.
/// </summary>
internal static class CentreFeatures
{
    private const int MostLandmarks = 64;

    // A landmark at the mean distance weighs e^∓3. The cap keeps one long tail from overflowing.
    private const double Steepness = 3, MostExponent = 12;

    /// <summary>Also gives the channel that the same distances make.</summary>
    public static Bearings AddTo(
        FeatureTable table, Vicinity around, ContactCounts counts, Bridges bridges, OnsetOrder onsets)
    {
        Distances distances = Distances.From(bridges.Paths(around), around.Count, around.Cases, MostLandmarks);
        int beyond = CloseGaps(distances.Hops), landmarks = distances.Landmarks.Length;
        double[] Means(Func<int, double> ofLandmark, Func<int, double> ofHops) => MeansOver(
            distances, around.Count, [.. distances.Landmarks.Select(ofLandmark)],
                [.. Enumerable.Range(0, beyond + 1).Select(ofHops)]);

        double[] mean = Means(_ => 1, hops => hops), reached = Means(_ => 1, hops => Flag(hops < beyond));
        double[] harmonic = Means(_ => 1, hops => 1.0 / (hops + 1));
        double[] squares = Means(_ => 1, hops => (double)hops * hops);
        double least = mean.Min(), scale = Math.Max(least, 0.5), nearest = harmonic.Max();
        double Spread(int node) => Math.Sqrt(Math.Max(0, squares[node] - (mean[node] * mean[node])));
        table.Add(node => (2 * reached[node]) - 1);
        table.Add(node => (3 * Math.Log((mean[node] + 0.01) / (least + 0.01))) - 1);
        table.Add(node => (Soft(landmarks * (mean[node] - least)) / 1.5) - 2);
        table.Add(node => (3 * Math.Log(harmonic[node] / nearest)) + 1);
        table.Add(node => (6 * Spread(node) / (mean[node] + 0.1)) - 2.5);

        // Seen from the source, the cases that still have healthy contacts are the far ones.
        void AddLeaning(Func<int, double> ofLandmark) =>
            AddLeaningOf(table, distances, mean, ofLandmark, Means, Spread);
        AddLeaning(node => Soft(counts.Escapes(node)));
        AddLeaning(node => Ratio(counts.ToHealthy[node].Count, counts.Degree(node)));
        AddLeaning(node => Flag(around.Snapshot.StateOf(around.Nodes[node]) == NodeState.Recovered));
        AddLeaning(node => onsets.Quantile(node) ?? 0.5);
        table.AddWhole(1.5 * Math.Log(scale) - 1, (4 * reached.Max()) - 3);

        float[] Table(Func<double, double> weight) =>
            [.. Enumerable.Range(0, beyond + 1).Select(hops => (float)weight(hops / scale))];
        float[] near = Table(way => Math.Exp(-Math.Min(Steepness * way, MostExponent)));
        float[] far = Table(way => Math.Exp(Math.Min(Steepness * way, MostExponent)));
        double[] nearSums = Means(_ => landmarks, hops => near[hops]);
        double[] farSums = Means(_ => landmarks, hops => far[hops]);
        return new Bearings(
            distances, near, far, Table(way => 2 * Math.Min(way - 1, Steepness) / landmarks),
            [.. nearSums.Zip(farSums, (nearSum, farSum) => ((float)(1 / nearSum), (float)(1 / farSum)))]);
    }

    /// <summary>The correlation, over the landmarks, of some value with the hops from the node.</summary>
    private static void AddLeaningOf(
        FeatureTable table, Distances distances, double[] mean, Func<int, double> ofLandmark,
        Func<Func<int, double>, Func<int, double>, double[]> means, Func<int, double> spread)
    {
        double centre = distances.Landmarks.Average(ofLandmark);
        double deviation = Math.Sqrt(distances.Landmarks.Average(node => Math.Pow(ofLandmark(node) - centre, 2)));
        double[] covariance =
            deviation < 1e-9 ? new double[mean.Length] : means(node => ofLandmark(node) - centre, hops => hops);
        table.Add(node => 3 * covariance[node] / ((deviation * spread(node)) + 1e-6));
    }

    /// <summary>
    /// Puts landmarks that no path reaches one hop beyond the farthest that one does, and returns that.
    /// </summary>
    private static int CloseGaps(ushort[] hops)
    {
        int farthest = 0;
        foreach (ushort each in hops) farthest = each == Distances.Unreached ? farthest : Math.Max(farthest, each);
        hops.AsSpan().Replace(Distances.Unreached, (ushort)(farthest + 1));
        return farthest + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] MeansOver(Distances distances, int nodes, double[] ofLandmark, double[] ofHops)
    {
        double[] means = new double[nodes];
        for (int node = 0; node < nodes; node++)
        {
            ReadOnlySpan<ushort> row = distances.Of(node);
            double sum = 0;
            for (int index = 0; index < row.Length; index++) sum += ofLandmark[index] * ofHops[row[index]];
            means[node] = sum / row.Length;
        }

        return means;
    }
}
