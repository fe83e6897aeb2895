using MathNet.Numerics.Distributions;

namespace PatientZero.Estimators.Posterior;

/// <param name="Log">A log likelihood.</param>
/// <param name="Error">How far it may be off because the messages did not come to rest.</param>
/// <param name="Swing">The standard deviation of the estimates of such a run.</param>
internal readonly record struct Answer(double Log, double Error = 0, double Swing = 0);

/// <summary>Reads an answer from the estimates of every second sweep, or gives null if more are needed.</summary>
internal static class Settling
{
    /// <summary>
    /// A run is at rest when two sweeps move its log by less than this, which changes a probability by 2 %.
    /// </summary>
    private const double AtRest = 0.02;

    /// <summary>
    /// A sound run rises by less than this many nats after its fourth sweep, or by a quarter of its value then: in a
    /// large outbreak that sweep often falls in a dip.
    /// </summary>
    private const double Lift = 4;

    /// <summary>
    /// In a cluster an infection can go round a loop in the messages, which lifts the estimate for a while, or for
    /// good. So a restless run answers with where it lingers later, and a lifted one with what it had before.
    /// </summary>
    public static Answer? Judge(List<double> seen, bool isLast)
    {
        double[] sound = [.. seen.Where(log => log <= 1e-6 && log > Logs.Zero).Order()];
        if (sound.Length == 0) return isLast || seen[^1] == Logs.Zero ? new Answer(Logs.Zero) : null;
        double early = seen.Take(2).Where(sound.Contains).DefaultIfEmpty(sound[0]).Max();
        double ceiling = Math.Min(early + Math.Max(Lift, -early / 4), 1e-6);
        if (IsAtRest(seen) && seen[^1] < ceiling) return new Answer(seen[^1]);
        if (!isLast) return null;
        double[] late = [.. seen.Skip(seen.Count / 2).Where(sound.Contains).DefaultIfEmpty(early).Order()];
        double[] usual = ShortestHalf(late);
        double middle = usual.Average(), width = usual[^1] - usual[0];
        double error = width / 2 / Math.Sqrt(late.Length), swing = width / (2 * Normal.InvCDF(0, 1, 0.75));
        return middle < ceiling ? new Answer(middle, error, swing) : new Answer(early, Lift);
    }

    /// <summary>Spikes all point up and can fill nearly half of a run, which would lift a median or a mean.</summary>
    private static double[] ShortestHalf(double[] sorted)
    {
        int count = (sorted.Length / 2) + 1;
        int first = Enumerable.Range(0, sorted.Length - count + 1).MinBy(low => sorted[low + count - 1] - sorted[low]);
        return sorted[first..(first + count)];
    }

    /// <summary>Two values can agree by chance across a spike, so the move before must be small too.</summary>
    private static bool IsAtRest(List<double> seen) => seen.Count > 1 && Math.Abs(seen[^1] - seen[^2]) < AtRest
        && (seen.Count == 2 || Math.Abs(seen[^2] - seen[^3]) < Math.Sqrt(AtRest));
}
