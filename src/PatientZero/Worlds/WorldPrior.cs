using PatientZero.Numerics;

namespace PatientZero.Worlds;

/// <summary>
/// The prior over how outbreaks and their records really are. The fitted network approximates the posterior under it,
/// so a change here needs a new fit, and a change to the table in docs/field.md. Nothing here is estimated from data.
/// </summary>
internal static class WorldPrior
{
    public static World Draw(Terrain terrain, Dice dice)
    {
        // A broadcast needs an audience, and cases that only look linked need some very active nodes.
        World world = dice.Happens(0.03 + (0.27 * terrain.Hubs)) ? Flawed(Broadcast(terrain, dice), dice)
            : dice.Happens(0.03 + (0.32 * terrain.Hubs)) ? Flawed(LittleContagion(dice), dice)
            : dice.NextDouble() switch
            {
                < 0.20 => Strict(terrain, dice),
                < 0.23 => Flawed(InSteps(terrain, dice), dice),
                < 0.57 => Epidemic(dice),
                < 0.93 => Flawed(Uneven(Epidemic(dice), dice), dice),
                _ => Traced(dice),
            };
        return Observed(world, terrain, dice);
    }

    /// <summary>Lock-step SIR, SI or SEIR with complete records, or with errors that the user states.</summary>
    private static World Strict(Terrain terrain, Dice dice)
    {
        World world = InSteps(terrain, dice) with { IsStrict = true };
        if (!dice.Happens(0.08)) return world;
        double missed = dice.Uniform(0.02, 0.4);
        return world with { Unreported = missed, SourceUnreported = missed };
    }

    private static World InSteps(Terrain terrain, Dice dice)
    {
        double q = dice.Happens(0.08) ? 0 : dice.Uniform(0.05, 1);
        double ever = Math.Min(0.95, dice.LogUniform(1.1, 8) / terrain.OnwardDegree), stopping = Math.Max(q, 0.2);

        // Either any chance, or one at which a case has a few offspring: on a dense network these are far apart.
        double p = dice.Happens(0.5) ? dice.Uniform(0.05, 0.98) : ever * stopping / (1 - ever + (ever * stopping));
        return new World
        {
            LockStep = true,
            Rate = -Math.Log(1 - p) / terrain.MeanWeight,
            Infectious = 1 / q,
            Latent = dice.Happens(0.08) ? 1 / dice.Uniform(0.2, 1) : 0,
        };
    }

    /// <summary>Self-sustaining spread in continuous time.</summary>
    private static World Epidemic(Dice dice)
    {
        bool latent = dice.Happens(0.55);
        return new World
        {
            Offspring = dice.LogUniform(1.3, 9),
            HighestChance = dice.Uniform(0.65, 0.95),
            Latent = latent ? dice.LogUniform(1, 14) : 0,
            LatentShape = dice.LogUniform(1.2, 15),
            InfectiousShape = latent ? dice.LogUniform(1, 8) : 1,
            Dispersion = dice.Happens(0.5) ? dice.LogUniform(0.15, 2.5) : 0,
        };
    }

    /// <summary>Further ways in which people and their contacts differ, and cases from outside.</summary>
    private static World Uneven(World world, Dice dice)
    {
        // The source is itself a case from outside, so what favours one favours the other.
        double bias = dice.Happens(0.2) ? dice.Uniform(0.4, 1.5) : 0;
        return world with
        {
            Dispersion = dice.Happens(0.75) ? dice.LogUniform(0.2, 2.5) : 0,
            Frailty = dice.Happens(0.2) ? dice.Uniform(0.3, 1.2) : 0,
            Saturation = dice.Happens(0.2) ? dice.NextDouble() : 0,
            Homophily = dice.Happens(0.03),
            SourceBias = bias,
            Outside = dice.Happens(0.22) ? dice.LogUniform(0.01, 0.5) : 0,
            OutsideBias = bias,
        };
    }

    /// <summary>
    /// The source reaches many at once, strangers among them, and the others seldom sustain the spread.
    /// </summary>
    private static World Broadcast(Terrain terrain, Dice dice)
    {
        World world = Uneven(Epidemic(dice), dice) with
        {
            Offspring = dice.LogUniform(0.1, 4),
            Broadcast = dice.LogUniform(3, 100),
            SourceBias = dice.Happens(0.9) ? dice.Uniform(0.8, 1.8) : 0,

            // People answer a message at once or much later.
            Latent = dice.LogUniform(0.3, 10),
            LatentShape = dice.LogUniform(0.3, 10),
            Strangers = dice.Happens(0.7) ? dice.NextDouble() : 0,
            Outside = dice.Happens(0.3) ? dice.LogUniform(0.05, 0.8) : 0,
            OutsideBias = dice.Happens(0.5) ? 0 : dice.Uniform(0, 0.4),
        };

        // Word of mouth: someone with few contacts persuades about as many as someone with thousands.
        return dice.Happens(0.35) ? world : world with
        {
            Offspring = dice.LogUniform(0.1, 1.5) * Math.Max(1, terrain.OnwardDegree / terrain.MeanDegree),
            Saturation = dice.Uniform(0.7, 1),
            Broadcast = dice.LogUniform(10, 300),
        };
    }

    /// <summary>A cluster that an investigation has traced and brought under control.</summary>
    private static World Traced(Dice dice) => Epidemic(dice) with
    {
        Offspring = dice.LogUniform(1, 6),
        Latent = dice.LogUniform(2, 14),
        Dispersion = dice.LogUniform(0.1, 1.5),
        Waning = dice.Uniform(0.4, 1),
        Broadcast = dice.Happens(0.5) ? dice.LogUniform(1.5, 10) : 1,
        TracedOnly = true,
        TreeOnly = dice.Happens(0.7),
        Untraced = dice.Happens(0.6) ? 1 : dice.Uniform(0.5, 1),
        Unrecorded = dice.Happens(0.3) ? dice.Uniform(0, 0.2) : 0,
        SourceUnreported = dice.Happens(0.3) ? 0.4 : 0,
    };

    /// <summary>Most cases come from outside, and they favour active nodes, the first no less than the rest.</summary>
    private static World LittleContagion(Dice dice)
    {
        double activity = dice.Uniform(0.2, 1.3);
        return Epidemic(dice) with
        {
            Offspring = dice.LogUniform(0.02, 1.5),
            Homophily = dice.Happens(0.7),
            Outside = dice.Uniform(0.8, 3),
            OutsideBias = activity,
            SourceBias = activity * dice.Uniform(0.9, 1.15),
        };
    }

    private static World Flawed(World world, Dice dice)
    {
        double Share(double most) => !dice.Happens(0.75) ? 0
            : dice.Happens(0.85) ? dice.Uniform(0, 0.33) : dice.Uniform(0.33, most);

        double unreported = Share(0.7);
        bool untraced = dice.Happens(world.Broadcast > 1 ? 0.45 : 0.14);
        return world with
        {
            Unrecorded = Share(0.8),
            Unlinked = dice.Happens(world.Broadcast > 1 ? 0.4 : 0.08) ? dice.Uniform(0, 0.35) : 0,
            Unreported = unreported,

            // Nobody is looking out for the first case, so it is missed more often than later ones.
            SourceUnreported = dice.Happens(world.Broadcast > 1 ? 0.2 : 0.5) ? dice.Uniform(unreported, 0.7) : 0,
            Untraced = untraced ? dice.Uniform(0.3, 1) : 0,
            TracedOnly = dice.Happens(untraced ? 0.4 : 0.06),
            FalseContacts = dice.Happens(0.15) ? dice.LogUniform(0.02, 0.6) : 0,
            PlainContacts = dice.Happens(0.3),
        };
    }

    private static World Observed(World world, Terrain terrain, Dice dice)
    {
        bool complete = world.Unrecorded + world.Unreported == 0, dated = dice.Happens(0.4);
        world = world with
        {
            Stages = dice.Happens(0.18),
            Unobserved = dice.Happens(0.07) ? dice.Uniform(0.05, 0.8) : 0,
            UnlistedUnknown = !world.IsStrict && dice.Happens(0.02),
            FalseAlarms = !complete && dice.Happens(0.06) ? dice.LogUniform(1, 8) / terrain.Network.NodeCount : 0,
            Onsets = !dated ? 0 : dice.Happens(0.3) ? 1 : dice.Uniform(0.15, 1),
        };
        if (world.IsStrict) return world;

        double generation = GenerationTime(world, terrain);

        // Passing on a message is its own onset.
        bool passedOn = world.Broadcast > 1 && !world.TracedOnly && dice.Happens(0.6);
        bool late = !passedOn && dice.Happens(dated ? 0.8 : 0.2), afterLatency = passedOn || dice.Happens(0.3);
        return world with
        {
            OnsetAfterLatency = afterLatency && (dated || late || passedOn),
            OnsetDelay = late ? generation * (afterLatency ? dice.LogUniform(0.05, 1) : dice.LogUniform(0.2, 2.5)) : 0,
            OnsetSpread = dice.Uniform(0.15, 0.8),
            Rounding = dice.Happens(0.2) ? 0 : generation * dice.LogUniform(0.04, dice.Happens(0.15) ? 2.5 : 0.5),
            WrongOnsets = dice.Happens(0.15) ? dice.LogUniform(0.01, 0.12) : 0,
        };
    }

    /// <summary>Roughly the time from one infection to the next in a chain.</summary>
    public static double GenerationTime(World world, Terrain terrain)
    {
        double infecting = terrain.RateIn(world) * terrain.MeanWeight * terrain.OnwardDegree;
        return world.Latent + Math.Max(world.LockStep ? 1 : 0, 1 / ((infecting / 2) + (1 / world.Infectious)));
    }
}
