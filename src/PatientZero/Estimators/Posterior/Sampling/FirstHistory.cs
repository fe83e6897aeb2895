using System.Runtime.CompilerServices;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Makes a history for a chain to start from: a run of the process that infects only where the records allow, with
/// the chances raised until it gets to all certain cases. Those that it still misses are put in without a cause.
/// One that avoids gaps has no unreported case, and if it can, no chance of one nor of infection from outside.
/// </summary>
internal sealed class FirstHistory(Scene scene, Windows windows, bool avoidsGaps = false)
{
    /// <summary>The history, and how many of its cases have no cause. It starts between two times, if it can.</summary>
    public (Draw Draw, int Uncaused) From(int source, int earliest, int latest, int shift, ref RandomStream random)
    {
        int[] sources = [source], certain =
            [.. Enumerable.Range(0, scene.Count).Where(node => scene.Evidence[node].MustBeInfected)];
        int[] starts = [.. Enumerable.Range(0, latest + 1)
            .Where(time => time >= earliest && windows.MayStart(source, time, shift))];
        if (starts.Length == 0)
        {
            starts = [Enumerable.Range(0, scene.Steps + 1).Where(time => windows.MayStart(source, time, shift))
                .DefaultIfEmpty(scene.Horizon.FirstStart).MinBy(time => Math.Abs(time - latest))];
        }

        int start = starts[Pick.From(starts.Select(time => scene.Horizon.StartPrior[time]), ref random)];
        GridCell cell = FirstCell(scene);
        double hazard = scene.Priors.At(cell).Infection.Hazard;
        int[] infectors = new int[scene.Count];
        Course[] courses = [];
        foreach (double boost in (double[])[1, 2, 4, 16, 1e9, double.MaxValue])
        {
            if (boost == double.MaxValue) start = starts[0];
            courses = Spread(sources, start, shift, InfectionLaw.Of(hazard * boost, tabled: 16), infectors, ref random);
            if (certain.All(node => infectors[node] != SampledHistory.NotInfected)) break;
        }

        int[] missed = [.. certain.Where(node => infectors[node] == SampledHistory.NotInfected)];
        foreach (int node in missed)
        {
            int time = Enumerable.Range(start + 1, scene.Steps - start)
                .LastOrDefault(time => windows.Allows(node, time, shift));
            if (time > 0) courses[node] = windows.CourseAt(node, time, false);
        }

        DropBystanders(courses, infectors);
        if (avoidsGaps && missed.Length == 0) cell = cell.With(Priors.Background, 0).With(Priors.Missed, 0);
        return (new Draw(courses, sources, cell, shift), missed.Length);
    }

    /// <summary>
    /// Unknown parameters begin in the middle, but p where the cases would have about one success each.
    /// </summary>
    public static GridCell FirstCell(Scene scene)
    {
        double[] values = scene.Priors.Axes[Priors.Infection].Values;
        double tries = scene.Graph.In(scene.Steps / 2).ToArray().Sum(meeting => meeting.Weight)
            + Enumerable.Range(0, scene.Count).Sum(node => scene.Graph.HealthyWeight(node, scene.Steps / 2));
        double wanted = scene.Count / (scene.Count + tries);
        int index = values.Count(value => scene.Priors.Hazard(value) < wanted);
        return scene.Priors.Middle.With(Priors.Infection, Math.Min(index, values.Length - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Course[] Spread(
        int[] sources, int start, int shift, InfectionLaw infection, int[] infectors, ref RandomStream random)
    {
        int never = scene.Horizon.Never;
        Course[] courses = [.. Enumerable.Repeat(new Course(never, never, never), scene.Count)];
        Array.Fill(infectors, SampledHistory.NotInfected);
        foreach (int source in sources)
        {
            courses[source] = windows.CourseAt(source, start, true);
            infectors[source] = SampledHistory.IsSource;
        }

        for (int step = start; step < scene.Steps; step++)
        {
            foreach ((int from, int to, double weight) in scene.Graph.In(step))
            {
                if (courses[to].Infected != never || !courses[from].IsInfectiousIn(step)) continue;
                if (avoidsGaps && scene.IsUnreported(to)) continue;
                if (!windows.Allows(to, step + 1, shift) || random.Happens(infection.Escape(weight))) continue;
                courses[to] = windows.CourseAt(to, step + 1, false);
                infectors[to] = from;
            }
        }

        return courses;
    }

    /// <summary>Leaves healthy the nodes that are no listed case and lead to none.</summary>
    private void DropBystanders(Course[] courses, int[] infectors)
    {
        bool[] needed = new bool[scene.Count];
        for (int node = 0; node < scene.Count; node++)
        {
            NodeEvidence evidence = scene.Evidence[node];
            bool stays = evidence.Listing == Listing.Case || evidence.MustBeInfected
                || infectors[node] == SampledHistory.IsSource;
            for (int link = node; stays && link >= 0 && !needed[link]; link = infectors[link]) needed[link] = true;
        }

        int never = scene.Horizon.Never;
        for (int node = 0; node < scene.Count; node++)
        {
            if (!needed[node]) courses[node] = new Course(never, never, never);
        }
    }
}
