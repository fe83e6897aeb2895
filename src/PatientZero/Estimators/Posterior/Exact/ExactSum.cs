using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Sums the <see cref="StateWalk"/>'s likelihoods over every cell of the priors, every start and every gap.
/// </summary>
internal static class ExactSum
{
    public static double Work(Scene scene, StateSpace? space) =>
        space?.Work * (scene.Steps - scene.Horizon.FirstStart + 1) * scene.Priors.Cells * scene.Horizon.Gaps
            ?? double.PositiveInfinity;

    /// <summary>Null if no source is possible.</summary>
    public static Inference? Run(Scene scene, StateSpace space, Execution execution)
    {
        GridCell[] cells = [.. scene.Priors.AllCells()];
        var parts = new List<(int Source, int Start, double Log)>[cells.Length];
        execution.ForEach(cells.Length, () => new StateWalk(scene, space, execution.Cancellation), (walk, index) =>
        {
            Setting setting = scene.Priors.At(cells[index]);
            parts[index] =
                [.. Enumerable.Range(0, scene.Horizon.Gaps).SelectMany(shift => walk.Evaluate(setting, shift))];
        });

        var totals = new Totals(scene);
        for (int index = 0; index < cells.Length; index++)
        {
            foreach ((int source, int start, double log) in parts[index]) totals.Add(cells[index], start, source, log);
        }

        return totals.ToInference();
    }
}
