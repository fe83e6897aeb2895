using PatientZero.Estimators;
using PatientZero.Estimators.Fitted;

namespace PatientZero.Benchmarks;

/// <summary>TEMPORARY</summary>
internal static class Trying
{
    public static ISourceEstimator Method { get; } = new PosteriorEstimator(
        Environment.GetEnvironmentVariable("W") is string path ? NetWeights.Read(File.OpenRead(path)) : null,
        double.Parse(Environment.GetEnvironmentVariable("TH") ?? "0.5", System.Globalization.CultureInfo.InvariantCulture));
}
