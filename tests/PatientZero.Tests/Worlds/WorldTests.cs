using PatientZero.Numerics;
using PatientZero.Tests.Support;
using PatientZero.Worlds;

namespace PatientZero.Tests.Worlds;

public sealed class WorldTests
{
    private const int Runs = 20_000;

    private static readonly Network Town = NetworkGenerator.SmallWorld(600, 3, 0.1, seed: 4);

    private static IEnumerable<TrueCourse> Courses(Network network, World world, Stop stop)
    {
        var dice = new Dice(new RandomStream(1, "test"));
        Terrain terrain = Terrain.Of(network);
        return Enumerable.Range(0, Runs).Select(_ => Spreading.Run(terrain, world, 0, stop, dice));
    }

    private static WorldOutbreak Draw(string world, long seed = 1, LocateOptions? truth = null) =>
        WorldSampler.Of(Town, WorldChoice.Parse(world), truth ?? new()).Draw(new RandomStream(seed, "test"), default);

    // With a gamma period of shape k and mean m, a contact escapes with chance (1 + rate · m / k)^-k.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 1)]
    [InlineData(1, 0.25)]
    public void A_contact_transmits_with_the_chance_of_the_closed_form(double shape, double weight)
    {
        var world = new World { Rate = 0.3, Infectious = 4, InfectiousShape = shape };
        double share = Courses(Graphs.Parse($"0-1:{weight}"), world, new Stop(2)).Average(course => course.Known - 1);
        Assert.Equal(1 - Math.Pow(1 + (0.3 * weight * 4 / shape), -shape), share, 0.012);
    }

    [Fact]
    public void A_latent_period_delays_the_next_infection_by_its_mean()
    {
        var world = new World { Rate = 0.5, Infectious = double.PositiveInfinity, Latent = 3 };
        Assert.Equal(
            3 + 2, Courses(Graphs.Parse("0-1"), world, new Stop(2)).Average(course => course.Infections[1].Time), 0.06);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Lock_step_worlds_spread_as_the_plain_simulator_does(double latent)
    {
        Network network = Graphs.Parse("0-1 0-2 1-2 2-3 3-4 1-4 4-5");
        var world = new World { LockStep = true, Rate = -Math.Log(0.6), Infectious = 1 / 0.3, Latent = latent };
        Parameters parameters = Parameters.Sir(0.4, 0.3, 4);
        Outbreak[] plain = [.. Enumerable.Range(0, Runs).Select(seed => latent > 0
            ? Outbreak.Simulate(network, ContagionModel.Seir, parameters.With("incubation", 1 / latent), ["0"], seed)
            : Outbreak.Simulate(network, ContagionModel.Sir, parameters, ["0"], seed))];
        TrueCourse[] own = [.. Courses(network, world, new Stop(int.MaxValue, 4))];
        Assert.Equal(plain.Average(outbreak => outbreak.Cases.Count), own.Average(course => course.Known), 0.06);
        Assert.Equal(
            plain.Average(outbreak => outbreak.Cases.Count(node => outbreak.StateOf(node) == NodeState.Recovered)),
            own.Average(course => course.Infections.Count(each => each.Stop <= 4)),
            0.04);
    }

    [Fact]
    public void Records_lack_the_stated_shares()
    {
        WorldOutbreak[] drawn = [.. Enumerable.Range(0, 60)
            .Select(seed => Draw("unrecorded=0.2,unreported=0.3,onsets=0.5,cases=80", seed))];
        Assert.All(drawn, outbreak => Assert.Equal(80, outbreak.Records.Snapshot.Cases.Count));
        Assert.All(drawn, outbreak => Assert.True(outbreak.Records.Snapshot.IsCase(outbreak.Course.Source)));
        Assert.Equal(
            0.8, drawn.Average(outbreak => (double)outbreak.Records.Snapshot.Network.EdgeCount / Town.EdgeCount), 0.01);
        Assert.Equal(79 / 0.7, drawn.Average(outbreak => outbreak.Course.Infections.Count - 1), 3.0);
        Assert.Equal(40, drawn.Average(outbreak => outbreak.Records.Snapshot.Onsets.Count), 2.0);
    }

    [Fact]
    public void Given_parameters_set_the_length_of_the_outbreak()
    {
        WorldOutbreak drawn = Draw("unrecorded=0.5", truth: new LocateOptions { Parameters = Parameters.Sir(1, 1, 1) });
        Assert.Equal(Town.Neighbours(drawn.Course.Source).Length + 1, drawn.Records.Snapshot.Cases.Count);
    }

    [Theory]
    [InlineData("feild", "field")]
    [InlineData("unrecorded=1.5", "from 0 to 1")]
    [InlineData("unrecordd=0.5", "unrecorded")]
    [InlineData("cases=60..15", "range")]
    [InlineData("latent=2,field", "Only the first")]
    [InlineData("offspring=0", "too rare")]
    public void A_world_that_cannot_be_is_refused(string world, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Draw(world)).Message, StringComparison.Ordinal);
}
