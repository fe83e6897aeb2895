using PatientZero.Numerics;
using PatientZero.Observations;
using PatientZero.Simulation;

namespace PatientZero.Estimators.Simulated;

/// <summary>A simulated outbreak's source, and the cases that the user would have seen of it.</summary>
internal sealed record LookAlike(int Source, int[] Cases)
{
    /// <summary>The cases as a snapshot, with the same nodes unobserved as in the real one.</summary>
    public Snapshot SeenAs(Snapshot real)
    {
        var states = new NodeState[real.Network.NodeCount];
        foreach (int node in real.Unobserved) states[node] = NodeState.Unobserved;
        foreach (int node in Cases) states[node] = NodeState.Reached;
        return new Snapshot(real.Network, states);
    }
}

/// <summary>Finds outbreaks of the model that have about as many cases as the real one.</summary>
internal static class LookAlikes
{
    private const double CloseFactor = 1.5;
    private const double FarthestFactor = 4;
    private const int DrawsPerRound = 32;
    private const int MostDraws = 20_000;
    private const long MostNodeSteps = 10_000_000;

    /// <summary>The nearest in size, up to <paramref name="wanted"/>; fewer where such outbreaks are rare.</summary>
    public static IReadOnlyList<LookAlike> Find(SimulationPlan plan, int wanted, Execution execution)
    {
        var sources = new SourceDraw(plan.Job.Network, plan.Problem.Options.Prior);
        var keys = new RandomStream(plan.Problem.Options.Seed, "look-alikes");
        double real = plan.Job.Snapshot.Cases.Count;
        double Factor(LookAlike other) => Math.Max(other.Cases.Length / real, real / other.Cases.Length);

        var found = new List<LookAlike>();
        var round = new LookAlike[DrawsPerRound];
        long nodeSteps = 0;
        for (int first = 0, close = 0; close < wanted && first < MostDraws && nodeSteps < MostNodeSteps; first += DrawsPerRound)
        {
            execution.ForEach(DrawsPerRound, index => round[index] = Draw(plan, sources, keys.Fork(first + index), ref nodeSteps));
            found.AddRange(round.Where(other => Factor(other) <= FarthestFactor));
            close += round.Count(other => Factor(other) <= CloseFactor);
        }

        return [.. found.OrderBy(Factor).Take(wanted)];
    }

    private static LookAlike Draw(SimulationPlan plan, SourceDraw sources, RandomStream random, ref long nodeSteps)
    {
        (SimulationJob job, LocateOptions options) = (plan.Job, plan.Problem.Options);
        int source = sources.Next(ref random);
        Outbreak outbreak = job.Simulator.Run([source], ref random, plan.Problem.Cancellation);
        Interlocked.Add(ref nodeSteps, ((long)outbreak.Histories.Count * outbreak.Parameters.Steps) + (options.FalseAlarms > 0 ? job.Network.NodeCount : 0));
        IEnumerable<int> reported = CaseList.Reported(outbreak, options.Missed, options.FalseAlarms, random);
        return new LookAlike(source, [.. reported.Where(node => job.Snapshot.StateOf(node) != NodeState.Unobserved)]);
    }
}
