using System.Text.Json.Serialization;
using PatientZero.Estimators;

namespace PatientZero;

/// <summary>The possible sources of one snapshot, and how sure the method is. Immutable.</summary>
public sealed record LocateResult
{
    internal LocateResult(string method, IReadOnlyList<RankedSource> ranking)
    {
        Method = method;
        Ranking = ranking;
    }

    /// <summary>The name of the method.</summary>
    public string Method { get; }

    /// <summary>Every candidate, best first.</summary>
    public IReadOnlyList<RankedSource> Ranking { get; internal init => field = Values.Of(value); }

    /// <summary>The smallest set that holds the source with 90 % chance, where the method can give an honest one.</summary>
    public CredibleSet? CredibleSet { get; internal init; }

    /// <summary>
    /// For the posterior, the chance that the source is none of the candidates. Their probabilities, and the 90 % set,
    /// are conditional on its being one.
    /// </summary>
    public double? UnlistedSource => Basis?.UnlistedSource;

    /// <summary>For the posterior, how far the answer rests on the strict model and complete records, from 0 to 1.</summary>
    public double? StrictWeight => Basis?.StrictWeight;

    /// <summary>What looks wrong with the records. Null where the method takes them as true.</summary>
    public RecordsReview? Records => Basis?.Records;

    internal Basis? Basis { get; init; }

    /// <summary>The best set of sources, where other than exactly one was asked for.</summary>
    public IReadOnlyList<string>? Sources { get; internal init => field = Values.Of(value); }

    /// <summary>The parameters, as far as they were inferred.</summary>
    public IReadOnlyDictionary<string, ParameterEstimate> Parameters { get; internal init => field = Values.ByName(value); } =
        Values.ByName(new Dictionary<string, ParameterEstimate>());

    /// <summary>When it started, who infected whom and who is an unreported case, where the method can tell.</summary>
    public Reconstruction? Reconstruction { get; internal init; }

    /// <summary>Reasons to doubt the answer.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal init => field = Values.Of(value); } = [];

    /// <summary>Choices that the method made, in plain words.</summary>
    public IReadOnlyList<string> Notes { get; internal init => field = Values.Of(value); } = [];
}

/// <summary>One candidate's place in a ranking.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Rank">From 1; tied candidates share the best of their ranks.</param>
/// <param name="Score">The method's own value, without the prior. Negative infinity marks an impossible source.</param>
/// <param name="Probability">The chance that it is the source, where the method gives real probabilities.</param>
public sealed record RankedSource(
    string Node, int Rank, [property: JsonConverter(typeof(ScoreJson))] double Score, double? Probability);

/// <summary>Nodes among which the source is, with a stated chance.</summary>
/// <param name="Level">That chance.</param>
/// <param name="Nodes">The nodes' names, best first.</param>
public sealed record CredibleSet(double Level, IReadOnlyList<string> Nodes)
{
    /// <summary>The nodes' names, best first.</summary>
    public IReadOnlyList<string> Nodes { get; init => field = Values.Of(value); } = Values.Of(Nodes);
}
