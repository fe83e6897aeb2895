using System.Numerics;
using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Which nodes can lead to all certain cases in time, if every meeting transmits and nobody recovers. One sweep
/// backwards in time serves 64 cases, a bit each. A node that fails cannot be the only source. Immutable.
/// </summary>
/// <param name="Latest">The latest start at which each node can be the source; -1 if there is none.</param>
/// <param name="Sufficient">The same without the help of a background.</param>
/// <param name="Shifts">A gap's place at which it can.</param>
/// <param name="Reached">How many of the cases tried it can lead to, at best.</param>
internal sealed record Reach(int[] Latest, int[] Sufficient, int[] Shifts, int[] Reached)
{
    // Latest, at each gap at which the cases' own records are possible. Empty where a background lets any node start.
    private readonly Dictionary<int, int[]> _latestAt = [];

    /// <summary>
    /// A few tenths of a second. Beyond it only a sample of the cases is tried, which rules fewer out.
    /// </summary>
    private const double MostWork = 1e8;

    public static Reach Of(Scene scene, Windows windows)
    {
        int[] certain = [.. Enumerable.Range(0, scene.Count).Where(node => scene.Evidence[node].MustBeInfected)];
        double sweep = scene.Steps * (scene.Count + (double)scene.Graph.In(0).Length) * Math.Min(scene.Horizon.Gaps, 8);
        int stride = (int)Math.Ceiling(Math.Max(1, certain.Length / (64 * Math.Max(2, MostWork / sweep))));
        int[][] groups = [.. certain.Where((_, index) => index % stride == 0).Chunk(64).DefaultIfEmpty([])];
        var reach = new Reach([.. Enumerable.Repeat(-1, scene.Count)], [.. Enumerable.Repeat(-1, scene.Count)],
            new int[scene.Count], new int[scene.Count]);
        int[] shifts =
            [.. Enumerable.Range(0, scene.Horizon.Gaps).OrderBy(shift => Math.Abs(shift + scene.Horizon.FirstGap))];
        Array.Fill(reach.Shifts, shifts[0]);
        foreach (int shift in shifts)
        {
            bool Fits(int node) => Enumerable.Range(0, scene.Steps + 1)
                .Any(time => windows.Allows(node, time, shift) || windows.MayStart(node, time, shift));
            if (!certain.All(Fits)) continue;
            int[] latest = [.. Enumerable.Repeat(scene.Steps, scene.Count)], reached = new int[scene.Count];
            foreach (int[] group in groups) Sweep(scene, windows, shift, group, latest, reached);
            reach._latestAt[shift] = latest;
            for (int node = 0; node < scene.Count; node++)
            {
                reach.Latest[node] = Math.Max(reach.Latest[node], latest[node]);
                if (reach.Sufficient[node] >= 0 || (latest[node] < 0 && reached[node] <= reach.Reached[node])) continue;
                reach.Sufficient[node] = latest[node];
                reach.Shifts[node] = shift;
                reach.Reached[node] = reached[node];
            }
        }

        // With a background any node can be the source, and those that lead to the most cases are the best guess.
        for (int node = 0; node < scene.Count && scene.Priors.Axes[Priors.Background].Values[^1] > 0; node++)
        {
            reach._latestAt.Clear();
            bool MayStart(int shift) => Enumerable.Range(0, scene.Steps + 1)
                .Any(time => windows.MayStart(node, time, shift));
            reach.Shifts[node] = shifts.Prepend(reach.Shifts[node]).FirstOrDefault(MayStart, shifts[0]);
            reach.Latest[node] = shifts.Max(shift => Enumerable.Range(0, scene.Steps + 1)
                .LastOrDefault(time => windows.MayStart(node, time, shift), -1));
        }

        return reach;
    }

    /// <summary>The nodes that may be the source at a start and gap.</summary>
    public IEnumerable<int> Sources(Slice slice)
    {
        int[] latest = _latestAt.Count == 0 ? Latest : _latestAt.GetValueOrDefault(slice.Shift, []);
        return Enumerable.Range(0, latest.Length).Where(node => latest[node] >= slice.Start);
    }

    /// <summary>
    /// The possible sources that the prior allows, with those first that get to the most cases soonest.
    /// </summary>
    public IEnumerable<int> Central(Scene scene) => Enumerable.Range(0, scene.Count)
        .Where(node => Latest[node] >= 0 && scene.SourcePrior[node] > 0)
        .OrderByDescending(node => (Reached[node], Sufficient[node], scene.Graph.Arcs.Of(node).Length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(Scene scene, Windows windows, int shift, int[] targets, int[] latest, int[] reached)
    {
        // The targets that a node leads to if it is infectious from now on, and if it is infected at the next time.
        ulong[] leads = new ulong[scene.Count], next = new ulong[scene.Count], best = new ulong[scene.Count];
        int[] found = [.. Enumerable.Repeat(-1, scene.Count)];
        for (int bit = 0; bit < targets.Length; bit++) leads[targets[bit]] = 1UL << bit;
        for (int time = scene.Steps; time >= scene.Horizon.FirstStart; time--)
        {
            foreach (Meeting meeting in time < scene.Steps ? scene.Graph.In(time) : [])
                leads[meeting.From] |= next[meeting.To];
            for (int node = 0; node < scene.Count; node++)
            {
                next[node] = windows.Allows(node, time, shift) ? leads[node] : 0;
                if (time > latest[node] && latest[node] >= 0) continue;
                if (!windows.MayStart(node, time, shift)) continue;
                best[node] = leads[node];
                if (found[node] < 0 && BitOperations.PopCount(leads[node]) == targets.Length) found[node] = time;
            }
        }

        for (int node = 0; node < scene.Count; node++)
        {
            latest[node] = Math.Min(latest[node], found[node]);
            reached[node] += BitOperations.PopCount(best[node]);
        }
    }
}
