using System.Runtime.CompilerServices;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>Reads from sampled histories when the outbreak began, who was infected when, and by whom.</summary>
internal static class Reconstructor
{
    public static SampledHistory[] Trace(Scene scene, IReadOnlyList<Draw> draws, LocateOptions options)
    {
        var random = new RandomStream(options.Seed, "infectors");
        return [.. draws.Select((draw, index) => Trace(scene, draw, random.Fork(index)))];
    }

    /// <summary>Draws each infection's cause. Those that acted in its step share the credit by their hazards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SampledHistory Trace(Scene scene, Draw draw, RandomStream random)
    {
        Setting setting = scene.Priors.At(draw.Cell);
        double outside = setting.Background == 0 ? 0 : -Math.Log(1 - setting.Background) / setting.Infection.Hazard;
        int[] infectors = new int[scene.Count];
        bool isTimed = scene.Graph is TimedGraph;
        for (int node = 0; node < scene.Count; node++)
        {
            int step = draw.Courses[node].Infected - 1;
            infectors[node] = step < draw.Start ? SampledHistory.IsSource
                : step == scene.Steps ? SampledHistory.NotInfected
                : SampledHistory.FromOutside;
            if (infectors[node] != SampledHistory.FromOutside) continue;
            double total = outside;
            foreach (ref readonly Encounter met in scene.Graph.EncountersOf(node))
            {
                if ((isTimed && met.Step != step) || met.In == 0 || !draw.Courses[met.Other].IsInfectiousIn(step))
                    continue;
                total += met.In;
                if (random.NextDouble() * total < met.In) infectors[node] = met.Other;
            }
        }

        double origin = scene.Horizon.Grid.TimeOf(scene.Horizon.FirstGap + draw.Shift);
        return new SampledHistory(draw.Courses, infectors, draw.Sources[0], origin);
    }

    public static Reconstruction Of(Snapshot snapshot, Scene scene, IReadOnlyList<SampledHistory> draws)
    {
        Horizon horizon = scene.Horizon;
        var samples =
            new SampledHistories(scene.Graph.Nodes, draws, scene.Steps, horizon.Grid.Length, horizon.AreDates);
        int[] shifts = [.. draws.Select(
            draw => (int)Math.Round((draw.Origin - horizon.Grid.Start) / horizon.Grid.Length) - horizon.FirstGap)];
        int[] times = new int[scene.Steps + horizon.Gaps + 1], causes =
            new int[scene.Count - SampledHistory.NotInfected];
        ParameterEstimate? TakeTimes()
        {
            List<(double, double)> seen = [];
            for (int time = 0; time < times.Length; time++)
            {
                if (times[time] > 0)
                {
                    seen.Add((Math.Min(horizon.Grid.TimeOf(time + horizon.FirstGap), horizon.Gaps > 1
                        ? double.MaxValue
                        : horizon.Grid.End), times[time]));
                }
            }

            Array.Clear(times);
            return seen.Count == 0 ? null : Axis.Summarise(seen);
        }

        double TakeShare(int cause)
        {
            double share = (double)causes[cause - SampledHistory.NotInfected] / draws.Count;
            causes[cause - SampledHistory.NotInfected] = 0;
            return share;
        }

        List<Infection> infections = [];
        for (int node = 0; node < scene.Count; node++)
        {
            for (int index = 0; index < draws.Count; index++)
            {
                int cause = draws[index].Infectors[node];
                causes[cause - SampledHistory.NotInfected]++;
                if (cause != SampledHistory.NotInfected) times[draws[index].Courses[node].Infected + shifts[index]]++;
            }

            List<Infector> infectors = [];
            foreach (int other in scene.Graph.Arcs.Of(node))
            {
                if (TakeShare(other) is > 0 and double share)
                    infectors.Add(new Infector(snapshot.Network.NameOf(scene.Graph.Nodes[other]), share));
            }

            var infection = new Infection(
                snapshot.Network.NameOf(scene.Graph.Nodes[node]),
                snapshot.IsCase(scene.Graph.Nodes[node]),
                1 - TakeShare(SampledHistory.NotInfected),
                TakeTimes(),
                [.. infectors.OrderByDescending(infector => infector.Probability)],
                TakeShare(SampledHistory.IsSource),
                TakeShare(SampledHistory.FromOutside));
            if (infection.IsReported || infection.Probability > 0) infections.Add(infection);
        }

        for (int index = 0; index < draws.Count; index++)
            times[draws[index].Courses[draws[index].Source].Infected + shifts[index]]++;
        return new Reconstruction(
            samples, TakeTimes()!, [.. infections.OrderBy(infection => infection.Time?.Mean ?? double.MaxValue)]);
    }
}
