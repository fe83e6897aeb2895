using System.Runtime.CompilerServices;
using PatientZero.Simulation;

namespace PatientZero.Estimators.Simulated;

/// <summary>The log-likelihood of the snapshot if nodes were reached independently, each as often as in the runs.</summary>
internal sealed class NaiveBayesEstimator : SimulationEstimator
{
    private const double Smoothing = 0.5;

    // Terms are added as whole multiples of this, because the nodes come in no fixed order.
    private const double Unit = 1.0 / (1L << 50);

    public override string Name => "naive-bayes";

    protected override ScoreScale Scale => ScoreScale.LogLikelihood;

    public override Scoring Read(SimulationPlan plan, Similarity similarity) =>
        new(CreateHistogram: null, HistogramBytes: 0, (_, counts) => [LogLikelihood(plan, plan.Job.Snapshot, counts)]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogLikelihood(SimulationPlan plan, Snapshot snapshot, NodeCounts counts)
    {
        (double missed, double falseAlarms, double runs) = (plan.Problem.Options.Missed, plan.Problem.Options.FalseAlarms, plan.Job.Runs);
        long Term(int reachedIn, bool isCase)
        {
            double reached = (reachedIn + Smoothing) / (runs + (2 * Smoothing)), spared = (runs - reachedIn + Smoothing) / (runs + (2 * Smoothing));
            double chance = isCase ? (reached * (1 - missed)) + (spared * falseAlarms) : (reached * missed) + (spared * (1 - falseAlarms));
            return (long)(Math.Log(Math.Max(chance, double.Epsilon)) / Unit);
        }

        int cases = snapshot.Cases.Count, healthy = snapshot.Network.NodeCount - snapshot.Unobserved.Count - cases;
        Int128 sum = 0;
        foreach (int node in counts.Reached)
        {
            if (snapshot.StateOf(node) == NodeState.Unobserved) continue;
            sum += Term(counts[node], snapshot.IsCase(node));
            if (snapshot.IsCase(node)) cases--;
            else healthy--;
        }

        return (double)(sum + ((Int128)cases * Term(0, isCase: true)) + ((Int128)healthy * Term(0, isCase: false))) * Unit;
    }
}
