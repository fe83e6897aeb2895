namespace PatientZero;

/// <summary>The names of the built-in methods, for <see cref="SourceEstimators.Named"/>.</summary>
public static class MethodNames
{
    /// <summary>The probability of each source. The default for SIR and SI.</summary>
    public const string Posterior = "posterior";

    /// <summary>The number of contacts among the cases.</summary>
    public const string Degree = "degree";

    /// <summary>Closeness centrality among the cases.</summary>
    public const string Closeness = "closeness";

    /// <summary>Betweenness centrality among the cases.</summary>
    public const string Betweenness = "betweenness";

    /// <summary>Eigenvector centrality among the cases.</summary>
    public const string Eigenvector = "eigenvector";

    /// <summary>The Jordan centre: the least distance to the farthest case.</summary>
    public const string Jordan = "jordan";

    /// <summary>Rumor centrality.</summary>
    public const string Rumor = "rumor";

    /// <summary>NetSleuth's eigenvector of the cases' Laplacian.</summary>
    public const string NetSleuth = "netsleuth";

    /// <summary>Dynamic message passing.</summary>
    public const string Dmp = "dmp";

    /// <summary>The fit of the differences between onsets.</summary>
    public const string Observers = "observers";

    /// <summary>The mean similarity of a candidate's most similar simulations.</summary>
    public const string AvgTopK = "avg-top-k";

    /// <summary>The area under the distribution of its simulations' similarities.</summary>
    public const string Aucdf = "aucdf";

    /// <summary>The product of each node's simulated chance of its state.</summary>
    public const string NaiveBayes = "naive-bayes";

    /// <summary>The share of simulations that come near the snapshot.</summary>
    public const string SoftMargin = "soft-margin";

    /// <summary>A random order, as a baseline.</summary>
    public const string Random = "random";
}
