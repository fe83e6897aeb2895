using PatientZero.Estimators;
using PatientZero.Estimators.Rivals;
using PatientZero.Estimators.Simulated;

namespace PatientZero;

/// <summary>The built-in methods.</summary>
public static class SourceEstimators
{
    /// <summary>Every built-in method.</summary>
    public static IReadOnlyList<ISourceEstimator> All { get; } =
    [
        new PosteriorEstimator(),
        new DegreeEstimator(),
        new ClosenessEstimator(),
        new BetweennessEstimator(),
        new EigenvectorEstimator(),
        new JordanEstimator(),
        new RumorEstimator(),
        new NetSleuthEstimator(),
        new DmpEstimator(),
        new ObserversEstimator(),
        TopMeanEstimator.AvgTopK,
        TopMeanEstimator.Aucdf,
        new NaiveBayesEstimator(),
        new SoftMarginEstimator(),
        new RandomEstimator(),
    ];

    /// <summary>The built-in method with this name, one of <see cref="MethodNames"/>.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static ISourceEstimator Named(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return All.FirstOrDefault(method => method.Name == name)
            ?? throw new InputException(Spelling.Unknown("method", name, All.Select(method => method.Name)));
    }

    internal static ISourceEstimator DefaultFor(ContagionModel model) =>
        Named(model.HasPosterior ? MethodNames.Posterior : MethodNames.NaiveBayes);
}
