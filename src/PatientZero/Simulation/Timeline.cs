using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Simulation;

/// <summary>
/// Where simulated outbreaks lie on the user's clock. Each takes some of one row of steps: the last so many where the
/// time of the snapshot is fixed, and else so many from a start that is drawn.
/// </summary>
/// <param name="Clock">The times of the contacts; on a static network, only whether times are dates.</param>
/// <param name="Steps">The row of steps.</param>
/// <param name="LatestStart">The last step in which an outbreak may start; null if all end with the row.</param>
/// <param name="Duration">The number of steps that an outbreak takes; null if that is left to a prior.</param>
internal sealed record Timeline(LogClock Clock, TimeSteps Steps, int? LatestStart, ParameterValue? Duration)
{
    /// <summary>
    /// Null where steps are all the time there is. A start that is not given is the log's first time, unless
    /// <paramref name="looksBack"/>: it may then be any time before the snapshot.
    /// </summary>
    /// <exception cref="InputException">The times contradict each other, or miss the log.</exception>
    public static Timeline? For(Network network, LocateOptions options, bool looksBack)
    {
        bool isPlaced = network.IsTimed || options.Start is not null || options.AsOf is not null;
        if (!isPlaced && (options.StepLength is null || options.Parameters.IsContinuous)) return null;
        if (options.Parameters.IsContinuous)
        {
            throw new InputException(
                "Rates and a duration cannot be simulated with timed contacts, a start or an as-of time. "
                + "Give p and q, which are chances per step, and the step length.");
        }

        bool areDates = (options.Start?.Earliest ?? options.AsOf)?.IsDate ?? false;
        LogClock clock = network.Log?.Clock ?? new LogClock(areDates, 0, 0, false, Tick: 1, LongestInterval: 0);
        var given = new Given(
            options.Start is null ? null : clock.Read(options.Start.Earliest, "start"),
            options.Start is null ? null : clock.Read(options.Start.Latest, "start"),
            options.AsOf is Moment asOf ? clock.Read(asOf, "as-of") : null,
            options.StepLength,
            options.Parameters[Parameters.StepsName]);
        if (!network.IsTimed) return OnStaticNetwork(clock, given);
        if (given is { Length: null, Count: null }) given = given with { Length = LengthFor(options.AllDelays, clock, given) };
        return OnLog(clock, given, looksBack);
    }

    /// <summary>The first step of an outbreak that takes so many.</summary>
    public int DrawStart(int steps, ref RandomStream random) => LatestStart switch
    {
        null => Steps.Count - steps,
        0 => 0,
        int latest => random.NextBelow(latest + 1),
    };

    /// <summary>The steps of one outbreak.</summary>
    public TimeSteps Part(int first, int count) =>
        new(Steps.TimeOf(first), Steps.Length, count, Math.Min(Steps.End, Steps.TimeOf(first + count)));

    /// <summary>The times that were given or chosen, in the clock's own terms.</summary>
    public string Describe()
    {
        int most = MostOf(Duration), fewest = Duration?.Form is ParameterForm.List or ParameterForm.Range
            ? (int)Duration.Numbers.Min()
            : 1;
        (int early, int late) = LatestStart is int latest ? (0, latest) : (Steps.Count - most, Steps.Count - fewest);
        string start = early == late ? $"from {Clock.At(Steps.TimeOf(early))}"
            : most == TimeSteps.MostSteps ? "from an uncertain start"
            : $"from a start between {Clock.At(Steps.TimeOf(early))} and {Clock.At(Steps.TimeOf(late))}";
        bool endIsKnown = LatestStart is null || (LatestStart == 0 && fewest == most);
        return $"steps of {Clock.Describe(Steps.Length)}, {start}{(endIsKnown ? $" until {Clock.At(Steps.End)}" : "")}";
    }

    /// <summary>A length that is short beside the infectious period, where the usual choice is not; else null.</summary>
    private static double? LengthFor(Delays delays, LogClock clock, Given given)
    {
        const int StepsInPeriod = 4, MostChosenSteps = 2000;
        double span = (given.AsOf ?? clock.End()) - (given.Earliest ?? clock.First);
        if (delays.Infectious is not { Mean: > 0 } period || span <= 0) return null;
        int steps = (int)Math.Clamp(StepsInPeriod * span / period.Mean, 1, MostChosenSteps);
        return Math.Min(StepLengths.Choose(clock, span, steps), StepLengths.Choose(clock, span));
    }

    private static Timeline OnStaticNetwork(LogClock clock, Given given)
    {
        bool hasBothEnds = given is { Earliest: not null, AsOf: not null };
        if (hasBothEnds && given.Count is not null) return Whole(clock, given);
        given = given with { Length = given.Length ?? 1 };
        return hasBothEnds && given.Duration is null ? UpToSnapshot(clock, given, looksBack: false) : Lasting(clock, given);
    }

    private static Timeline OnLog(LogClock clock, Given given, bool looksBack)
    {
        Timeline timeline = given.Duration is null ? UpToSnapshot(clock, given, looksBack)
            : given.Count is not null && (given.Length is null || given.HasKnownEnds) ? Whole(clock, given)
            : Lasting(clock, Anchored(clock, given, looksBack));
        if (timeline.Steps.Start <= clock.Last && timeline.Steps.End > clock.First) return timeline;
        throw new InputException(
            $"No contact falls in the time of the outbreak: it has {timeline.Describe()}, and the contacts run from "
            + $"{clock.At(clock.First)} to {clock.At(clock.Last)}.");
    }

    /// <summary>Chooses the length of a step, and counts back from the log's end where no time is known of a real outbreak.</summary>
    private static Given Anchored(LogClock clock, Given given, bool looksBack)
    {
        double span = (given.AsOf ?? clock.End()) - (given.Earliest ?? clock.First);
        double length = given.Length ?? StepLengths.Choose(clock, span, Math.Min(MostOf(given.Duration), 100));
        double? end = given.AsOf ?? (looksBack && given.Earliest is null ? clock.End(length) : null);
        return given with { Length = length, AsOf = end };
    }

    /// <summary>Every outbreak takes all the steps.</summary>
    private static Timeline Whole(LogClock clock, Given given) =>
        new(clock, TimeSteps.Fit(clock, given.Earliest, given.Length, given.Count, given.AsOf), null, given.Duration);

    /// <summary>The number of steps follows from the start.</summary>
    private static Timeline UpToSnapshot(LogClock clock, Given given, bool looksBack)
    {
        var steps = TimeSteps.Fit(clock, given.Earliest, given.Length, null, given.AsOf);
        int latest = given.Latest is double time ? steps.StepOf(time) : looksBack ? steps.Count : 0;
        return new Timeline(clock, steps, null, ParameterValue.Between(Math.Max(1, steps.Count - latest), steps.Count));
    }

    /// <summary>The number of steps is drawn, and counted back from the snapshot or on from the start.</summary>
    private static Timeline Lasting(LogClock clock, Given given)
    {
        if (given.HasKnownEnds)
            throw new InputException($"The start and the as-of time fix the steps, so steps cannot be {given.Duration}.");
        (double length, int most) = (given.Length!.Value, MostOf(given.Duration));
        if (given.AsOf is double end)
            return new Timeline(clock, new TimeSteps(end - (most * length), length, most, end), null, given.Duration);
        var first = new TimeSteps(given.Earliest ?? clock.First, length, most);
        int latest = first.StepOf(given.Latest ?? first.Start);
        if (latest > TimeSteps.MostSteps)
            throw new InputException($"The range of starts holds more than {TimeSteps.MostSteps:N0} steps, which is the limit.");
        return new Timeline(clock, new TimeSteps(first.Start, length, latest + most), latest, given.Duration);
    }

    private static int MostOf(ParameterValue? steps) =>
        steps?.Form is ParameterForm.List or ParameterForm.Range ? (int)steps.Numbers.Max() : TimeSteps.MostSteps;

    /// <summary>What the user said: the range of the start, the snapshot's time, and the steps' length and number.</summary>
    private sealed record Given(double? Earliest, double? Latest, double? AsOf, double? Length, ParameterValue? Duration)
    {
        public int? Count => (int?)Duration?.Exactly;

        public bool HasKnownEnds => Earliest is not null && Earliest == Latest && AsOf is not null;
    }
}
