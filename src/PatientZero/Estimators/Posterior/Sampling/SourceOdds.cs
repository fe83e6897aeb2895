namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Whether a chain's history may have a second source, and at what odds. Moving the source by small steps is often
/// impossible, so the chain may add one and drop the other. Only histories with one are counted, which leaves their
/// distribution as it is whatever the odds.
/// </summary>
/// <param name="weights">Each node's weight as a source; 0 if it cannot be one.</param>
/// <param name="extra">The first factor on the weight of a history with two; 0 holds the source where it is.</param>
internal sealed class SourceOdds(double[] weights, double extra)
{
    private double _extra = extra;
    private int _rounds;

    public double[] Weights => weights;

    public bool LetsSourceMove => _extra > 0;

    /// <summary>The factors for a history with so many sources, and for one with another.</summary>
    public (double Without, double With) Beside(int sources) => sources == 0 ? (0, 1) : (1, sources == 1 ? _extra : 0);

    /// <summary>
    /// Steers the odds until half of the rounds end with one source, by ever smaller steps (Robbins-Monro).
    /// </summary>
    public void Adapt(int sources)
    {
        if (!LetsSourceMove) return;
        _rounds++;
        double gain = (sources > 1 ? -2 : 2) * Math.Pow(_rounds, -0.6);
        _extra = Math.Clamp(_extra * Math.Exp(gain), 1e-100, 1e3);
    }
}
