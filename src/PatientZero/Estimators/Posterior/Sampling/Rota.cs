namespace PatientZero.Estimators.Posterior;

/// <summary>
/// How many of the earliest nodes each round of a cycle moves. The source depends most on the first few cases, so
/// every round moves those, every third round three times as many, and so on up to all. Each size gets the same work.
/// </summary>
internal sealed record Rota(int[] Sizes)
{
    /// <summary>About the source and its first two generations.</summary>
    private const int Fewest = 12;

    public static Rota Of(Scene scene)
    {
        int[] sizes = [scene.Count];
        for (int size = scene.Count / 3; size >= Fewest; size /= 3)
            sizes = [.. sizes.SelectMany(each => new[] { size, size, each })];
        return new Rota(sizes);
    }
}
