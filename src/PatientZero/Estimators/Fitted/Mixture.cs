namespace PatientZero.Estimators.Fitted;

/// <summary>Weighs the fitted network's answer against the strict model's, under the user's prior.</summary>
/// <param name="Problem">The snapshot and the options.</param>
/// <param name="Judgement">The network's answer.</param>
/// <param name="Prior">The user's weight for each of its nodes.</param>
/// <param name="StrictWeight">The chance that the strict model is true.</param>
internal sealed record Mixture(SourceProblem Problem, Judgement Judgement, double[] Prior, double StrictWeight)
{
    // A ranking is near chance where its probabilities are as flat as a uniform choice among this share of the candidates.
    private const double NearChance = 0.6;

    public static Mixture Of(SourceProblem problem, Judgement judgement)
    {
        double[] prior = [.. judgement.Nodes.Select(node => problem.Options.Prior.WeightOf(problem.Network, node))];
        if (!prior.Any(weight => weight > 0)) throw new InputException("The prior gives every candidate a weight of 0.");
        var unweighed = new Mixture(problem, judgement, prior, judgement.Strict);
        return unweighed.WithOddsTimes(unweighed.Evidence(judgement.IfStrict) / unweighed.Evidence(judgement.IfNotStrict));
    }

    public Mixture WithOddsTimes(double factor) =>
        this with { StrictWeight = factor == 0 ? 0 : factor * StrictWeight / ((factor * StrictWeight) + 1 - StrictWeight) };

    /// <summary>With the network's own approximation standing in for the strict posterior.</summary>
    public Estimate Alone() => Mix(
        new Estimate([], []) { Parameters = FittedParameters.Of(Problem, Judgement), Notes = [FittedParameters.Note] },
        index => Weighed(Judgement.IfStrict, index));

    public Estimate With(Estimate strict)
    {
        Dictionary<int, double> chances = strict.Candidates.Zip(strict.Probabilities!).ToDictionary();
        double held = Judgement.Nodes.Sum(chances.GetValueOrDefault);

        // A computation that did not settle has missed sources, and counts no more than the approximation does.
        double computed = held == 0 ? 0 : strict.Warnings.Any(warning => warning.Code == WarningCodes.NotSettled) ? 0.5 : 1;
        return Mix(
            strict with { Warnings = [.. strict.Warnings.Where(warning => warning.Code != WarningCodes.NearChance)] },
            index => (computed * FeatureTable.Ratio(chances.GetValueOrDefault(Judgement.Nodes[index]), held))
                + ((1 - computed) * Weighed(Judgement.IfStrict, index)));
    }

    private readonly Dictionary<double[], double> _evidence = [];

    private double Evidence(double[] chances)
    {
        if (!_evidence.TryGetValue(chances, out double sum)) _evidence[chances] = sum = chances.Zip(Prior, (chance, weight) => chance * weight).Sum();
        return sum;
    }

    private double Weighed(double[] chances, int index) => chances[index] * Prior[index] / Evidence(chances);

    private Estimate Mix(Estimate rest, Func<int, double> strictChance)
    {
        double[] probabilities = new double[Prior.Length], scores = new double[Prior.Length];
        for (int index = 0; index < Prior.Length; index++)
        {
            probabilities[index] = (StrictWeight * strictChance(index)) + ((1 - StrictWeight) * Weighed(Judgement.IfNotStrict, index));

            // The likelihood up to a constant. A node that the prior rules out has only the network's.
            scores[index] = Math.Log(Prior[index] > 0
                ? probabilities[index] / Prior[index]
                : Judgement.IfNotStrict[index] / Evidence(Judgement.IfNotStrict));
        }

        var basis = new Basis(StrictWeight, Judgement.Unlisted, Reviewer.Review(Problem.Snapshot, Judgement));
        return rest with
        {
            Candidates = Judgement.Nodes,
            Scores = scores,
            Scale = ScoreScale.LogLikelihood,
            Probabilities = probabilities,
            Basis = basis,
            Warnings = [.. rest.Warnings, .. Reviewer.Warnings(Problem, basis), .. WarnOfChance(probabilities)],
        };
    }

    private static IEnumerable<Warning> WarnOfChance(double[] probabilities)
    {
        double effective = Math.Exp(-probabilities.Where(chance => chance > 0).Sum(chance => chance * Math.Log(chance)));
        if (effective <= NearChance * probabilities.Length || probabilities.Max() > NearChance) yield break;
        yield return new Warning(WarningCodes.NearChance, "The snapshot says little about the source, and the ranking is near chance. "
            + "Onsets, an earlier snapshot, or telling infectious from recovered cases would help.");
    }
}
