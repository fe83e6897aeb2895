namespace PatientZero;

/// <summary>How likely each node is to be the source before the snapshot is seen, up to a common factor. Immutable.</summary>
public sealed class SourcePrior
{
    private SourcePrior(IReadOnlyDictionary<string, double>? weights) => Weights = weights;

    /// <summary>All nodes are equally likely.</summary>
    public static SourcePrior Uniform { get; } = new(null);

    /// <summary>In proportion to the number of nodes that a node can infect, or to the weight of those edges.</summary>
    public static SourcePrior Degree { get; } = new(null);

    internal IReadOnlyDictionary<string, double>? Weights { get; }

    /// <summary>In proportion to the given weights, by node name. A node without one cannot be the source.</summary>
    /// <exception cref="InputException">A weight is negative or not finite.</exception>
    public static SourcePrior Of(IReadOnlyDictionary<string, double> weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        foreach ((string node, double weight) in weights)
        {
            if (!double.IsFinite(weight) || weight < 0)
                throw new InputException($"The prior weight of '{node}' is {weight}; it must be 0 or more.");
        }

        return new SourcePrior(Values.ByName(weights));
    }

    /// <summary>Priors of given weights are equal if the weights are.</summary>
    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj) || (obj is SourcePrior other && Weights is not null && Weights.Equals(other.Weights));

    /// <inheritdoc/>
    public override int GetHashCode() => Weights?.Count ?? 0;

    internal double WeightOf(Network network, int node) =>
        Weights?.GetValueOrDefault(network.NameOf(node)) ?? (this == Degree ? network.Strength(node) : 1);
}
