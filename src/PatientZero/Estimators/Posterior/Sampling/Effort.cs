namespace PatientZero.Estimators.Posterior;

/// <summary>How long the chains run: until their error is small, or their work is spent.</summary>
/// <param name="FirstCycles">The cycles of each chain before the first look.</param>
/// <param name="MostCycles">The cycles after which none are added.</param>
/// <param name="Goal">The error that is small enough.</param>
internal sealed record Effort(int FirstCycles, int MostCycles, double Goal)
{
    /// <summary>The steps and encounters that each chain may visit: about a tenth of a second of its time.</summary>
    private const double Work = 1.25e7;

    /// <summary>What every chain needs to forget where it began, whatever that costs.</summary>
    private const int FewestCycles = 64;

    /// <summary>An error that hardly ever changes the 90 % set.</summary>
    private const double SmallError = 0.02;

    /// <summary>How many times the usual work every way of computing may do.</summary>
    public static double Factor(LocateOptions options) => options.Exhaustive ? 8 : 1;

    /// <summary>A run that only supplies histories, to an answer that was found otherwise.</summary>
    public static Effort Brief(int cycles) => new(cycles, cycles, 1);

    public static Effort For(Scene scene, Rota rota, LocateOptions options)
    {
        double perNode = (10.0 * scene.Steps) + 40 + (2.0 * scene.Graph.Encounters.Length / scene.Count);

        // With fixed parameters a small static cluster can be settled, and there the exact sum is the standard.
        bool maySettle = scene.Graph is StaticGraph && scene.Priors.Cells == 1 && scene.Count <= Solver.SmallOutbreak;
        double most =
            Factor(options) * Math.Max(FewestCycles, (maySettle ? 4 : 1) * Work / (perNode * rota.Sizes.Sum()));

        // Doubling from the first look must end at the whole budget.
        double first = most / Math.Pow(2, Math.Clamp(Math.Floor(Math.Log2(most / FewestCycles)), 0, 3));
        return new Effort((int)first, (int)most, SmallError / Math.Sqrt(Factor(options)));
    }

    public bool IsEnough(Sample sample) => sample.Convergence.Error <= Goal || 2 * sample.Cycles > MostCycles;
}
