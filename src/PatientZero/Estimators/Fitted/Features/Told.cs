using PatientZero.Numerics;

namespace PatientZero.Estimators.Fitted;

/// <summary>What the user knows besides the snapshot, as the fitted network takes it.</summary>
internal sealed record Told
{
    // Enough draws to put a stated range or distribution at its mean.
    private const int Draws = 1000;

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
        double? Mean(string name) => MeanOf(options.Parameters, name);
        double? infection = Mean(Parameters.InfectionRateName), recovery = Mean(Parameters.RecoveryRateName);
        double? duration = Mean(Parameters.DurationName);
        double step = StepOf(options.Parameters);
        double? Chance(double? rate) => rate is double known ? 1 - Math.Exp(-known * step) : null;
        return new Told
        {
            P = Mean("p") ?? Chance(infection),
            Q = options.Model.DeclaresSameAs(ContagionModel.Si) ? 0 : Mean("q") ?? Chance(recovery),
            Steps = Mean(Parameters.StepsName) ?? duration / step,
            HasLatency = options.Model.DeclaresSameAs(ContagionModel.Seir),
            Missed = options.Missed,
            HasFalseAlarms = options.FalseAlarms > 0,
            HasBackground = options.Background > 0,
            HasPrior = options.Prior != SourcePrior.Uniform,
            HasStages = problem.Observed == ObservationMode.Current,
        };
    }

    /// <summary>The length of the step that stands in for continuous time.</summary>
    public static double StepOf(Parameters given)
    {
        double fastest =
            Math.Max(MeanOf(given, Parameters.InfectionRateName) ?? 0, MeanOf(given, Parameters.RecoveryRateName) ?? 0);
        return MeanOf(given, Parameters.DurationName) * StepOfDuration ?? (fastest > 0 ? StepOfWait / fastest : 1);
    }

    public static double[] DrawsOf(ParameterValue value)
    {
        var random = new RandomStream(0, "stated");
        return [.. Enumerable.Range(0, value.Exactly is null ? Draws : 1)
            .Select(_ => Math.Max(0, value.Draw(ref random)))];
    }

    private static double? MeanOf(Parameters given, string name) =>
        given[name] is ParameterValue value ? DrawsOf(value).Average() : null;
}
