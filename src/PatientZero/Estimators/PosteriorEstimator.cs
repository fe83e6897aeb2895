using PatientZero.Estimators.Posterior;

namespace PatientZero.Estimators;

/// <summary>Each candidate's probability of being the source.</summary>
internal sealed class PosteriorEstimator : ISourceEstimator
{
    public string Name => "posterior";

    public Estimate Score(SourceProblem problem) => StrictPosterior.Score(problem);
}
