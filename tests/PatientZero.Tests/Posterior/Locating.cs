using PatientZero.Estimators.Posterior;

namespace PatientZero.Tests.Posterior;

internal static class Locating
{
    /// <summary>Locates by the strict posterior, unless the options name a method.</summary>
    public static LocateResult Locate(this Snapshot snapshot, LocateOptions? options = null)
    {
        options ??= new LocateOptions();
        options = options with { Method = options.Method ?? new Strict() };
        return SourceLocator.Locate(snapshot, options, null, TestContext.Current.CancellationToken);
    }

    private sealed class Strict : ISourceEstimator
    {
        public string Name => "posterior";

        public Estimate Score(SourceProblem problem) => StrictPosterior.Score(problem);
    }
}
