using PatientZero.Estimators;
using PatientZero.Estimators.Simulated;
using PatientZero.Experiments;
using PatientZero.Numerics;

namespace PatientZero.Cluster.Locating;

/// <summary>Locating the source of one snapshot. A fault is reported under its name, if it has one.</summary>
internal sealed record SnapshotItem(Snapshot Snapshot, LocateOptions Options, string? Name) : IWorkItem<LocateResult>
{
    public LocateResult Run(Execution execution) => SnapshotBatch.LocateOne(Snapshot, Name, Options, execution);
}

/// <summary>Simulating from some candidates of one snapshot. Their runs do not depend on which others are simulated with them.</summary>
internal sealed record CandidateSlice(Snapshot Snapshot, LocateOptions Options, int[] Candidates) : IWorkItem<double[][]>
{
    public double[][] Run(Execution execution) => SimulationPlan.For(new SourceProblem(Snapshot, Options, execution))
        .Summarise([((SimulationEstimator)Options.Method!, Options.Similarity)], Candidates)[0];
}
