using PatientZero.Estimators.Simulated;
using PatientZero.Networks;
using PatientZero.Simulation;

namespace PatientZero.Estimators.Rivals;

/// <summary>Lets a method that knows only static networks score a timed one, and says that it sums the log.</summary>
internal static class SummedLog
{
    public static Estimate Score(ISourceEstimator method, SourceProblem problem)
    {
        if (!problem.Network.IsTimed || !NeedsSums(method)) return method.Score(problem);
        Timeline timeline = Timeline.For(problem.Network, problem.Options, looksBack: true)!;
        TimeSteps steps = timeline.Steps;
        Snapshot real = problem.Snapshot;
        var snapshot = new Snapshot(MeanStep(real.Network, timeline), real.States.ToArray(), real.Onsets);
        LocateOptions options = problem.Options with
        {
            Parameters = timeline.Duration?.Exactly is double count
                ? problem.Options.Parameters.With(Parameters.StepsName, count)
                : problem.Options.Parameters,
            StepLength = steps.Length,
            Start = null,
            AsOf = null,
        };
        Estimate estimate = method.Score(new SourceProblem(snapshot, options, problem.Execution, problem.Candidates));
        string note = $"The method {method.Name} cannot follow the times of the contacts, so it sums the log from "
            + $"{timeline.Clock.At(Math.Max(steps.Start, timeline.Clock.First))} until {timeline.Clock.At(steps.End)}.";
        return estimate with { Notes = [note, .. estimate.Notes] };
    }

    private static bool NeedsSums(ISourceEstimator method) =>
        method is not (PosteriorEstimator or SimulationEstimator or RandomEstimator) && SourceEstimators.All.Contains(method);

    /// <summary>Each edge with its mean weight in the steps that the log covers, so that p keeps its meaning.</summary>
    private static Network MeanStep(Network network, Timeline timeline)
    {
        (LogClock clock, TimeSteps steps) = (timeline.Clock, timeline.Steps);
        double covered = Math.Min(steps.End, clock.End(steps.Length)) - Math.Max(steps.Start, clock.First);
        double count = Math.Max(1, covered / steps.Length);
        Adjacency all = network.Outgoing;
        int[] starts = new int[all.Starts.Length];
        List<int> targets = [];
        List<double> means = [];
        List<StepWeight> weights = [];
        for (int node = 0; node < network.NodeCount; node++)
        {
            for (int arc = all.Starts[node]; arc < all.Starts[node + 1]; arc++)
            {
                weights.Clear();
                network.Log!.Cut(arc, steps, weights);
                if (weights.Count == 0) continue;
                targets.Add(all.Targets[arc]);
                means.Add(weights.Sum(step => step.Weight) / count);
            }

            starts[node + 1] = targets.Count;
        }

        var outgoing = new Adjacency(starts, [.. targets], [.. means]);
        return new Network(network.Names, outgoing, network.IsDirected ? outgoing.Reversed() : outgoing);
    }
}
