using PatientZero.Models;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>Each candidate's probability of being the source under SIR or SI, summed over whatever parameters are not known.</summary>
internal static class StrictPosterior
{
    private const double BytesPerArc = 100, BytesPerNode = 500;

    public static Estimate Score(SourceProblem problem)
    {
        Check(problem);
        (int[] nodes, bool truncated) = Neighbourhood.Of(problem);
        RequireMemory(problem, nodes);
        CaseGraph graph = Neighbourhood.WithinReach(problem, new CaseGraph(problem, nodes));
        nodes = graph.Nodes;
        double[] prior = [.. nodes.Select(node => Math.Log(problem.Options.Prior.WeightOf(problem.Network, node)))];
        if (!prior.Any(double.IsFinite)) throw new InputException("The prior gives every candidate a weight of 0.");

        double[] GroupShares(bool apply) => apply
            ? [.. graph.GroupSizes().Select(size => Math.Log(Math.Max(size, 0.5) / problem.Snapshot.Cases.Count))]
            : new double[graph.Count];
        Solution solution = Explanation.Find(problem, graph, strays => [.. prior.Zip(GroupShares(strays), (weight, share) => weight + share)]);

        // An inferred background is there to explain stray cases, so a lone case must not rival a whole outbreak as its source.
        double[] scores = [.. solution.Inference.Scores.Zip(GroupShares(solution.Space.InfersBackground), (score, share) => score + share)];
        double[] merits = [.. scores.Zip(prior, (score, weight) => score + weight)];
        int[] candidates = problem.Options.Missed > 0 ? [.. problem.Candidates.Union(nodes).Order()] : [.. problem.Candidates];
        double[] ForCandidates(double[] values, double outside) =>
            [.. candidates.Select(node => Array.BinarySearch(nodes, node) is int local and >= 0 ? values[local] : outside)];

        var estimate = new Estimate(candidates, ForCandidates(scores, Logs.Zero)) { Scale = ScoreScale.LogLikelihood };
        if (!merits.Any(double.IsFinite)) return estimate with { Warnings = [Verdict.Impossible(problem, solution)] };
        var verdict = new Verdict(problem, solution, merits, truncated);
        return estimate with
        {
            Probabilities = ForCandidates(verdict.Probabilities, 0),
            Parameters = verdict.Parameters,
            Warnings = verdict.Warnings,
            Notes = verdict.Notes,
        };
    }

    private static void Check(SourceProblem problem)
    {
        ContagionModel model = problem.Options.Model;
        if (!model.HasPosterior)
            throw new InputException($"The posterior is for the models sir and si, not {model.Name}. Use a method that simulates, such as naive-bayes.");
        ParameterSampler.Check(model, problem.Options.Parameters);
    }

    private static void RequireMemory(SourceProblem problem, int[] nodes)
    {
        double bytes = BytesPerNode * nodes.Length;
        foreach (int node in nodes)
        {
            foreach (int other in problem.Network.Neighbours(node)) bytes += Array.BinarySearch(nodes, other) >= 0 ? BytesPerArc : 0;
        }

        MemoryLimit.Require(bytes, "The posterior", problem.Options.Exhaustive && nodes.Length > problem.Snapshot.Cases.Count
            ? "Leave out --exhaustive, so that nodes far from every case are set aside."
            : "Use a method that needs less, such as --method closeness, or give the process more memory.");
    }
}
