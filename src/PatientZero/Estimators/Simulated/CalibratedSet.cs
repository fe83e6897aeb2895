using PatientZero.Numerics;

namespace PatientZero.Estimators.Simulated;

/// <summary>
/// A 90 % set for a method that gives only scores, by split conformal prediction. The method ranks outbreaks simulated on the same
/// network, and the set goes as far down the ranking as was needed to hold their sources nine times in ten.
/// </summary>
internal static class CalibratedSet
{
    // With 10k - 1 outbreaks, the 9k-th best result has a coverage of exactly 90 %.
    private const int FewestOutbreaks = 19;
    private const int MostOutbreaks = 99;

    // Fewer runs than the real ranking had make these rankings worse, which errs towards a larger set.
    private const int MostRuns = 1024;
    private const double CycleBudget = 3e10;

    public static bool AppliesTo(LocateOptions options) => options.Calibrate && !options.Model.IsSirOrSi && options.Sources == 1;

    public static LocateResult AddTo(LocateResult result, SimulationEstimator method, SourceProblem problem)
    {
        var plan = SimulationPlan.For(problem);
        LocateOptions options = problem.Options with { Runs = Math.Min(plan.Job.Runs, MostRuns) };
        double affordable = CycleBudget / (plan.Choice.CyclesPerRun * plan.Candidates.Count * options.Runs.Value);
        int wanted = (int)Math.Clamp((Math.Floor(affordable / 10) * 10) - 1, FewestOutbreaks, MostOutbreaks);
        IReadOnlyList<LookAlike> outbreaks = LookAlikes.Find(plan, wanted, problem.Execution with { Progress = null });
        if (outbreaks.Count < FewestOutbreaks)
        {
            return Holding(result, share: 1) with
            {
                Warnings = [.. result.Warnings, new("poor-fit",
                    "The model hardly ever makes an outbreak of this size, so it fits badly and the 90 % set holds every candidate. Check the parameters.")],
            };
        }

        double[] shares = new double[outbreaks.Count];
        problem.Execution.ForEach(outbreaks.Count, index =>
            shares[index] = ShareAhead(outbreaks[index], method, problem.Snapshot, options with { Seed = options.Seed + 1 + index }, problem.Execution.Nested));
        Array.Sort(shares);
        double needed = shares[(int)Math.Ceiling((Ranker.CredibleLevel * (shares.Length + 1)) - 1e-9) - 1];
        if (double.IsPositiveInfinity(needed))
        {
            return result with
            {
                Warnings = [.. result.Warnings, new("source-may-be-unlisted",
                    $"In {shares.Count(double.IsPositiveInfinity)} of {shares.Length} similar simulated outbreaks the source looked healthy "
                    + "and was no candidate at all, so no 90 % set can be given.")],
            };
        }

        result = Holding(result, needed) with { Notes = [.. result.Notes, $"The 90 % set is calibrated on {shares.Length} simulated outbreaks of similar size."] };
        return needed < 0.75 ? result : result with
        {
            Warnings = [.. result.Warnings, new("near-chance", "The snapshot says little: on similar simulated outbreaks the ranking is not much better than chance.")],
        };
    }

    /// <summary>The share of the candidates ranked strictly ahead of the true source; infinite if it is not among them.</summary>
    private static double ShareAhead(LookAlike outbreak, SimulationEstimator method, Snapshot real, LocateOptions options, Execution execution)
    {
        var problem = new SourceProblem(outbreak.SeenAs(real), options, execution);
        Estimate estimate = method.Score(problem);
        if (!estimate.Candidates.Contains(outbreak.Source)) return double.PositiveInfinity;
        IReadOnlyList<RankedSource> ranking = Ranker.Rank(method.Name, problem, estimate).Ranking;
        string source = real.Network.NameOf(outbreak.Source);
        return (ranking.First(entry => entry.Node == source).Rank - 1.0) / ranking.Count;
    }

    private static LocateResult Holding(LocateResult result, double share) => result with
    {
        CredibleSet = new CredibleSet(
            Ranker.CredibleLevel, [.. result.Ranking.Where(entry => (entry.Rank - 1.0) / result.Ranking.Count <= share).Select(entry => entry.Node)]),
    };
}
