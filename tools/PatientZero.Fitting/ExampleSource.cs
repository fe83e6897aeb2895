using PatientZero.Estimators.Fitted;
using PatientZero.Numerics;
using PatientZero.Worlds;

namespace PatientZero.Fitting;

/// <summary>An endless run of synthetic outbreaks from the prior, on networks that are replaced as it goes.</summary>
internal sealed class ExampleSource(Dice dice)
{
    // A world whose outbreaks mostly die out is given up, so the prior is over worlds in which one is found.
    private const int Attempts = 20;

    private const int LargestSmall = 250, Largest = 6000;

    private readonly Pool _small =
        new(64, 0.03, dice => dice.Happens(0.12) ? dice.LogUniform(12, 200) : dice.LogUniform(200, 5000));
    private readonly Pool _large = new(16, 0.15, dice => dice.LogUniform(800, 40_000));

    public Example Next()
    {
        // A large outbreak costs as much as dozens of small ones and has the same one label, so they are rare.
        int size = dice.Round(dice.NextDouble() switch
        {
            < 0.14 => dice.LogUniform(2, 12),
            < 0.86 => dice.LogUniform(12, 70),
            < 0.988 => dice.LogUniform(70, LargestSmall),
            < 0.998 => dice.LogUniform(LargestSmall, 1200),
            _ => dice.LogUniform(1200, Largest),
        });
        while (true)
        {
            Terrain terrain = (size > LargestSmall ? _large : _small).Draw(dice);
            if (size > terrain.Network.NodeCount) continue;
            World world = WorldPrior.Draw(terrain, dice);
            if (TryOutbreak(terrain, world, size) is not TrueCourse course) continue;
            FieldRecords records = FieldRecords.Of(terrain.Network, world, course, dice);
            bool states = dice.Happens(world.LockStep ? 0.3 : 0.03);
            double step = world.LockStep ? 1
                : WorldPrior.GenerationTime(world, terrain) * (states ? dice.LogUniform(0.2, 1.2) : 1);
            double hazard =
                terrain.RateIn(world) * step * (records.Snapshot.Network.IsWeighted ? 1 : terrain.MeanWeight);
            double recovery = world.LockStep ? 1 / world.Infectious : 1 - Math.Exp(-step / world.Infectious);
            var pace = new Pace(hazard, recovery, Math.Max(1, course.End / step));
            return Example.Of(world, course, records, Tell(world, states ? pace : null), pace);
        }
    }

    private TrueCourse? TryOutbreak(Terrain terrain, World world, int size)
    {
        // Some snapshots are taken when all is over. A last step may overshoot the size, but not without bound.
        bool mayEnd = dice.Happens(world.Waning < 1 ? 0.8 : world.LockStep ? 0.3 : 0.12);
        double least = mayEnd ? Math.Max(2, size / 2.0) : size, most = Math.Min((3 * size) + 10, 1.5 * Largest);
        var stop = new Stop(mayEnd && !world.LockStep ? (3 * size / 2) + 1 : size);
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            TrueCourse course = Spreading.Run(terrain, world, terrain.DrawNode(world.SourceBias, dice), stop, dice);
            if (course.Known > most) return null;
            if (course.Known >= least) return course;
        }

        return null;
    }

    /// <summary>What is stated of the pace is exact at times where the strict model holds, and else rough.</summary>
    private Told Tell(World world, Pace? stated)
    {
        double sigma = world.IsStrict && dice.Happens(0.7) ? 0 : dice.Uniform(0, 0.4);
        double? Maybe(double? value) => dice.Happens(0.6) ? value * dice.LogNormal(sigma) : null;
        return new Told
        {
            P = Maybe(stated?.Hazard) is double hazard ? 1 - Math.Exp(-hazard) : null,
            Q = double.IsInfinity(world.Infectious) && dice.Happens(0.7) ? 0 : Maybe(stated?.Recovery),
            Steps = Maybe(stated?.Steps) is double steps ? Math.Max(1, Math.Round(steps)) : null,
            HasLatency = world.Latent > 0 && dice.Happens(world.IsStrict ? 1 : 0.03),
            Missed = world.IsStrict || dice.Happens(0.03) ? world.Unreported : 0,
            HasFalseAlarms = world.FalseAlarms > 0 && dice.Happens(0.4),
            HasBackground = world.Outside > 0 && dice.Happens(0.06),
            HasPrior = world.SourceBias == 0 && dice.Happens(0.12),
            HasStages = world.Stages,
        };
    }

    private sealed class Pool(int capacity, double turnover, Func<Dice, double> nodes)
    {
        private readonly Terrain?[] _terrains = new Terrain?[capacity];

        public Terrain Draw(Dice dice)
        {
            int place = dice.Next(capacity);
            if (dice.Happens(turnover)) _terrains[place] = null;
            return _terrains[place] ??= Terrain.Of(new SyntheticNetworks((int)nodes(dice), dice).Draw());
        }
    }
}
