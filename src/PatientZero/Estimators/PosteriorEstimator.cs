using PatientZero.Estimators.Fitted;
using PatientZero.Estimators.Posterior;
using PatientZero.Models;

namespace PatientZero.Estimators;

/// <summary>
/// Each candidate's probability of being the source, whether or not the strict model is true:
/// P(source) = P(it is | snapshot) · the strict posterior + P(it is not | snapshot) · the fitted network's.
/// </summary>
internal sealed class PosteriorEstimator : ISourceEstimator
{
    // Where the strict model is more likely false than true, the network's approximation of it does as well.
    private const double WorthComputing = 0.5;

    // In a dense outbreak of more cases the chains cannot settle in their usual time, and the approximation is better.
    private const int MostDenseCases = 128;

    // The check of fit fails about 1 in 100 true models and half of the false ones, which cuts the odds by this.
    private const double OddsAfterPoorFit = 0.02;

    public string Name => "posterior";

    public Estimate Score(SourceProblem problem)
    {
        LocateOptions options = problem.Options;
        if (options.Strict || !IsFittedFor(problem)) return StrictPosterior.Score(problem);
        Estimate? strict = IsStated(options) ? StrictPosterior.Score(problem) : null;
        if (strict is not null && Trust(strict) == 1) return strict with { Basis = Basis.Strict };

        ParameterSampler.Check(options.Model, options.Parameters);
        Mixture mixture = Mixture.Of(problem, Judgement.Of(problem, NetWeights.Shipped));
        bool isWorthwhile = mixture.StrictWeight >= WorthComputing && !IsLargeAndDense(problem.Snapshot);
        if (isWorthwhile || options.Exhaustive) strict ??= StrictPosterior.Score(problem);
        if (strict is null) return mixture.Alone();
        if (Trust(strict) == 1) return mixture.With(strict);

        Estimate doubting = mixture.WithOddsTimes(Trust(strict)).Alone();
        return IsStated(options) ? doubting with { Warnings = [DoesNotFit(strict), .. doubting.Warnings] } : doubting;
    }

    /// <summary>The network has no input for the times of contacts, for tests or for a disease's delays.</summary>
    private static bool IsFittedFor(SourceProblem problem) => problem.Options.Model.HasPosterior
        && !problem.Network.IsTimed && problem.Options.Tests.Count == 0 && problem.Options.AllDelays == Delays.None;

    private static bool IsLargeAndDense(Snapshot snapshot) => snapshot.Cases.Count > MostDenseCases
        && snapshot.Cases.Average(node => snapshot.Network.Neighbours(node).ToArray().Count(snapshot.IsCase))
            > Solver.SparseDegree;

    /// <summary>Whether the user gave every parameter of the model, and its time.</summary>
    private static bool IsStated(LocateOptions options)
    {
        Parameters given = options.Parameters;
        IEnumerable<string> rates =
            [Parameters.DurationName, Parameters.InfectionRateName, Parameters.RecoveryRateName];
        IEnumerable<string> needed = given.IsContinuous
            ? rates.Take(1 + options.Model.Chances.Count)
            : options.Model.Chances.Where(chance => chance.Default?.Exactly is null).Select(chance => chance.Name)
                .Append(Parameters.StepsName);
        return needed.All(given.Given.ContainsKey);
    }

    /// <summary>
    /// The factor by which the strict computation's own checks change the odds that its model is true.
    /// </summary>
    private static double Trust(Estimate strict) =>
        strict.Probabilities is null || strict.Warnings.Any(warning => warning.Code == WarningCodes.Background) ? 0
        : strict.Warnings.Any(warning => warning.Code == WarningCodes.PoorFit) ? OddsAfterPoorFit : 1;

    private static Warning DoesNotFit(Estimate strict) => new(
        strict.Probabilities is null ? WarningCodes.Impossible : WarningCodes.PoorFit,
        $"The snapshot {(Trust(strict) == 0 ? "cannot arise" : "is unlikely")} from one source with the given "
        + "parameters and complete records. So the answer takes the parameters as rough, and allows for gaps in the "
        + "records.");
}
