using PatientZero.Models;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// A Metropolis move of the gap between the onsets and the snapshot, on which all dated cases hang at once.
/// </summary>
internal sealed class ClockMove(History history, Counts counts)
{
    private readonly Scene _scene = history.Scene;
    private readonly Surroundings _scratch = new(history.Scene.Steps);

    /// <summary>
    /// The log weight of a history's stages and records: all that <see cref="Counts.LogSpread"/> leaves out.
    /// </summary>
    public static double LogCourses(Scene scene, Draw draw, Setting setting)
    {
        (int never, int start) = (scene.Horizon.Never, draw.Start);
        double Lasts(StepLaw law, int from, int to) => to == never ? law.AtLeast(to - from) : law.Chance(to - from);
        var product = new LogProduct();
        for (int node = 0; node < scene.Count; node++)
        {
            Course course = draw.Courses[node];
            product.Times(scene.Evidence[node].Of(course, setting, draw.Shift, course.Infected == start));
            product.Times(Lasts(setting.Infectious, course.Infectious, course.Recovered));
            if (course.Infected != start) product.Times(Lasts(setting.Latent, course.Infected, course.Infectious));
        }

        return product.Log + Math.Log(scene.Horizon.StartPrior[start]);
    }

    /// <summary>
    /// Moves every course that begins after some early time one step along with the onsets, so that the snapshot comes
    /// a step sooner or later after them. A step that is gained at the end has its changes of stage drawn.
    /// </summary>
    public void MoveGap(ref RandomStream random)
    {
        int by = random.Happens(0.5) ? 1 : -1, shift = history.Shift - by, last = _scene.Steps;
        int cut = random.Happens(0.5) ? -1 : history.Start + (int)random.NextGeometric(0.5);
        if (shift < 0 || shift >= _scene.Horizon.Gaps || cut >= last) return;
        if (history.InfectedAt[by > 0 ? last : cut + 1] > 0) return;
        Draw old = history.Save(), moved = history.Save() with { Shift = shift };
        double logProposal = 0;
        for (int node = 0; node < _scene.Count; node++)
        {
            Course course = old.Courses[node];
            if (course.Infected <= cut || course.Infected > last) continue;
            int Moved(int time) => time > last ? time : time + by;
            Course next = new(Moved(course.Infected), Moved(course.Infectious), Moved(course.Recovered));
            double ends = ChanceOfLastChange(node, by > 0 ? Earlier(course, last) : next);
            bool changes = by > 0 ? course.Infectious == last || course.Recovered == last : random.Happens(ends);
            if (by < 0 && changes)
                next = next.Infectious > last ? next with { Infectious = last } : next with { Recovered = last };
            logProposal += by * Math.Log(changes ? ends : 1 - ends);
            moved.Courses[node] = next;
        }

        Try(old, moved, logProposal, ref random);
    }

    /// <summary>A course without what happened at the snapshot's own time.</summary>
    private static Course Earlier(Course course, int last) => course with
    {
        Infectious = course.Infectious == last ? last + 1 : course.Infectious,
        Recovered = course.Recovered == last ? last + 1 : course.Recovered,
    };

    /// <summary>
    /// The chance that a course's open stage ends in the last step, given what was seen at the snapshot.
    /// </summary>
    private double ChanceOfLastChange(int node, Course course)
    {
        (int last, Sighting seen) = (_scene.Steps, _scene.Evidence[node].Final);
        if (course.Recovered <= last) return 0;
        bool isLatent = course.Infectious > last;
        double hazard = isLatent
            ? history.Setting.Latent.Hazard(last - course.Infected)
            : history.Setting.Infectious.Hazard(last - course.Infectious);
        double ends = hazard * (isLatent ? seen.Infectious : seen.Recovered);
        double stays = (1 - hazard) * (isLatent ? seen.Latent : seen.Infectious);
        return ends > 0 ? ends / (ends + stays) : 0;
    }

    private void Try(Draw old, Draw moved, double logProposal, ref RandomStream random)
    {
        double gain = LogCourses(_scene, moved, history.Setting) + logProposal;
        if (gain == Logs.Zero) return;
        counts.Take(history);
        gain -= LogCourses(_scene, old, history.Setting) + counts.LogSpread(history.Setting);
        history.Load(moved, _scratch);
        counts.Take(history);
        gain += counts.LogSpread(history.Setting);
        if (!(random.NextDouble() < Math.Exp(gain))) history.Load(old, _scratch);
    }
}
