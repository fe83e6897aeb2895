namespace PatientZero.Estimators.Posterior;

internal enum Way
{
    Exact,
    Beliefs,
    Sampling,
}

/// <summary>What a way of computing found, and how far that may be off.</summary>
/// <param name="Scene">What it was found for.</param>
/// <param name="Scores">ln P(records | source) for each node of the graph.</param>
/// <param name="Marginals">For each axis of the priors, the posterior weight of each of its values.</param>
/// <param name="Starts">The posterior weight of each starting time.</param>
internal sealed record Inference(Scene Scene, double[] Scores, double[][] Marginals, double[] Starts)
{
    public Way Way { get; init; }

    /// <summary>
    /// The share of the probability that may be misplaced: the expected total variation from the truth.
    /// </summary>
    public double Error { get; init; }

    /// <summary>For sampling, the potential scale reduction.</summary>
    public double RHat { get; init; } = 1;

    /// <summary>For sampling, how far the constant that all scores share may be off.</summary>
    public double LevelError { get; init; }

    /// <summary>Whether the scores of hopeless sources are estimates.</summary>
    public bool HasEstimates { get; init; }

    /// <summary>
    /// The log likelihood ratio of each of <see cref="FitCheck"/>'s rivals, where the way found them itself.
    /// </summary>
    public (string Finding, double Log)[]? Rivals { get; init; }

    /// <summary>
    /// Whether R-hat is within its customary limit, and the error within what small outbreaks are held to.
    /// </summary>
    public bool IsSettled => RHat <= 1.05 && Error <= 0.08;

    /// <summary>The log of each node's posterior weight as the source.</summary>
    public double[] Merits => [.. Scores.Zip(Scene.SourcePrior, (score, prior) => score + Math.Log(prior))];

    /// <summary>
    /// The mean of two ways' probabilities, each weighed by its precision. All else is that of the surer one.
    /// </summary>
    public Inference PooledWith(Inference other)
    {
        if (other.Error < Error) return other.PooledWith(this);
        double share = Error * Error / ((Error * Error) + (other.Error * other.Error));
        double shift = Logs.Sum(Merits) - Logs.Sum(other.Merits) + Math.Log(share);
        return this with
        {
            Scores = [.. Scores.Zip(other.Scores, (own, its) => Logs.Add(own + Math.Log(1 - share), its + shift))],
        };
    }
}
