using System.Collections.Concurrent;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>Answers queries by belief propagation, on all threads. Not itself thread-safe.</summary>
internal sealed class Beliefs(Scene scene, Peeling plan, Execution execution)
{
    private readonly ConcurrentBag<BeliefRun> _idle = [];
    private CourseTable? _layout;
    private Slice _slice;

    /// <summary>The arithmetic of one query over so many steps, in the unit of <see cref="StateWalk"/>'s.</summary>
    public static double Work(Scene scene, Peeling plan, int steps)
    {
        double entries = steps * (steps + 9.0) / 2 * (scene.Priors.At(scene.Priors.Middle).Latent.Hazard(0) < 1
            ? 1 + (steps / 4.0)
            : 1);
        return (entries + 20) * ((2.0 * scene.Count) + (plan.CoreArcCount * BeliefRun.UsualSweeps / 3.0));
    }

    public Answer[] Ask(Slice slice, IReadOnlyList<Query> queries)
    {
        if (_layout is null || slice != _slice)
        {
            _slice = slice;
            _layout = CourseTable.Of(scene.Priors.At(scene.Priors.Middle), scene.Steps - slice.Start);
            _idle.Clear();
        }

        // Reckoned for the widest vectors, so that a refusal does not depend on them.
        double bytes =
            64.0 * ((4.0 * plan.Reverse.Length * (_layout.Steps + 2)) + (2.0 * plan.Core.Length * _layout.Size));
        Query[][] batches = [.. queries.Chunk(System.Numerics.Vector<double>.Count)];
        var answers = new Answer[batches.Length][];
        Execution allowed = bytes < 1e7
            ? execution
            : execution.WithinMemory(bytes, "The posterior", "Give fewer --steps, or allow more memory.");
        (allowed with { Progress = null }).ForEach(batches.Length, index =>
        {
            BeliefRun run = _idle.TryTake(out BeliefRun? idle) ? idle : new BeliefRun(scene, plan, slice, _layout);
            answers[index] = run.Run(batches[index], execution.Cancellation);
            _idle.Add(run);
        });
        return [.. answers.SelectMany(batch => batch)];
    }
}
