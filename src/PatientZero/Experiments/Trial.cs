using System.Diagnostics;
using PatientZero.Estimators;
using PatientZero.Estimators.Simulated;
using PatientZero.Numerics;

namespace PatientZero.Experiments;

/// <summary>A method as it is entered in an experiment, under the name that results carry.</summary>
internal sealed record Contender(string Name, ISourceEstimator Method, Similarity Similarity);

/// <summary>One experiment: the nodes that its outbreak reached, the draws that it took, and an outcome for each contender.</summary>
internal sealed record TrialResult(int Size, int Draws, IReadOnlyList<MethodOutcome> Outcomes);

/// <summary>One experiment of the protocol: draw an outbreak, and let every contender look for its source.</summary>
internal sealed record Trial(Network Network, EvaluationOptions Options, IReadOnlyList<Contender> Contenders, int Number) : IWorkItem<TrialResult>
{
    /// <summary>Whether the simulation methods share one set of runs. They rank as they would alone, but get no time or 90 % set.</summary>
    public bool SharesRuns { get; init; }

    public TrialResult Run(Execution execution)
    {
        ObservedOutbreak outbreak = new OutbreakSampler(Network, Options).Draw(Number, execution.Cancellation);
        LocateOptions told = ToldTimes.Tell(Options, Options.Assumed(), outbreak.Truth) with
        {
            Seed = new RandomStream(Options.Locate.Seed, "methods").Fork(Number).NextSeed(),
            Threads = execution.Threads,
        };
        Dictionary<Contender, MethodOutcome> shared = SharesRuns ? TryTogether(outbreak, told, execution) : [];
        return new TrialResult(
            outbreak.Truth.Cases.Count,
            outbreak.Draws,
            [.. Contenders.Select(contender => shared.GetValueOrDefault(contender) ?? Try(contender, outbreak, told, execution))]);
    }

    private Dictionary<Contender, MethodOutcome> TryTogether(ObservedOutbreak outbreak, LocateOptions told, Execution execution)
    {
        Contender[] simulated = [.. Contenders.Where(contender => contender.Method is SimulationEstimator)];
        if (simulated.Length == 0) return [];
        var problem = new SourceProblem(outbreak.Snapshot, told, execution);
        IReadOnlyList<Estimate> estimates = SimulationPlan.For(problem).Score([.. simulated.Select(each => ((SimulationEstimator)each.Method, each.Similarity))]);
        return simulated.Zip(estimates).ToDictionary(pair => pair.First, pair => MethodOutcome.Of(outbreak, Ranker.Rank(pair.First.Name, problem, pair.Second), 0));
    }

    private static MethodOutcome Try(Contender contender, ObservedOutbreak outbreak, LocateOptions told, Execution execution)
    {
        long start = Stopwatch.GetTimestamp();
        try
        {
            LocateResult result = SourceLocator.Locate(
                outbreak.Snapshot, told with { Method = contender.Method, Similarity = contender.Similarity }, null, execution.Cancellation);
            return MethodOutcome.Of(outbreak, result, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        catch (InputException refusal) when (!refusal.IsMemoryShortage)
        {
            return MethodOutcome.Refused(outbreak, refusal.Message, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
    }
}
