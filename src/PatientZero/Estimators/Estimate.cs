using System.Text.Json.Serialization;

namespace PatientZero;

/// <summary>What an estimator found.</summary>
/// <param name="Candidates">The nodes that were scored: usually <see cref="SourceProblem.Candidates"/>.</param>
/// <param name="Scores">One for each candidate, higher for likelier ones. Negative infinity marks an impossible source.</param>
public sealed record Estimate(IReadOnlyList<int> Candidates, IReadOnlyList<double> Scores)
{
    /// <summary>What the scores are, which decides how a prior bears on them.</summary>
    public ScoreScale Scale { get; init; }

    /// <summary>Each candidate's real probability of being the source, with the prior. Where given, these set the order.</summary>
    public IReadOnlyList<double>? Probabilities { get; init; }

    /// <summary>The parameters, as far as they were inferred.</summary>
    public IReadOnlyDictionary<string, ParameterEstimate> Parameters { get; init; } = new Dictionary<string, ParameterEstimate>();

    /// <summary>Reasons to doubt the answer.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>Choices that the method made, in plain words.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal Reconstruction? Reconstruction { get; init; }

    internal Basis? Basis { get; init; }
}

/// <summary>What kind of number a score is.</summary>
public enum ScoreScale
{
    /// <summary>Only the order counts. A prior can do no more than rule candidates out.</summary>
    Ordinal,

    /// <summary>Taken as proportional to the likelihood, and multiplied by the prior.</summary>
    Likelihood,

    /// <summary>The natural log of a likelihood, to which the log of the prior is added.</summary>
    LogLikelihood,
}

/// <summary>A parameter's posterior mean and its central 90 % interval.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Low">The 5th percentile.</param>
/// <param name="High">The 95th percentile.</param>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed record ParameterEstimate(double Mean, double Low, double High)
{
    /// <summary>The marginal posterior, as values in rising order with shares that add up to 1.</summary>
    internal IReadOnlyList<(double Value, double Share)> Distribution { get; init => field = Values.Of(value); } = [];
}

/// <summary>A reason to doubt an answer.</summary>
/// <param name="Code">A stable word for programs, such as <c>poor-fit</c>.</param>
/// <param name="Message">The reason in plain words.</param>
public sealed record Warning(string Code, string Message);
