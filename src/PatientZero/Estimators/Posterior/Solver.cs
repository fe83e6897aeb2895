namespace PatientZero.Estimators.Posterior;

/// <summary>The likelihoods, and histories drawn from the same posterior.</summary>
internal sealed record Solution(Inference Inference, Scene Scene, IReadOnlyList<Draw> Draws);

/// <summary>
/// Chooses the way of computing. An exact sum comes first, if one is affordable. Otherwise the two others fail in
/// opposite places: beliefs are biased in clusters with steps to spare, and chains mix badly along long, tight paths.
/// So a sparse outbreak goes to beliefs, and any other is sampled. Chains that disagree by more than that bias are
/// pooled with beliefs.
/// </summary>
internal static class Solver
{
    /// <summary>
    /// The arithmetic of a few tenths of a second. Like every budget, it does not depend on the machine.
    /// </summary>
    private const double Work = 1.5e8;

    /// <summary>Up to this many nodes, chains mix well enough to beat the beliefs' bias in a cluster.</summary>
    public const int SmallOutbreak = 24;

    /// <summary>
    /// The mean degree of the loops' core up to which beliefs mostly come to rest. A square lattice has 4.
    /// </summary>
    public const double SparseDegree = 4.5;

    /// <summary>
    /// Null if the records are impossible. A way may be forced, to test it on what another would get.
    /// </summary>
    public static Solution? Solve(SourceProblem problem, Scene scene, Horizons horizons, Way? only = null)
    {
        var windows = Windows.Of(scene);
        var reach = Reach.Of(scene, windows);
        if (scene.LogConstant == Logs.Zero || reach.Latest.Max() < 0) return null;
        var sampled = new SampledSum(scene, windows, reach, problem.Options, problem.Execution);
        var plan = Peeling.Of(scene.Graph.Arcs);
        double budget = Work * Effort.Factor(problem.Options);
        double walk = ExactSum.Work(scene, StateSpace.Of(scene)), full = BeliefSum.FullWork(scene, plan, reach);
        Solution? With(Inference? found) =>
            found is null ? null : new Solution(found, scene, sampled.HistoriesFor(found));
        Solution? ByBeliefs() => With(full <= budget / (plan.Core.Length == 0 || scene.Priors.Cells == 1 ? 1 : 32)
            ? new BeliefSum(scene, plan, reach, problem.Execution).SumAll()
            : new BeliefSum(scene with { Priors = scene.Coarse }, plan, reach, problem.Execution).Search());

        if (only == Way.Sampling) return sampled.Solve();
        if (only == Way.Beliefs) return ByBeliefs();
        if (only == Way.Exact) return With(ByWalk(problem, scene, horizons, budget));
        if (plan.Core.Length == 0 && full <= Math.Min(walk, budget)) return ByBeliefs();
        if (walk <= budget) return With(ByWalk(problem, scene, horizons, budget));
        Scene coarse = scene with { Priors = scene.Coarse };
        if (ExactSum.Work(coarse, StateSpace.Of(coarse)) <= budget)
            return With(ExactSum.Run(coarse, StateSpace.Of(coarse)!, problem.Execution));
        bool isSparse = plan.CoreArcCount <= SparseDegree * plan.Core.Length;

        // A log has many steps to each hop, which is where beliefs cost the most and chains do best.
        if (scene.Graph is TimedGraph && full > budget / 4) return sampled.Solve();
        if (!MayUseBeliefs(scene, plan, reach, isSparse)) return sampled.Solve();
        bool isDated = scene.Horizon.Gaps > 1 && scene.Horizon.FirstStart < scene.Horizon.LastStart
            && 2 * scene.Evidence.Count(seen => seen.Timing is not null) >= scene.Count;
        bool isSmallCluster = scene.Count <= SmallOutbreak
            && plan.Core.Any(node => BeliefSum.IsInCluster(scene.Graph, node));
        if (isSparse && !isSmallCluster && !isDated) return ByBeliefs() ?? sampled.Solve();
        Solution? first = sampled.Solve();
        if (first?.Inference.Error <= BeliefSum.ClusterError) return first;
        Solution? second = ByBeliefs();
        if (first is null || second is null) return first ?? second;
        return first with { Inference = first.Inference.PooledWith(second.Inference) };
    }

    /// <summary>
    /// Beliefs cost the square of the steps for every point of their search, so they suit few unknowns.
    /// </summary>
    private static bool MayUseBeliefs(Scene scene, Peeling plan, Reach reach, bool isSparse)
    {
        bool isStated = scene.Priors.Cells == 1 && scene.Horizon.FirstStart == scene.Horizon.LastStart;
        double each = Beliefs.Work(scene, plan, scene.Steps - reach.Latest.Max());
        bool isAffordable = each <= Work / 32 * (isSparse ? 1 + (scene.Count / 256.0) : 1);
        return !scene.Leeway.InfersBackground && !scene.Leeway.DoubtsRecords && (isSparse || isStated) && isAffordable;
    }

    /// <summary>Continuous time is cut finer while that stays cheap, which shrinks the error of cutting it.</summary>
    private static Inference? ByWalk(SourceProblem problem, Scene scene, Horizons horizons, double budget)
    {
        for (int steps = 2 * scene.Steps; problem.Options.Parameters.IsContinuous && steps <= 1024; steps *= 2)
        {
            var finer = Scene.Of(problem, horizons.Choose(steps), scene.Leeway);
            if (ExactSum.Work(finer, StateSpace.Of(finer)) > budget / 16 || finer.Count != scene.Count) break;
            scene = finer;
        }

        return ExactSum.Run(scene, StateSpace.Of(scene)!, problem.Execution);
    }
}
