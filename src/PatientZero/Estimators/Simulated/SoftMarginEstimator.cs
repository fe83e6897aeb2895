namespace PatientZero.Estimators.Simulated;

/// <summary>The mean of exp(-(1-Jaccard)²/a²), from Antulov-Fantulin et al., Phys. Rev. Lett. 114, 248701.</summary>
internal sealed class SoftMarginEstimator : SimulationEstimator
{
    private const int JaccardBinBits = 12;
    private const double StableWithin = 0.05;

    // A term this far below the largest no longer changes a double.
    private const double Negligible = 60;

    private static readonly double[] TriedWidths = [.. Enumerable.Range(1, 15).Select(power => Math.ScaleB(1, -power))];

    public override string Name => "soft-margin";

    /// <summary>For each width, the log of the sum over the even runs, and of that over all runs.</summary>
    public override Scoring Read(SimulationPlan plan, Similarity similarity) => Scoring.Of(
        new JaccardScale(plan.Job.Snapshot.Cases.Count, JaccardBinBits),
        histogram =>
        {
            (double, long)[] even = [.. histogram.Descending(half: 0)];
            (double Similarity, long)[] all = [.. even.Concat(histogram.Descending(half: 1)).OrderByDescending(bin => bin.Item1)];
            return [.. WidthsOf(plan).SelectMany(width => new[] { LogSum(even, width), LogSum(all, width) })];
        },
        splitsHalves: true);

    public override Estimate Conclude(SimulationPlan plan, IReadOnlyList<double[]> summaries)
    {
        double[] widths = WidthsOf(plan);
        double[] Scores(int column, double runs) => [.. summaries.Select(summary => Math.Exp(summary[column]) / runs)];
        bool IsStable(int width)
        {
            double[] half = Scores(2 * width, 1), all = Scores((2 * width) + 1, 1);
            int best = Array.IndexOf(all, all.Max());

            // Where scores underflow, the quotients are not numbers, or the runners-up all tie at 0.
            return all[best] > 1e-100 && Math.Abs((half[best] / half.Sum()) - (all[best] / all.Sum())) <= StableWithin;
        }

        int chosen = Enumerable.Range(0, widths.Length).LastOrDefault(IsStable);
        Estimate estimate = base.Conclude(plan, summaries) with { Scores = Scores((2 * chosen) + 1, plan.Job.Runs) };
        return widths.Length == 1 ? estimate : estimate with { Notes = [.. estimate.Notes, $"The soft margin's width is 2^-{chosen + 1}."] };
    }

    private static double[] WidthsOf(SimulationPlan plan) => plan.Problem.Options.SoftMarginWidth is double width ? [width] : TriedWidths;

    private static double LogSum((double Similarity, long Runs)[] descending, double width)
    {
        double Exponent(double similarity) => Math.Max(-Math.Pow((1 - similarity) / width, 2), double.MinValue);
        double largest = Exponent(descending[0].Similarity), sum = 0;
        foreach ((double similarity, long runs) in descending)
        {
            double below = Exponent(similarity) - largest;
            if (below < -Negligible) break;
            sum += runs * Math.Exp(below);
        }

        return largest + Math.Log(sum);
    }
}
