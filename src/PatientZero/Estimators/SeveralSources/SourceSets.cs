using PatientZero.Estimators.Posterior;
using PatientZero.Estimators.Rivals;

namespace PatientZero.Estimators.SeveralSources;

/// <summary>Answers a question for several sources, or for an unknown number of them.</summary>
internal static class SourceSets
{
    public const int MostEstimated = 10;

    /// <summary>The name under which a ranking by the best set is reported.</summary>
    public const string MethodName = "several-sources";

    private const string RankedAlone = "The ranking scores each candidate as if it were the only source.";

    /// <param name="problem">The question.</param>
    /// <param name="method">The method that ranks single sources.</param>
    /// <param name="rankAlone">Runs that method on a problem.</param>
    public static LocateResult Locate(SourceProblem problem, ISourceEstimator method, Func<SourceProblem, LocateResult> rankAlone)
    {
        if (problem.Options.Sources > problem.Candidates.Count) throw TooMany(problem.Options.Sources.Value, problem.Candidates.Count);
        LocateResult RankAlone() => rankAlone(new SourceProblem(
            problem.Snapshot, problem.Options with { Sources = 1 }, problem.Execution.Stage(0.5, 1)));

        if (method is NetSleuthEstimator netSleuth)
        {
            LocateResult alone = WithoutCertainty(RankAlone());
            problem.Network.TryFind(alone.Ranking[0].Node, out int first);
            return alone with { Sources = [.. NetSleuthSeeds.Find(problem, netSleuth, first).Select(problem.Network.NameOf)] };
        }

        bool ownRanking = problem.Options.Method is null || method.Name == "posterior";
        if (ownRanking) Models.ParameterSampler.Check(problem.Options.Model, problem.Options.Parameters);
        var likelihood = SetLikelihood.For(problem);
        Scene scene = likelihood.Scene;
        var geometry = SetGeometry.Of(problem, scene);
        List<SourceSet> tried = TrySizes(problem, new SetSearch(likelihood, geometry, problem.Options.Exhaustive), geometry.Pool.Length);
        SourceSet best = tried.MaxBy(set => set.LogEvidence)!;
        int steps = scene.Steps - best.Best.Slice.Start;
        Warning[] doubts = [.. Doubts(problem, geometry.CasesOutOfReach(best.Sources, steps), tried, best)];
        if (best.Sources.Length == 1)
        {
            LocateResult alone = RankAlone();
            return alone with
            {
                Sources = [alone.Ranking[0].Node],
                Warnings = [.. doubts, .. alone.Warnings],
                Notes = ["One source explains the snapshot best. What follows assumes that there is only one.", .. alone.Notes],
            };
        }

        LocateResult result = ownRanking ? RankBySets(problem, scene.Graph, best) : WithoutCertainty(RankAlone());
        IEnumerable<string> fitted = Enumerable.Range(0, Priors.Background).Where(axis => scene.Priors.Names[axis] is not null)
            .Select(axis => FormattableString.Invariant($"{scene.Priors.Names[axis]} = {scene.Priors.Value(best.Best.Cell, axis):G3}"));
        return result with
        {
            Sources = [.. best.Sources.Select(source => problem.Network.NameOf(scene.Graph.Nodes[source]))],
            Warnings = [.. doubts, .. result.Warnings],
            Notes =
            [
                $"The {best.Sources.Length} sources are the likeliest set found, with {string.Join(", ", fitted)} "
                    + $"and {steps} steps. They have no probabilities, and each may well be a neighbour or two off.",
                .. result.Notes,
            ],
        };
    }

    public static InputException TooMany(int asked, int possible) =>
        new($"sources is {asked}, but only {possible} of the nodes can be a source.");

    /// <summary>The size asked for, or growing sizes until two in a row do worse than the best.</summary>
    private static List<SourceSet> TrySizes(SourceProblem problem, SetSearch search, int possible)
    {
        if (problem.Options.Sources is int count) return count <= possible ? [search.Best(count)] : throw TooMany(count, possible);
        List<SourceSet> tried = [search.Best(1)];
        while (tried.Count < Math.Min(possible, MostEstimated) && tried.TakeLast(2).Contains(tried.MaxBy(set => set.LogEvidence)))
        {
            problem.Execution.Progress?.Report(0.5 * tried.Count / (tried.Count + 2));
            tried.Add(search.Best(tried.Count + 1));
        }

        return tried;
    }

    private static IEnumerable<Warning> Doubts(SourceProblem problem, int stranded, List<SourceSet> tried, SourceSet best)
    {
        int count = best.Sources.Length;
        if (tried.Where(set => set != best).MaxBy(set => set.LogEvidence) is SourceSet second && best.LogEvidence - second.LogEvidence < Math.Log(10))
            yield return new Warning("uncertain-count", $"The number of sources is uncertain: {second.Sources.Length} fits nearly as well as {count}.");
        if (problem.Options.Sources is null && count == MostEstimated)
            yield return new Warning("uncertain-count", $"The search stops at {count} sources. There may be more, or contacts may be missing.");
        if (count > 1 && stranded > 0)
        {
            yield return new Warning("poor-fit",
                $"These sources cannot have led to {stranded} of the cases. There may be more sources, or cases or contacts may be missing.");
        }
    }

    private static LocateResult RankBySets(SourceProblem problem, CaseGraph graph, SourceSet best)
    {
        // The scores hold the prior already, so they are passed on as an order only.
        double lowest = best.Scores.Values.Min();
        double[] scores = [.. problem.Candidates.Select(node => best.Scores.GetValueOrDefault(Array.BinarySearch(graph.Nodes, node), lowest))];
        return Ranker.Rank(MethodName, problem, new Estimate(problem.Candidates, scores)
        {
            Notes = ["A candidate's score is that of the best set that holds it. Those that the search did not try share the lowest."],
        });
    }

    /// <summary>Drops all that holds only for a single source.</summary>
    private static LocateResult WithoutCertainty(LocateResult alone) =>
        new(alone.Method, [.. alone.Ranking.Select(row => row with { Probability = null })])
        {
            Warnings = [.. alone.Warnings.Where(warning => warning.Code != "separate-groups")],
            Notes = [RankedAlone, .. alone.Notes],
        };
}
