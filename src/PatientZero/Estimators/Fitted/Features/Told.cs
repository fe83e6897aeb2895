using PatientZero.Numerics;

namespace PatientZero.Estimators.Fitted;

/// <summary>What the user knows besides the snapshot, as the fitted network takes it.</summary>
internal sealed record Told
{
    // Enough draws to put a stated range or distribution at its mean.
    private const int Draws = 64;

    // Rates are turned into chances with steps of this share of the duration, or of the mean wait.
    private const double StepOfDuration = 1.0 / 8, StepOfWait = 1.0 / 3;

    public double? P { get; init; }

    public double? Q { get; init; }

    public double? Steps { get; init; }

    public bool HasLatency { get; init; }

    public double Missed { get; init; }

    public bool HasFalseAlarms { get; init; }

    public bool HasBackground { get; init; }

    /// <summary>Whether the user has a prior on the source. The network then assumes none of its own.</summary>
    public bool HasPrior { get; init; }

    /// <summary>Whether I means still infectious.</summary>
    public bool HasStages { get; init; }

    public static Told Of(SourceProblem problem)
    {
        LocateOptions options = problem.Options;
        double? Mean(string name) => options.Parameters[name] is ParameterValue value ? MeanOf(value) : null;
        double? infection = Mean(Parameters.InfectionRateName), recovery = Mean(Parameters.RecoveryRateName);
        double? duration = Mean(Parameters.DurationName);
        double step = duration * StepOfDuration ?? StepOfWait / Math.Max(1e-9, Math.Max(infection ?? 0, recovery ?? 0));
        double? Chance(double? rate) => rate is double known ? 1 - Math.Exp(-known * step) : null;
        return new Told
        {
            P = Mean("p") ?? Chance(infection),
            Q = options.Model == ContagionModel.Si ? 0 : Mean("q") ?? Chance(recovery),
            Steps = Mean(Parameters.StepsName) ?? duration / step,
            HasLatency = options.Model == ContagionModel.Seir,
            Missed = options.Missed,
            HasFalseAlarms = options.FalseAlarms > 0,
            HasBackground = options.Background > 0,
            HasPrior = options.Prior != SourcePrior.Uniform,
            HasStages = problem.Observed == ObservationMode.Current,
        };
    }

    private static double MeanOf(ParameterValue value)
    {
        var random = new RandomStream(0, "mean");
        double sum = 0;
        for (int draw = 0; draw < Draws; draw++) sum += Math.Max(0, value.Draw(ref random));
        return value.Exactly ?? sum / Draws;
    }
}
