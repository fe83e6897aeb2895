namespace PatientZero.Estimators.Simulated;

/// <summary>The mean similarity of the best runs: AvgTopK takes the best 5 %, and AUCDF all of them.</summary>
internal sealed class TopMeanEstimator(string name, int oneRunIn) : SimulationEstimator
{
    private const int JaccardBinBits = 10;

    public static TopMeanEstimator AvgTopK { get; } = new("avg-top-k", oneRunIn: 20);

    /// <summary>One minus the area under the similarities' distribution function is their mean.</summary>
    public static TopMeanEstimator Aucdf { get; } = new("aucdf", oneRunIn: 1);

    public override string Name => name;

    public override Scoring Read(SimulationPlan plan, Similarity similarity)
    {
        Snapshot snapshot = plan.Job.Snapshot;
        double[] Summarise(SimilarityHistogram histogram) => [histogram.MeanOfTop(Math.Max(1, plan.Job.Runs / oneRunIn))];
        return similarity == Similarity.Jaccard
            ? Scoring.Of(new JaccardScale(snapshot.Cases.Count, JaccardBinBits), Summarise)
            : Scoring.Of(new XnorScale(snapshot.Cases.Count, snapshot.Network.NodeCount - snapshot.Unobserved.Count), Summarise);
    }
}
