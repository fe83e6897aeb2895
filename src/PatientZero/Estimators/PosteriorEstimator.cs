using PatientZero.Estimators.Fitted;
using PatientZero.Estimators.Posterior;
using PatientZero.Models;

namespace PatientZero.Estimators;

/// <summary>
/// Each candidate's probability of being the source, whether or not the strict model is true:
/// P(source) = P(it is | snapshot) · the strict posterior + P(it is not | snapshot) · the fitted network's.
/// </summary>
internal sealed class PosteriorEstimator(NetWeights? weights = null, double WorthComputing = 0.5) : ISourceEstimator
{
    // The check of fit fails about 1 in 100 true models and half of the false ones, so failing it cuts the odds by this.
    private const double OddsAfterPoorFit = 0.02;

    public string Name => "posterior";

    public Estimate Score(SourceProblem problem)
    {
        LocateOptions options = problem.Options;
        bool isForStrict = options.Strict || problem.Network.IsTimed || options.Tests.Count > 0 || options.AllDelays != Delays.None
            || !options.Model.HasPosterior;
        Estimate? strict = isForStrict || IsStated(options) ? StrictPosterior.Score(problem) : null;
        if (strict is not null && (isForStrict || Trust(strict) == 1)) return strict with { Basis = Basis.Strict };

        ParameterSampler.Check(options.Model, options.Parameters);
        var mixture = Mixture.Of(problem, Judgement.Of(problem, weights ?? NetWeights.Shipped));
        if (mixture.StrictWeight >= WorthComputing || options.Exhaustive) strict ??= StrictPosterior.Score(problem);
        if (strict is null) return mixture.Alone();
        if (Trust(strict) == 1) return mixture.With(strict);

        Estimate doubting = mixture.WithOddsTimes(Trust(strict)).Alone();
        return IsStated(options) ? doubting with { Warnings = [DoesNotFit(strict), .. doubting.Warnings] } : doubting;
    }

    /// <summary>Whether the user gave every parameter of the model, and its time.</summary>
    private static bool IsStated(LocateOptions options)
    {
        Parameters given = options.Parameters;
        string[] needed = given.IsContinuous
            ? [Parameters.InfectionRateName, Parameters.DurationName, .. options.Model == ContagionModel.Si ? [] : new[] { Parameters.RecoveryRateName }]
            : [Parameters.StepsName, .. options.Model.Chances.Select(chance => chance.Name)];
        return needed.All(given.Given.ContainsKey);
    }

    /// <summary>The factor by which the strict computation's own checks change the odds that its model is true.</summary>
    private static double Trust(Estimate strict) =>
        strict.Probabilities is null || strict.Warnings.Any(warning => warning.Code == WarningCodes.Background) ? 0
        : strict.Warnings.Any(warning => warning.Code == WarningCodes.PoorFit) ? OddsAfterPoorFit : 1;

    private static Warning DoesNotFit(Estimate strict) => new(
        strict.Probabilities is null ? WarningCodes.Impossible : WarningCodes.PoorFit,
        $"The snapshot {(Trust(strict) == 0 ? "cannot arise" : "is unlikely")} from one source with the given parameters and "
        + "complete records. So the answer takes the parameters as rough, and allows for gaps in the records.");
}
