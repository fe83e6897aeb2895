using PatientZero.Networks;

namespace PatientZero.Estimators.Posterior;

/// <summary>Chooses the <see cref="Horizon"/>: the length of a step, and when the outbreak may have started.</summary>
internal sealed class Horizons(SourceProblem problem, RecordTimes records)
{
    /// <summary>Work grows with the steps, and this many keep the order of nearly all infections.</summary>
    public const int UsualSteps = 32;

    /// <summary>
    /// The records' own unit is kept up to this many steps, since a given chance most likely means it.
    /// </summary>
    private const int MostUnitSteps = 128;

    /// <summary>
    /// An outbreak of any size may be this many steps old: the range that the simulating methods assume.
    /// </summary>
    private const int LeastAgeLimit = 20;

    /// <summary>The scale of the prior on a compact outbreak's age. Two or three generations hide in one hop.</summary>
    private const double LeastAgeScale = 4;

    private LocateOptions Options => problem.Options;

    private Parameters Given => problem.Options.Parameters;

    private int? ExactSteps => (int?)Given[Parameters.StepsName]?.Exactly;

    /// <summary>The mean time from one infection to the next, if delays say.</summary>
    private double? Generation => Options.AllDelays is { Latent: null, Infectious: null }
        ? null
        : (Options.AllDelays.Latent?.Mean ?? 0) + ((Options.AllDelays.Infectious?.Mean ?? 0) / 2);

    /// <summary>A continuous duration is cut into at least <paramref name="fineness"/> steps.</summary>
    public Horizon Choose(int fineness)
    {
        Horizon horizon = problem.Network.Log is ContactLog log ? OnLog(log.Clock) : OnStaticNetwork(fineness);
        return Options.Start is TimeRange range ? StartingIn(horizon, range) : horizon;
    }

    private static Horizon StartingIn(Horizon horizon, TimeRange range)
    {
        int first = horizon.Grid.StepOf(range.Earliest.Value), last = horizon.Grid.StepOf(range.Latest.Value);
        double[] prior = [.. horizon.StartPrior.Select((mass, time) => time >= first && time <= last ? mass : 0)];
        double total = prior.Sum();
        if (total == 0) throw new InputException($"The start, {range}, does not fit the steps before the snapshot.");
        return new Horizon(horizon.Grid, [.. prior.Select(mass => mass / total)], horizon.AreDates)
        {
            HasClock = true,
        };
    }

    private static Axis AnyAge(TimeSteps grid) => Axis.Whole(1, grid.Count, _ => 1);

    private static TimeSteps EndingAt(double end, double length, double steps) => steps <= Parameters.MostSteps
        ? new TimeSteps(end - (steps * length), length, (int)steps, end)
        : throw new InputException(
            $"The outbreak spans more than {Parameters.MostSteps} steps. Give a longer --step-length.");

    private Horizon OnLog(LogClock clock)
    {
        double? start = Options.Start?.Earliest.Value, asOf = Options.AsOf?.Value;
        bool isFixed = ExactSteps is not null && (Options.Start is null || Options.Start.Exactly is not null);
        if (!isFixed && records.Last > clock.End()) asOf ??= records.Last;
        double end = asOf ?? clock.End();
        Axis? stated = StatedAge();
        double from = start ?? (Given.IsContinuous ? end - stated?.Values[^1] : null) ?? EarliestOnLog(clock, end);
        double length = Options.StepLength ?? StepOnLog(clock, end - from);
        TimeSteps grid = isFixed ? TimeSteps.Fit(clock, start, Options.StepLength, ExactSteps, asOf)
            : stated is null || start is not null || Given.IsContinuous ? TimeSteps.Fit(clock, from, length, null, asOf)
            : EndingAt(end, length, stated.Values[^1]);

        // An outbreak that began before the log looks like one that begins with it, so that step has a quarter more.
        Axis age = isFixed || Options.Start?.Exactly is not null ? Axis.Fixed(grid.Count)
            : stated is not null ? InSteps(stated, grid.Length)
            : start is not null || from > clock.First ? AnyAge(grid)
            : Axis.Whole(1, grid.Count, steps => steps == grid.Count ? 1 + (grid.Count / 4.0) : 1);
        return Horizon.Of(grid, age, clock.AreDates) with { HasClock = true };
    }

    /// <summary>The log's first time; but where most cases are dated, as long before the first as they span.</summary>
    private double EarliestOnLog(LogClock clock, double end)
    {
        if (records.First is not double first) return clock.First;
        double lead = Math.Max(end - first, 0) + records.LongestLag + (2 * Generation ?? 0) + clock.Tick;
        bool mostlyDated = 2 * problem.Snapshot.Onsets.Count > problem.Snapshot.Cases.Count;
        double ticks =
            Math.Floor(((first < clock.First || !mostlyDated ? first : first - lead) - clock.First) / clock.Tick);
        return clock.First + (clock.Tick * (first < clock.First ? ticks : mostlyDated ? Math.Max(ticks, 0) : 0));
    }

    private double StepOnLog(LogClock clock, double span)
    {
        if (span <= 0) return clock.Tick;
        bool hasChances = (Given["p"] ?? Given["q"]) is not null;
        if ((hasChances || Generation is not null) && span <= MostUnitSteps * clock.Tick) return clock.Tick;
        double steps = Math.Clamp(4 * span / Generation ?? 0, 1.5 * UsualSteps, MostUnitSteps);
        return StepLengths.Choose(clock, span, (int)steps);
    }

    private Horizon OnStaticNetwork(int fineness)
    {
        double? start = Options.Start?.Earliest.Value;
        Axis? stated = StatedAge();
        double? asOf = Options.AsOf?.Value
            ?? (Options.Start?.Exactly + (Given.IsContinuous ? Given[Parameters.DurationName]?.Exactly : null))
            ?? (Options.Start?.Exactly + (ExactSteps * (Options.StepLength ?? 1)));
        double? last = asOf ?? records.Last;
        if (start is not null && !(last > start))
            throw new InputException("--start needs a later time for the snapshot. Give --as-of, or --steps.");

        double span = last - (start ?? records.First) ?? 0;
        int radius = Radius();
        if (Given.IsContinuous && start is null) stated ??= DefaultDuration(span);
        double length = Given.IsContinuous
            ? (stated?.Values[^1] ?? span) / Math.Max(fineness * (stated?.Count > 1 ? 4 : 1), 3 * radius)
            : Options.StepLength ?? StepOnStaticNetwork(span, stated);
        double spanned = Math.Ceiling(Math.Round(span / length, 6));
        Axis age = stated is not null ? InSteps(stated, length)
            : start is not null ? AnyAge(EndingAt(0, length, spanned))
            : DefaultAge(radius, EndingAt(0, length, spanned).Count, length);

        bool isAnchored = asOf is not null || start is not null || Options.Tests.Count > 0;
        bool floats = !isAnchored && problem.Snapshot.Onsets.Count > 1;
        TimeSteps grid =
            EndingAt(isAnchored || floats ? last!.Value : 0, length, Math.Max(1, Math.Round(age.Values[^1])));
        double lag = (Options.OnsetTolerance ?? length) + records.LongestLag;
        int slack = (int)Math.Min(Math.Ceiling(lag / length), Parameters.MostSteps);
        return Horizon.Of(grid, age, (isAnchored || floats) && records.AreDates) with
        {
            HasClock = isAnchored || floats,
            FirstGap = floats ? -slack : 0,
            LastGap = floats ? grid.Count + slack : 0,
        };
    }

    private double StepOnStaticNetwork(double span, Axis? steps)
    {
        bool whole = records.AreWhole;
        if (steps is not null) return span == 0 || (whole && span <= steps.Values[^1]) ? 1 : span / steps.Values[^1];
        bool meansUnit = Given["p"] is not null || Generation is not null;
        double extent = Math.Max(span, Generation * 4 ?? 0);
        if (extent == 0 || (whole && extent >= 1 && extent <= (meansUnit ? MostUnitSteps : UsualSteps))) return 1;
        return whole && extent > UsualSteps ? Math.Ceiling(extent / UsualSteps) : extent / UsualSteps;
    }

    /// <summary>The steps or the duration that the user gave.</summary>
    private Axis? StatedAge() =>
        Given[Parameters.StepsName] is ParameterValue steps ? Axis.OfSteps(steps)
        : Given[Parameters.DurationName] is ParameterValue time
            ? Axis.Of(time, double.PositiveInfinity, 2 * MostUnitSteps)
        : null;

    private Axis InSteps(Axis age, double length) =>
        Given.IsContinuous ? age with { Values = [.. age.Values.Select(time => time / length)] } : age;

    /// <summary>Without onsets only rate × duration matters, so the prior is set by the rate that was given.</summary>
    private Axis DefaultDuration(double span)
    {
        double rate = Math.Max(MeanOf(Parameters.InfectionRateName) ?? 0, MeanOf(Parameters.RecoveryRateName) ?? 0);
        double longest = span > 0 ? 4 * span : LeastAgeLimit / (rate > 0 ? rate : 1);
        return Axis.LogUniform(longest / MostUnitSteps, longest, 8 * MostUnitSteps);
    }

    /// <summary>
    /// An exponential prior, on the scale of the time that the contagion needs to cross the outbreak.
    /// </summary>
    private Axis DefaultAge(int radius, int spanned, double length)
    {
        // A hop takes about as long as a case goes on without either transmitting or recovering.
        double stays = (1 - MeanOf("p") ?? 0) * (1 - (MeanOf("q") ?? 0.5));
        double waits = Options.Model.DeclaresSameAs(ContagionModel.Seir) ? 1 / (MeanOf("incubation") ?? 0.5) : 0;
        double pace = Generation is double generation ? 1 + (generation / length) : (1 / (1 - stays)) + waits;
        double crossing = Math.Max(radius, Math.Min(pace * Math.Max(radius, 1), MostUnitSteps / 2));
        double lead = (records.LongestLag / length) + (2 * Math.Min(pace, LeastAgeLimit)) + 6;
        double limit = Math.Max(LeastAgeLimit, Math.Max((2 * crossing) + 4, spanned + lead));
        double scale = Math.Max(LeastAgeScale, Math.Max(crossing, spanned) / 1.5);
        return Axis.Whole(1, Math.Min(limit, Parameters.MostSteps), steps => Math.Exp(-steps / scale));
    }

    private double? MeanOf(string name) =>
        Given[name] is ParameterValue value ? Axis.Of(value, double.PositiveInfinity, UsualSteps).Mean : null;

    /// <summary>The hops from the middle of the outbreak to its rim, by a search to a far case and one back.</summary>
    private int Radius()
    {
        if (ExactSteps is not null) return 0;
        (Snapshot snapshot, Network network) = (problem.Snapshot, problem.Network);
        bool MayBeReached(int node) => snapshot.StateOf(node) != NodeState.Susceptible;
        var outward = new BreadthFirst(network.Outgoing);
        var inward = new BreadthFirst(network.Incoming);
        var seen = new HashSet<int>();
        int diameter = 0;
        foreach (int origin in snapshot.Cases.Where(node => !seen.Contains(node)))
        {
            IReadOnlyList<int> group = outward.From([origin], allows: MayBeReached).Visited;
            seen.UnionWith(group);
            inward.From([group.Last(snapshot.IsCase)], allows: MayBeReached);
            diameter = Math.Max(diameter, inward.DistanceTo(inward.Visited.Last(snapshot.IsCase)));
        }

        return network.IsDirected ? diameter : (diameter + 1) / 2;
    }
}
