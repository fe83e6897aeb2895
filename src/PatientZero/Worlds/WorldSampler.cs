using PatientZero.Models;
using PatientZero.Numerics;
using PatientZero.Observations;
using PatientZero.Simulation;

namespace PatientZero.Worlds;

/// <summary>An outbreak from a world, its records, and the draws that it took.</summary>
internal sealed record WorldOutbreak(Network Network, World World, TrueCourse Course, FieldRecords Records, int Draws)
{
    /// <summary>Who was infected by whom, with times rounded down to whole steps.</summary>
    public Outbreak Truth() => new(
        Network,
        ContagionModel.Sir,
        new RunParameters([], (int)Math.Ceiling(Course.End)),
        [Course.Source],
        Course.Infections.ToDictionary(
            each => each.Node, each =>
                new NodeHistory(each.Stop <= Course.End ? 2 : 1, (int)each.Time, each.Infector)));

    /// <summary>The case list as it is handed over, earliest onset first, plus the true infectors.</summary>
    public IReadOnlyList<ReportedCase> Cases()
    {
        Snapshot snapshot = Records.Snapshot;
        Dictionary<int, int?> infectors = Course.Infections.ToDictionary(each => each.Node, each => each.Infector);
        IEnumerable<ReportedCase> rows = snapshot.Cases.Concat(snapshot.Unobserved).Select(node => new ReportedCase(
            Network.NameOf(node),
            snapshot.StateOf(node),
            snapshot.Onsets.TryGetValue(node, out double onset) ? onset : null,
            snapshot.IsCase(node) && infectors.GetValueOrDefault(node) is int infector
                ? Network.NameOf(infector)
                : null,
            snapshot.StateOf(node) == NodeState.Recovered ? "R" : "I"));
        return [.. rows.OrderBy(row => row.Onset ?? double.PositiveInfinity)];
    }
}

/// <summary>
/// Draws outbreaks from a stated world on a user's network. Without parameters, time is continuous and the snapshot is
/// taken at a number of known cases. With them, they set the spread and its length, and the world adds its flaws.
/// </summary>
/// <param name="Terrain">The true network.</param>
/// <param name="Choice">The world.</param>
/// <param name="Truth">The model, any parameters, the prior on sources and the reporting errors.</param>
internal sealed record WorldSampler(Terrain Terrain, WorldChoice Choice, LocateOptions Truth)
{
    // Giving up should take seconds at most, on any network.
    private const int MostDraws = 20_000, MostInfections = 5_000_000;

    /// <summary>The source, where it is not to be drawn.</summary>
    public int? Source { get; init; }

    /// <summary>Whether to draw again where the source is not a candidate.</summary>
    public bool NeedsListedSource { get; init; }

    /// <summary>Where parameters set the length, outbreaks with fewer known cases are drawn again.</summary>
    public int MinimumSize { get; init; } = 1;

    public double ObservedShare { get; init; } = 1;

    public double OnsetShare { get; init; }

    public static WorldSampler Of(Network network, WorldChoice choice, LocateOptions truth)
    {
        if (network.NodeCount == 0) throw new InputException("The network has no nodes.");
        bool stated = truth.Parameters.Given.Count > 0;
        string? refusal =
            network.IsTimed ? "A world needs a static network, and these contacts have times."
            : truth.AllDelays != Delays.None
                ? "A world states its own delays: give it latent=, infectious= or onset-delay=, in days."
            : truth.Background > 0
                ? "A world has no background chance. Give it outside=X, the cases from outside for each case."
            : !truth.Model.HasPosterior
                ? $"A world is for sir, si and seir, not for the model {truth.Model.Name}."
            : !stated && !truth.Model.DeclaresSameAs(ContagionModel.Sir)
                ? $"A world with the model {truth.Model.Name} needs its parameters."
            : stated && (choice.Sets("offspring") || choice.Sets("infectious"))
                ? "The parameters already say how fast it spreads and how long a case is infectious. Leave them or "
                    + "that setting out."
            : null;
        return refusal is null ? new(Terrain.Of(network), choice, truth) : throw new InputException(refusal);
    }

    /// <exception cref="InputException">Outbreaks of the size are too rare.</exception>
    public WorldOutbreak Draw(RandomStream random, CancellationToken cancellation)
    {
        var dice = new Dice(random);
        SourceDraw? sources = Truth.Prior == SourcePrior.Uniform ? null : new SourceDraw(Terrain.Network, Truth.Prior);
        ParameterSampler? parameters =
            Truth.Parameters.Given.Count > 0 ? new ParameterSampler(Truth.Model, Truth.Parameters) : null;
        int draws = 0, largest = 0;
        for (long infections = 0; draws < MostDraws && infections < MostInfections;)
        {
            cancellation.ThrowIfCancellationRequested();
            draws++;
            RandomStream own = dice.Keyed();
            (World world, Stop stop) = Plan(parameters?.Draw(ref own), dice);
            int source = Source ?? sources?.Next(ref own) ?? Terrain.DrawNode(world.SourceBias, dice);
            TrueCourse course = Spreading.Run(Terrain, world, source, stop, dice);
            infections += course.Infections.Count;
            largest = Math.Max(largest, course.Known);
            bool isCandidate =
                course.IsListed(course.Infections[0]) || course.IsUnobserved(source) || world.UnlistedUnknown;
            bool mayLackSource = !NeedsListedSource && (world.SourceUnreported > 0 || Choice.Name == WorldChoice.Prior);
            if (course.Known >= (parameters is null ? stop.Cases : MinimumSize) && (isCandidate || mayLackSource))
            {
                return new(Terrain.Network, world, course, FieldRecords.Of(Terrain.Network, world, course, dice),
                    draws);
            }
        }

        throw new InputException(
            $"Outbreaks of that size are too rare in this world: none of {draws} had enough known cases with "
            + $"the source among them, and the largest had {largest}. Ask for fewer cases, or let it spread further.");
    }

    private (World World, Stop Stop) Plan(RunParameters? stated, Dice dice)
    {
        World world = Choice.Start(Terrain, dice);
        world = world with
        {
            Stages = Truth.Observed is ObservationMode mode ? mode == ObservationMode.Current : world.Stages,
            Unreported = 1 - ((1 - world.Unreported) * (1 - Truth.Missed)),
            SourceUnreported = 1 - ((1 - world.SourceUnreported) * (1 - Truth.Missed)),
            FalseAlarms = Math.Max(world.FalseAlarms, Truth.FalseAlarms),
            Unobserved = Math.Max(world.Unobserved, 1 - ObservedShare),
            Onsets = Math.Max(world.Onsets, OnsetShare),
        };
        if (stated is null)
        {
            return (Choice.Adjust(world),
                new Stop(Choice.FewestCases + dice.Next(Choice.MostCases - Choice.FewestCases + 1)));
        }

        bool inSteps = !Truth.Parameters.IsContinuous;
        double Rate(int chance) => -Math.Log(1 - stated.Chances[chance]) / stated.StepLength;
        world = world with
        {
            LockStep = inSteps,
            Rate = Rate(0),
            Infectious = Truth.Model.DeclaresSameAs(ContagionModel.Si)
                ? double.PositiveInfinity : 1 / (inSteps ? stated.Chances[1] : Rate(1)),
            Latent = Truth.Model.DeclaresSameAs(ContagionModel.Seir) ? 1 / stated.Chances[2] : world.Latent,
        };
        return (Choice.Adjust(world), new Stop(int.MaxValue, stated.Steps * stated.StepLength));
    }
}
