namespace PatientZero.Estimators.Fitted;

/// <summary>Weighs the fitted network's answer against the strict model's, under the user's prior.</summary>
/// <param name="Problem">The snapshot and the options.</param>
/// <param name="Judgement">The network's answer.</param>
/// <param name="Prior">The user's weight for each of its nodes.</param>
/// <param name="StrictWeight">The chance that the strict model is true.</param>
internal sealed record Mixture(SourceProblem Problem, Judgement Judgement, double[] Prior, double StrictWeight)
{
    // A ranking is near chance where it is as flat as a uniform choice among this share of the candidates.
    private const double NearChance = 0.6;

    public static Mixture Of(SourceProblem problem, Judgement judgement)
    {
        double[] prior = [.. judgement.Nodes.Select(node => problem.Options.Prior.WeightOf(problem.Network, node))];
        if (!prior.Any(weight => weight > 0))
            throw new InputException("The prior gives every candidate a weight of 0.");
        var mixture = new Mixture(problem, judgement, prior, judgement.Strict);
        return mixture.WithOddsTimes(mixture.Evidence(judgement.IfStrict) / mixture.Evidence(judgement.IfNotStrict));
    }

    public Mixture WithOddsTimes(double factor) => this with
    {
        StrictWeight = FeatureTable.Ratio(factor * StrictWeight, (factor * StrictWeight) + 1 - StrictWeight),
    };

    /// <summary>With the network's own approximation standing in for the strict posterior.</summary>
    public Estimate Alone()
    {
        var rest = new Estimate([], [])
        {
            Parameters = FittedParameters.Of(Problem, Judgement),
            Notes = [FittedParameters.Note],
        };
        return Mix(rest, Weighed(Judgement.IfStrict));
    }

    public Estimate With(Estimate strict)
    {
        Dictionary<int, double> byNode = strict.Candidates.Zip(strict.Probabilities!).ToDictionary();
        double[] computed = [.. Judgement.Nodes.Select(node => byNode.GetValueOrDefault(node))];
        double held = computed.Sum();
        if (held == 0) return Alone();

        // A computation that did not settle has missed sources, and counts no more than the approximation does.
        double share = strict.Warnings.Any(warning => warning.Code == WarningCodes.NotSettled) ? 0.5 : 1;
        return Mix(
            strict with { Warnings = [.. strict.Warnings.Where(warning => warning.Code != WarningCodes.NearChance)] },
            [.. computed.Zip(Weighed(Judgement.IfStrict), (exact, rough) =>
                (share * exact / held) + ((1 - share) * rough))]);
    }

    private double Evidence(double[] chances) => chances.Zip(Prior, (chance, weight) => chance * weight).Sum();

    private double[] Weighed(double[] chances)
    {
        double evidence = Evidence(chances);
        return [.. chances.Zip(Prior, (chance, weight) => chance * weight / evidence)];
    }

    private Estimate Mix(Estimate rest, double[] ifStrict)
    {
        double[] probabilities =
            [.. ifStrict.Zip(Weighed(Judgement.IfNotStrict), (strict, not) =>
                (StrictWeight * strict) + ((1 - StrictWeight) * not))];

        // The likelihood, up to a constant. A node that the prior rules out has only the network's.
        double evidence = Evidence(Judgement.IfNotStrict);
        double Likelihood(double weight, int index) =>
            weight > 0 ? probabilities[index] / weight : Judgement.IfNotStrict[index] / evidence;

        var basis = new Basis(StrictWeight, Judgement.Unlisted, Reviewer.Review(Problem.Snapshot, Judgement));
        return rest with
        {
            Candidates = Judgement.Nodes,
            Scores = [.. Prior.Select(Likelihood).Select(likelihood => Math.Log(likelihood))],
            Scale = ScoreScale.LogLikelihood,
            Probabilities = probabilities,
            Basis = basis,
            Warnings = [.. rest.Warnings, .. Reviewer.Warnings(Problem, basis), .. WarnOfChance(probabilities)],
        };
    }

    private static IEnumerable<Warning> WarnOfChance(double[] probabilities)
    {
        double effective =
            Math.Exp(-probabilities.Where(chance => chance > 0).Sum(chance => chance * Math.Log(chance)));
        if (effective <= NearChance * probabilities.Length || probabilities.Max() > NearChance) yield break;
        yield return new Warning(
            WarningCodes.NearChance, "The snapshot says little about the source, and the ranking is near "
            + "chance. Onsets, an earlier snapshot, or telling infectious from recovered cases would help.");
    }
}
