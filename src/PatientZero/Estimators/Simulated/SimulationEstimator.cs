using PatientZero.Simulation;

namespace PatientZero.Estimators.Simulated;

/// <summary>How an estimator turns one candidate's runs into a few numbers.</summary>
/// <param name="CreateHistogram">Makes the histogram that it reads; null if it reads node counts instead.</param>
/// <param name="HistogramBytes">The size of that histogram.</param>
/// <param name="Summarise">Gives the numbers.</param>
internal sealed record Scoring(
    Func<SimilarityHistogram>? CreateHistogram, int HistogramBytes, Func<SimilarityHistogram?, NodeCounts, double[]> Summarise)
{
    public static Scoring Of<TScale>(TScale scale, Func<SimilarityHistogram, double[]> summarise, bool splitsHalves = false)
        where TScale : struct, ISimilarityScale => new(
        () => new SimilarityHistogram<TScale>(scale, splitsHalves),
        SimilarityHistogram.BytesOf(scale.Bins) * (splitsHalves ? 2 : 1),
        (histogram, _) => summarise(histogram!));
}

/// <summary>A method that scores a candidate by simulating from it. Each candidate is summarised apart from the others.</summary>
internal abstract class SimulationEstimator : ISourceEstimator
{
    public abstract string Name { get; }

    protected virtual ScoreScale Scale => ScoreScale.Likelihood;

    public virtual Estimate Score(SourceProblem problem) => SimulationPlan.For(problem).Score([(this, problem.Options.Similarity)])[0];

    public abstract Scoring Read(SimulationPlan plan, Similarity similarity);

    /// <summary>The estimate, from the summaries of all the plan's candidates.</summary>
    public virtual Estimate Conclude(SimulationPlan plan, IReadOnlyList<double[]> summaries) =>
        new(plan.Candidates, [.. summaries.Select(summary => summary[0])]) { Scale = Scale, Notes = plan.Notes };
}
