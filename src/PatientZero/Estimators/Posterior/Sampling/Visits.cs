namespace PatientZero.Estimators.Posterior;

/// <summary>What one stretch of a chain found.</summary>
internal sealed class Visits(Scene scene)
{
    /// <summary>The number of counted rounds.</summary>
    public double Rounds { get; set; }

    /// <summary>In how many each node was a source.</summary>
    public double[] Sources { get; } = new double[scene.Count];

    /// <summary>Each node's sum of 1 / (the number of nodes infected up to its time), over the full rounds.</summary>
    public double[] Earliness { get; } = new double[scene.Count];

    public double[] Starts { get; } = new double[scene.Steps + 1];

    public double[][] Marginals { get; } = [.. scene.Priors.Axes.Select(axis => new double[axis.Count])];

    public List<Draw> Draws { get; } = [];

    /// <summary>The sum of several, with every <paramref name="thinning"/>-th of their draws.</summary>
    public static Visits Sum(Scene scene, IEnumerable<Visits> parts, int thinning = 1)
    {
        var sum = new Visits(scene);
        foreach (Visits part in parts)
        {
            sum.Rounds += part.Rounds;
            Add(part.Sources, sum.Sources);
            Add(part.Earliness, sum.Earliness);
            Add(part.Starts, sum.Starts);
            for (int axis = 0; axis < Priors.Count; axis++) Add(part.Marginals[axis], sum.Marginals[axis]);
            sum.Draws.AddRange(part.Draws.Where((_, index) => index % thinning == 0));
        }

        return sum;
    }

    private static void Add(double[] part, double[] sum)
    {
        for (int index = 0; index < sum.Length; index++) sum[index] += part[index];
    }
}
