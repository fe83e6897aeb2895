using PatientZero.Cluster.Client;
using PatientZero.Estimators;
using PatientZero.Estimators.Simulated;
using PatientZero.Numerics;

namespace PatientZero.Cluster.Locating;

/// <summary>Locates on a cluster: a snapshot a thread, or for a lone snapshot and a simulation method, a share of its candidates.</summary>
internal static class ClusterLocator
{
    /// <summary>More slices even out the load, but each draws the shared random numbers again.</summary>
    private const int SlicesPerThread = 2;

    public static LocateResult[] Locate(
        ClusterRunner cluster, IReadOnlyList<Snapshot> snapshots, IReadOnlyList<string> names, LocateOptions options, Execution execution)
    {
        if (snapshots is [Snapshot only] && options.Sources == 1 && (options.Method ?? SourceEstimators.DefaultFor(options.Model)) is SimulationEstimator method)
            return [SnapshotBatch.LocateOne(only, null, options with { Method = new Spread(method, cluster, only) }, execution)];

        var results = new LocateResult[snapshots.Count];
        cluster.Run(
            [.. snapshots.Select((snapshot, index) => new SnapshotItem(snapshot, options, snapshots.Count > 1 ? names[index] : null))],
            (int index, LocateResult result) => results[index] = result,
            execution);
        return results;
    }

    /// <summary>A simulation method whose runs for one snapshot are made on the cluster. Calibration's small problems stay here.</summary>
    private sealed class Spread(SimulationEstimator method, ClusterRunner cluster, Snapshot snapshot) : SimulationEstimator
    {
        public override string Name => method.Name;

        public override Estimate Score(SourceProblem problem)
        {
            if (problem.Snapshot != snapshot) return method.Score(problem);
            var plan = SimulationPlan.For(problem);
            int slices = Math.Max(1, SlicesPerThread * cluster.Threads);
            int[][] parts = [.. plan.Candidates.Chunk((plan.Candidates.Count + slices - 1) / slices)];
            double[][][] summaries = new double[parts.Length][][];
            cluster.Run(
                [.. parts.Select(part => new CandidateSlice(snapshot, problem.Options with { Method = method }, part))],
                (int index, double[][] result) => summaries[index] = result,
                problem.Execution);
            return Conclude(plan, [.. summaries.SelectMany(part => part)]);
        }

        public override Scoring Read(SimulationPlan plan, Similarity similarity) => method.Read(plan, similarity);

        public override Estimate Conclude(SimulationPlan plan, IReadOnlyList<double[]> summaries) => method.Conclude(plan, summaries);
    }
}
