namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Adds up likelihoods over the priors, by source, start and parameter. All are logs. Not thread-safe.
/// </summary>
internal sealed class Totals(Scene scene)
{
    private readonly double[] _sources = Zeros(scene.Count), _starts = Zeros(scene.Steps + 1);
    private readonly double[][] _axes = [.. scene.Priors.Axes.Select(axis => Zeros(axis.Count))];

    public void Add(GridCell cell, int start, int source, double logLikelihood)
    {
        if (logLikelihood == Logs.Zero) return;
        double log = logLikelihood + scene.Priors.LogMass(cell) + Math.Log(scene.Horizon.StartPrior[start]);
        _sources[source] = Logs.Add(_sources[source], log);
        log += Math.Log(scene.SourcePrior[source]);
        _starts[start] = Logs.Add(_starts[start], log);
        for (int axis = 0; axis < Priors.Count; axis++)
        {
            if (_axes[axis].Length > 1) _axes[axis][cell[axis]] = Logs.Add(_axes[axis][cell[axis]], log);
        }
    }

    /// <summary>Null if no source is possible.</summary>
    public Inference? ToInference() => _sources.Any(double.IsFinite)
        ? new Inference(scene, _sources, [.. _axes.Select(axis => axis.Length > 1 ? Logs.Shares(axis) : [1])],
            Logs.Shares(_starts))
        : null;

    private static double[] Zeros(int count) => [.. Enumerable.Repeat(Logs.Zero, count)];
}
