using PatientZero.Models;

namespace PatientZero.Estimators.Posterior;

/// <summary>An index into each axis of the <see cref="Priors"/>.</summary>
internal readonly record struct GridCell(long Packed)
{
    private const int Bits = 12, Mask = (1 << Bits) - 1;

    public const int MostValues = 1 << Bits;

    public int this[int axis] => (int)(Packed >> (Bits * axis)) & Mask;

    public GridCell With(int axis, int index) => new(Packed + ((long)(index - this[axis]) << (Bits * axis)));
}

/// <summary>The prior on each parameter but time: what the user gave, and defaults for the rest. Thread-safe.</summary>
internal sealed class Priors(Axis[] axes, string?[] names, Priors.Rules rules)
{
    public const int Infection = 0, Recovery = 1, Incubation = 2, Background = 3, Missed = 4, Count = 5;

    /// <summary>The default chance spans these odds: from a hub's thousands of contacts to near certainty.</summary>
    private const double LowestOdds = 1e-4, HighestOdds = 200;

    private readonly InfectionLaw?[] _transmissions = new InfectionLaw?[axes[Infection].Count];

    public IReadOnlyList<Axis> Axes => axes;

    /// <summary>The name under which each axis is reported; null for one that the model does not have.</summary>
    public IReadOnlyList<string?> Names => names;

    public double Cells => axes.Aggregate(1.0, (count, axis) => count * axis.Count);

    /// <summary>The cell in the middle of every axis, under which all is possible that is under any.</summary>
    public GridCell Middle { get; } =
        Enumerable.Range(0, Count).Aggregate(default(GridCell), (cell, axis) => cell.With(axis, axes[axis].Count / 2));

    public static Priors Of(SourceProblem problem, Horizon horizon, double typicalWeight, Leeway leeway, bool coarse)
    {
        (LocateOptions options, Parameters given) = (problem.Options, problem.Options.Parameters);
        (Delays delays, double length, int steps) = (options.AllDelays, horizon.Grid.Length, horizon.Steps);
        bool rates = given.IsContinuous;
        bool recovers = !options.Model.DeclaresSameAs(ContagionModel.Si) && delays.Infectious is null;
        bool incubates = options.Model.DeclaresSameAs(ContagionModel.Seir) && delays.Latent is null;
        string infection = rates ? Parameters.InfectionRateName : "p", recovery = rates
            ? Parameters.RecoveryRateName
            : "q";

        // A posterior narrows with the root of the cases, and the nodes must lie closer than it is wide.
        int nodes = (int)Math.Clamp((coarse ? 1.2 : 4) * Math.Sqrt(problem.Snapshot.Cases.Count), coarse ? 6 : 12, 400);
        Axis? Stated(string name) =>
            given[name] is ParameterValue value ? Axis.Of(value, rates ? double.PositiveInfinity : 1, nodes) : null;

        // Over many steps small chances differ greatly, and even nodes would not tell them apart.
        Axis Uniform() =>
            steps > Horizons.UsualSteps ? UniformChance(1, 4 * nodes) : Axis.Of(ParameterValue.Between(0, 1), 1, nodes);
        Axis Rate(double weight) =>
            Axis.LogUniform(10 * LowestOdds / steps / length / weight, 2 / length / weight, 4 * nodes);

        // From a thirtieth of a stray case in all, to one for each node.
        Axis strays = Axis.LogUniform(0.03 / problem.Network.NodeCount / steps, Math.Min(0.5, 1.0 / steps), 4 * nodes);
        Axis[] axes =
        [
            Stated(infection) ?? (rates ? Rate(typicalWeight) : UniformChance(typicalWeight, 4 * nodes)),
            recovers ? Stated(recovery) ?? (rates ? Rate(1) : Uniform()) : Axis.Fixed(0),
            incubates ? Stated("incubation") ?? Uniform() : Axis.Fixed(1),
            !leeway.InfersBackground ? Axis.Fixed(options.Background ?? 0) : leeway.DoubtsRecords
                ? strays.OrZero()
                : strays,
            leeway.InfersMissed ? Axis.Of(ParameterValue.Between(0, 0.5), 1, nodes)
                .OrZero() : Axis.Fixed(options.Missed),
        ];
        string?[] names =
        [
            infection,
            recovers ? recovery : null,
            incubates ? "incubation" : null,
            axes[Background].Values is [0] ? null : ContagionModel.BackgroundName,
            leeway.InfersMissed ? "missed" : null,
        ];
        if (axes.Any(axis => axis.Count > GridCell.MostValues))
        {
            throw new InputException(
                $"A list can hold at most {GridCell.MostValues} values for the posterior. Give a range.");
        }

        StepLaw? LawOf(Delay? delay, int fewest) => delay is null ? null : StepLaw.Of(delay, length, fewest, steps + 1);
        StepLaw? latent = incubates ? null : LawOf(delays.Latent, 0) ?? StepLaw.Instant;
        return new Priors(axes, names, new Rules(rates ? length : null, latent, LawOf(delays.Infectious, 1)));
    }

    public double Value(GridCell cell, int axis) => axes[axis].Values[cell[axis]];

    public double LogMass(GridCell cell)
    {
        double mass = 1;
        for (int axis = 0; axis < Count; axis++) mass *= axes[axis].Masses[cell[axis]];
        return Math.Log(mass);
    }

    /// <summary>-ln of the chance that a step passes without the event, for a value of an axis.</summary>
    public double Hazard(double value) => value * rules.RateStep ?? -Math.Log(1 - value);

    public Setting At(GridCell cell)
    {
        double recovery = Value(cell, Recovery);
        _transmissions[cell[Infection]] ??= InfectionLaw.Of(Hazard(Value(cell, Infection)));
        return new Setting(
            _transmissions[cell[Infection]]!,
            rules.Latent ?? StepLaw.Geometric(Value(cell, Incubation)),
            rules.Infectious ?? StepLaw.Geometric(rules.RateStep is null ? recovery : 1 - Math.Exp(-Hazard(recovery))),
            Value(cell, Background),
            Value(cell, Missed));
    }

    public IEnumerable<GridCell> AllCells() => Enumerable.Range(0, Count).Aggregate(
        (IEnumerable<GridCell>)[default],
        (cells, axis) =>
            cells.SelectMany(cell => Enumerable.Range(0, axes[axis].Count).Select(index => cell.With(axis, index))));

    /// <summary>The cells one step away along an axis.</summary>
    public IEnumerable<GridCell> Around(GridCell cell) =>
        from axis in Enumerable.Range(0, Count)
        from index in new[] { cell[axis] - 1, cell[axis] + 1 }
        where index >= 0 && index < axes[axis].Count
        select cell.With(axis, index);

    /// <summary>A p that makes the chance of a meeting of this weight uniform, at even steps of the log odds.</summary>
    private static Axis UniformChance(double weight, int count)
    {
        double highest = Math.Min(HighestOdds, Math.Exp(Math.Min(30 * weight, 30)) - 1);
        return Axis.Of(Axis.LogUniform(LowestOdds * highest / HighestOdds, highest, count).Values.Select(odds =>
            (1 - Math.Pow(1 + odds, -1 / weight), odds / (1 + odds) / (1 + odds))));
    }

    /// <param name="RateStep">The length of a step, where the axes hold rates and not chances.</param>
    /// <param name="Latent">The latent law, unless the incubation axis gives it.</param>
    /// <param name="Infectious">The infectious law, unless the recovery axis gives it.</param>
    internal sealed record Rules(double? RateStep, StepLaw? Latent, StepLaw? Infectious);
}
