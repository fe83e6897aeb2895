using PatientZero.Estimators.Simulated;

namespace PatientZero.Estimators;

/// <summary>Says which of the options given have no effect on a built-in method.</summary>
internal static class IgnoredOptions
{
    public static IEnumerable<string> Notes(ISourceEstimator method, LocateOptions options)
    {
        if (!SourceEstimators.All.Contains(method)) return [];
        bool isPosterior = method is PosteriorEstimator, simulates = method is SimulationEstimator;
        (string Name, bool IsIgnored)[] given =
        [
            ("--runs", options.Runs is not null && !simulates),
            ("--width", options.SoftMarginWidth is not null && method is not SoftMarginEstimator),
            ("--similarity", options.Similarity != default && method is not TopMeanEstimator),
            ("--strict", options.Strict && !isPosterior),
            ("--tests", options.Tests.Count > 0 && !isPosterior),
            ("--latent", options.AllDelays.Latent is not null && !isPosterior && !simulates),
            ("--infectious", options.AllDelays.Infectious is not null && !isPosterior && !simulates),
            ("--onset-delay", options.AllDelays.Onset is not null && !isPosterior),
        ];
        return given.Where(option => option.IsIgnored)
            .Select(option => $"The method {method.Name} does not use {option.Name}.");
    }
}
