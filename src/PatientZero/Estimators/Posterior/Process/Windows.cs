using PatientZero.Models;

namespace PatientZero.Estimators.Posterior;

/// <summary>The times at which each node's own records and the laws let it be infected. Immutable.</summary>
/// <param name="scene">The scene.</param>
/// <param name="courses">For each node and time, the course that is infectious soonest and longest, or null.</param>
/// <param name="sourceCourses">The same for a source.</param>
internal sealed class Windows(Scene scene, Course?[][] courses, Course?[][] sourceCourses)
{
    public static Windows Of(Scene scene)
    {
        Setting setting = scene.Priors.At(scene.Priors.Middle);
        var shared = new Dictionary<(Sighting, Sighting[], bool), Course?[]>();
        Course?[] Table(NodeEvidence evidence, bool isSource)
        {
            (Sighting, Sighting[], bool) key = (evidence.Final, evidence.Earlier, isSource);
            if (shared.TryGetValue(key, out Course?[]? table)) return table;
            shared[key] =
                [.. Enumerable.Range(0, scene.Steps + 1).Select(time => Widest(evidence, setting, time, isSource))];
            return shared[key];
        }

        return new Windows(
            scene, [.. scene.Evidence.Select(seen => Table(seen, false))],
                [.. scene.Evidence.Select(seen => Table(seen, true))]);
    }

    public Course CourseAt(int node, int time, bool isSource) =>
        (isSource ? sourceCourses : courses)[node][time] ?? new Course(time, time, scene.Horizon.Never);

    public bool Allows(int node, int time, int shift) =>
        courses[node][time] is not null && scene.Evidence[node].IfInfectedAt(time, shift, false) > 0;

    public bool MayStart(int node, int time, int shift) => scene.Horizon.StartPrior[time] > 0
        && sourceCourses[node][time] is not null && scene.Evidence[node].IfInfectedAt(time, shift, true) > 0;

    private static Course? Widest(NodeEvidence evidence, Setting setting, int time, bool isSource)
    {
        int never = evidence.Final.Time + 1;

        // A geometric law's far tail may underflow, so its hazard tells what is possible.
        bool MayLast(StepLaw law, int from, int to) =>
            law.AtLeast(Math.Min(to - from, law.Head + 1)) > 0 && (to == never || law.Hazard(to - from) > 0);
        for (int infectious = time; infectious <= (isSource ? time : never); infectious++)
        {
            if (!isSource && !MayLast(setting.Latent, time, infectious)) continue;
            for (int recovered = never; recovered >= Math.Min(infectious + 1, never); recovered--)
            {
                var course = new Course(time, infectious, recovered);
                if (MayLast(setting.Infectious, infectious, recovered) && evidence.OfStages(course) > 0) return course;
            }
        }

        return null;
    }
}
