using PatientZero.Worlds;

namespace PatientZero;

/// <summary>Which outbreaks to simulate, what an observer sees of them, and which methods to try. Immutable.</summary>
public sealed record EvaluationOptions
{
    private const int MostExperiments = 1_000_000;

    /// <summary>
    /// The truth, which the methods are also told: the model, its parameters, the prior from which sources are drawn,
    /// infection from outside and reporting errors. It holds the seed, the threads and the methods' settings too.
    /// </summary>
    public LocateOptions Locate { get; init; } = new();

    /// <summary>The methods to compare, built in or your own. Null takes that of <see cref="Locate"/>, or else all that apply.</summary>
    public IReadOnlyList<ISourceEstimator>? Methods { get; init => field = Values.Of(value); }

    /// <summary>The number of outbreaks, from 1.</summary>
    public int Experiments { get; init; } = 100;

    /// <summary>Outbreaks that reach fewer nodes are drawn again. Null is 1 % of the nodes, rounded up.</summary>
    public int? MinimumSize { get; init; }

    /// <summary>The share of nodes whose state is seen, above 0 and at most 1. They are drawn anew for each outbreak.</summary>
    public double ObservedShare { get; init; } = 1;

    /// <summary>The share of observed cases whose onset is seen, in 0..1.</summary>
    public double OnsetShare { get; init; }

    /// <summary>The model that the methods assume, where it is not the true one.</summary>
    public ContagionModel? AssumedModel { get; init; }

    /// <summary>All that the methods are told of the parameters, where that is not the truth.</summary>
    public Parameters? AssumedParameters { get; init; }

    /// <summary>
    /// Whether the methods are not told when an outbreak on timed contacts began. If <see cref="AssumedParameters"/>
    /// gives nothing either, the step length and the delays are withheld too.
    /// </summary>
    public bool WithholdsStart { get; init; }

    /// <summary>How the outbreaks and their records depart from the model. The methods are not told of it.</summary>
    internal WorldChoice? World { get; init; }

    /// <summary>What the methods are told.</summary>
    internal LocateOptions Assumed() => Locate with
    {
        Model = AssumedModel ?? Locate.Model,
        Parameters = AssumedParameters ?? Locate.Parameters,
        Observed = Locate.Observed ?? ObservationMode.Ever,
    };

    internal int MinimumSizeOn(Network network) => MinimumSize ?? (int)Math.Max(1, (network.NodeCount + 99L) / 100);

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Locate);
        Locate.Validate();
        if (Experiments is < 1 or > MostExperiments)
            throw new InputException($"experiments is {Experiments}; it must be between 1 and {MostExperiments}.");
        if (MinimumSize < 1) throw new InputException($"min-size is {MinimumSize}; it must be at least 1.");
        if (ObservedShare is not (> 0 and <= 1))
            throw new InputException($"observed-share is {ObservedShare}; it must be above 0 and at most 1.");
        if (OnsetShare is not (>= 0 and <= 1)) throw new InputException($"onset-share is {OnsetShare}; it must be between 0 and 1.");
        if (Locate.Sources != 1) throw new InputException("An evaluation simulates outbreaks with one source, so sources must be 1.");
        if (Methods is { Count: 0 }) throw new InputException("An evaluation needs at least one method.");
        if (Methods?.CountBy(method => method.Name).FirstOrDefault(name => name.Value > 1).Key is string repeated)
            throw new InputException($"The method {repeated} is named twice.");
    }
}
