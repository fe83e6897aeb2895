namespace PatientZero.Estimators;

/// <summary>Turns an estimator's scores into a ranking, with the prior and with ties.</summary>
internal static class Ranker
{
    public const double CredibleLevel = 0.9;

    // Symmetric candidates may differ by rounding alone.
    private const double TieTolerance = 1e-10;

    public static LocateResult Rank(string method, SourceProblem problem, Estimate estimate)
    {
        int count = estimate.Candidates.Count;
        if (estimate.Scores.Count != count || (estimate.Probabilities?.Count ?? count) != count || estimate.Scores.Any(double.IsNaN))
            throw new InvalidOperationException($"The method {method} must give one number for each candidate.");

        double[] merit = Merits(problem, estimate);
        int[] order = [.. Enumerable.Range(0, count).OrderByDescending(index => merit[index])];
        var ranking = new List<RankedSource>(count);
        for (int first = 0, end; first < count; first = end)
        {
            for (end = first + 1; end < count && Tied(merit[order[first]], merit[order[end]]);) end++;
            foreach (int index in order[first..end].Order())
            {
                string name = problem.Network.NameOf(estimate.Candidates[index]);
                ranking.Add(new RankedSource(name, first + 1, estimate.Scores[index], estimate.Probabilities?[index]));
            }
        }

        return new LocateResult(method, ranking)
        {
            CredibleSet = estimate.Probabilities is null ? null : SmallestSet(ranking),
            Parameters = estimate.Parameters,
            Basis = estimate.Basis,
            Reconstruction = estimate.Reconstruction,
            Warnings = estimate.Warnings,
            Notes = estimate.Notes,
        };
    }

    /// <summary>The numbers that set the order: scores combined with the prior, or log probabilities.</summary>
    public static double[] Merits(SourceProblem problem, Estimate estimate)
    {
        double[] prior = [.. estimate.Candidates.Select(node => problem.Options.Prior.WeightOf(problem.Network, node))];
        if (!prior.Any(weight => weight > 0)) throw new InputException("The prior gives every candidate a weight of 0.");
        if (estimate.Probabilities is not null) return LogProbabilities(estimate, estimate.Probabilities, prior);
        return [.. estimate.Scores.Select((score, index) => prior[index] == 0 ? double.NegativeInfinity : estimate.Scale switch
        {
            ScoreScale.Likelihood => score * prior[index],
            ScoreScale.LogLikelihood => score + Math.Log(prior[index]),
            _ => score,
        })];
    }

    /// <summary>Probabilities too small for a double all read 0, so among those the log likelihoods set the order.</summary>
    private static double[] LogProbabilities(Estimate estimate, IReadOnlyList<double> probabilities, double[] prior)
    {
        const double Smallest = 1e-300;
        double[] logs = [.. estimate.Scores.Select((score, index) => score + Math.Log(prior[index]))];
        double best = logs.Max();
        bool hasLogs = estimate.Scale == ScoreScale.LogLikelihood && double.IsFinite(best);
        return [.. probabilities.Select((chance, index) =>
            chance >= Smallest || !hasLogs ? Math.Log(chance) : Math.Log(Smallest) + logs[index] - best)];
    }

    private static bool Tied(double best, double other) =>
        best == other || (double.IsFinite(best) && best - other <= TieTolerance * Math.Abs(best));

    private static CredibleSet SmallestSet(List<RankedSource> ranking)
    {
        int size = 0;
        for (double held = 0; size < ranking.Count && held < CredibleLevel - 1e-12; size++) held += ranking[size].Probability ?? 0;
        return new CredibleSet(CredibleLevel, [.. ranking.Take(size).Select(source => source.Node)]);
    }
}
