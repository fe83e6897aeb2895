using PatientZero.Estimators.Posterior;

namespace PatientZero.Tests.Posterior;

internal static class Locating
{
    /// <summary>Locates by the strict posterior, in the way that it chooses or in one that is forced.</summary>
    public static LocateResult Locate(this Snapshot snapshot, LocateOptions? options = null, Way? way = null)
    {
        options = (options ?? new LocateOptions()) with { Method = new Strict(way) };
        return SourceLocator.Locate(snapshot, options, null, TestContext.Current.CancellationToken);
    }

    /// <summary>The total variation between a result's probabilities and those that some likelihoods give.</summary>
    public static double DistanceTo(this LocateResult result, Func<string, double> likelihood)
    {
        double[] truth = [.. result.Ranking.Select(row => likelihood(row.Node))];
        return result.Ranking.Zip(truth, (row, own) => Math.Abs(row.Probability!.Value - (own / truth.Sum())))
            .Sum() / 2;
    }

    public static double LikelihoodOf(this LocateResult result, string node) =>
        Math.Exp(result.Ranking.Single(row => row.Node == node).Score);

    private sealed class Strict(Way? way) : ISourceEstimator
    {
        public string Name => "posterior";

        public Estimate Score(SourceProblem problem) => StrictPosterior.Score(problem, way);
    }
}
