using System.Runtime.CompilerServices;
using static PatientZero.Estimators.Fitted.FeatureTable;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// Whether the outbreak looks like a wave from a node, along the recorded contacts alone. A regular wave has its
/// healthy contacts at the front, among the farthest cases, which have had no time to infect them.
/// </summary>
internal static class FrontFeatures
{
    private const int MostLandmarks = 256, Shells = 3;

    // The share of a contact's risk that is still to come one step later, in a fast and in a slow outbreak.
    private static readonly double[] Remaining = [0.12, 0.6];

    public static void AddTo(
        FeatureTable table, Vicinity around, ContactCounts counts, Told told, OnsetOrder onsets)
    {
        Distances distances = Distances.From(around.Incoming, around.Count, around.Cases, MostLandmarks);
        double[] escapes = [.. distances.Landmarks.Select(counts.Escapes)];
        double[] ticks = [.. distances.Landmarks.Select(node => onsets.Ticks(node) ?? double.NaN)];
        Front[] fronts =
            [.. Enumerable.Range(0, around.Count).Select(node => Front.Of(distances.Of(node), escapes, ticks))];
        int most = fronts.Max(front => front.Reached);
        Front[] leading = [.. fronts.Where(front => front.Reached == most)];
        int radius = leading.Min(front => front.Farthest);
        void AddIfLeading(Func<Front, double> value, double otherwise) =>
            table.Add(node => fronts[node].Reached == most ? value(fronts[node]) : otherwise);

        table.Add(node => (2.0 * fronts[node].Reached / escapes.Length) - 1);
        AddIfLeading(front => Flag(front.Farthest == radius), -1);
        AddIfLeading(front => Soft(front.Farthest - radius) - 0.7, 2);
        AddIfLeading(front => told.Steps is double steps ? Soft(steps - front.Farthest + 0.5) : 0, 0);
        for (int shell = 0; shell < Shells; shell++)
        {
            int behind = shell;
            table.Add(node => (4 * Ratio(fronts[node].Cases[behind], fronts[node].Reached)) - 1);
            table.Add(node => (4 * Ratio(fronts[node].Escapes[behind], fronts[node].AllEscapes)) - 1);
        }

        foreach (double remaining in Remaining)
        {
            double each = (double)around.Cases / escapes.Length;
            double Fit(Front front) => each * LogLikelihood(front.Reached - 1, front.Exposure(remaining));
            double best = leading.Max(Fit), flat = each * LogLikelihood(most - 1, leading[0].AllEscapes);
            AddIfLeading(front => 1.5 - Soft(best - Fit(front)), -3);
            table.AddWhole(4 * Ratio(flat - best, flat) - 1, Soft(best - flat) - 2);
        }

        double latest = leading.Max(front => front.LatestStart), tightest = leading.Min(front => front.Lag);
        AddIfLeading(front => Soft(latest - front.LatestStart), 0);
        AddIfLeading(front => Soft(3 * (front.Lag - tightest)), 0);
        table.AddWhole(
            Flag(most == escapes.Length),
            Soft(radius) - 1.5,
            told.Steps is double given ? Soft(given - radius + 0.5) : 0,
            onsets.AreKnown ? Soft(3 * tightest) - 2 : 0);
    }

    /// <summary>Of so many transmissions and escapes, at the chance that fits them best.</summary>
    private static double LogLikelihood(double infections, double escapes) => infections <= 0 || escapes <= 0 ? 0
        : -(infections * Math.Log(1 + (escapes / infections))) - (escapes * Math.Log(1 + (infections / escapes)));

    /// <summary>The landmarks as seen from one node.</summary>
    /// <param name="Reached">Those that it can reach.</param>
    /// <param name="Farthest">The hops to the farthest.</param>
    /// <param name="Cases">Those that are 0, 1 and 2 hops behind the farthest.</param>
    /// <param name="Escapes">Their healthy contacts.</param>
    /// <param name="AllEscapes">The healthy contacts of all that it can reach.</param>
    /// <param name="LatestStart">
    /// The last tick at which a wave of one hop a tick could start and meet each onset.
    /// </param>
    /// <param name="Lag">The mean number of ticks by which onsets are behind that wave.</param>
    private sealed record Front(
        int Reached, int Farthest, int[] Cases, double[] Escapes, double AllEscapes, double LatestStart, double Lag)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Front Of(ReadOnlySpan<ushort> hops, double[] escapes, double[] ticks)
        {
            int farthest = 0, reached = 0, dated = 0;
            foreach (ushort each in hops) farthest = each == Distances.Unreached ? farthest : Math.Max(farthest, each);
            int[] cases = new int[Shells + 1];
            double[] shellEscapes = new double[Shells + 1];
            double latest = double.MaxValue, starts = 0;
            for (int index = 0; index < hops.Length; index++)
            {
                if (hops[index] == Distances.Unreached) continue;
                int shell = Math.Min(farthest - hops[index], Shells);
                reached++;
                cases[shell]++;
                shellEscapes[shell] += escapes[index];
                if (double.IsNaN(ticks[index])) continue;
                dated++;
                starts += ticks[index] - hops[index];
                latest = Math.Min(latest, ticks[index] - hops[index]);
            }

            if (dated == 0) latest = 0;
            return new(reached, farthest, cases, shellEscapes, shellEscapes.Sum(), latest,
                Ratio(starts, dated) - latest);
        }

        /// <summary>The escapes, each counted by the share of its risk that it has been through.</summary>
        public double Exposure(double remaining) =>
            AllEscapes - Escapes[0] - (remaining * (Escapes[1] + (remaining * Escapes[2])));
    }
}
