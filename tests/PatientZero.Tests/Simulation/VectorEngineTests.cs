using PatientZero.Numerics;
using PatientZero.Simulation;
using PatientZero.Simulation.CandidatePerBit;
using PatientZero.Simulation.Lanes;
using PatientZero.Simulation.RunPerBit;
using PatientZero.Tests.Support;

namespace PatientZero.Tests.Simulation;

public class VectorEngineTests
{
    private static readonly Network SmallWorld = NetworkGenerator.SmallWorld(700, 2, 0.1, seed: 1);
    private static readonly Snapshot ManyCases = Snapshot.Of(SmallWorld, Enumerable.Range(0, 300).Select(node => $"{node}"));

    [Theory]
    [InlineData("sir", "p=0.3 q=0.4 steps=5")]
    [InlineData("sir", "p=normal(0.3,0.1) q=0.2..0.9 steps=2+geometric(0.5)")]
    [InlineData("iss", "alpha=0.4 beta=0.2 steps=4")]
    public void Threads_register_width_and_company_change_nothing(string modelName, string parameters)
    {
        Parameters given = parameters.Split(' ').Select(pair => pair.Split('='))
            .Aggregate(Parameters.Unknown, (all, pair) => all.With(pair[0], ParameterValue.Parse(pair[1])));
        SimulationJob job = EngineRuns.Job(ManyCases, ContagionModel.BuiltIn.Single(model => model.Name == modelName), given, runs: 530);
        foreach (ILayout layout in EngineRuns.Layouts(job, ManyCases.Cases).DistinctBy(layout => layout.GetType()))
        {
            string[] expected = [.. EngineRuns.Of(job, layout, ManyCases.Cases).Select(runs => runs.ToString())];
            foreach ((int bits, int threads, int sources) in new[] { (64, 1, 70), (128, 3, 130), (256, 2, 1), (512, 1, 300) })
                Assert.Equal(expected[^sources..], EngineRuns.Of(job, layout, [.. ManyCases.Cases.TakeLast(sources)], threads, bits).Select(runs => runs.ToString()));
        }
    }

    [Theory]
    [InlineData(0.45, 0.0, 2, false)]
    [InlineData(0.45, 0.5, 2, false)]
    [InlineData(0.1, 0.8, 8, false)]
    [InlineData(0.15, 1, 6, true)]
    [InlineData(0.05, 0.3, 3, true)]
    public void The_tuned_kernels_give_the_runs_of_the_general_ones(double p, double q, int arcsANode, bool directed)
    {
        var random = new Random(1);
        var builder = new NetworkBuilder(directed);
        for (int node = 0; node < 400; node++) builder.AddNode($"{node}");
        for (int arc = 0; arc < 400 * arcsANode; arc++) builder.AddEdge($"{random.Next(400)}", $"{random.Next(400)}");
        var snapshot = Snapshot.Of(builder.Build(), Enumerable.Range(0, 100).Select(node => $"{node}"));
        int[] sources = [.. snapshot.Cases.Take(40)];
        SimulationJob job = EngineRuns.Job(snapshot, ContagionModel.Sir, Parameters.Sir(p, q, 7), runs: 600);
        string[] results = [.. EngineRuns.Layouts(job, sources).Select(layout => string.Join('\n', EngineRuns.Of(job, layout, sources).AsEnumerable()))];
        Assert.Equal(results[0], results[1]);
        Assert.Equal(results[2], results[3]);

        // Without counts of nodes, a world that reaches much of the network is measured another way.
        var layout = new CandidatePerBitLayout(job);
        Assert.Equal(
            EngineRuns.Of(job, layout, sources).Select(runs => runs.Sizes),
            EngineRuns.Of(job, layout, sources, countsNodes: false).Select(runs => runs.Sizes));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(63)]
    [InlineData(513)]
    public void Certain_spread_fills_a_ball_in_every_run(int runs)
    {
        // Within 20 steps of a grid's middle lie 2·20·21 + 1 nodes.
        Network grid = NetworkGenerator.Grid(45, 45);
        SimulationJob job = EngineRuns.Job(Snapshot.Of(grid, ["1012", "1013", "0"]), ContagionModel.Sir, Parameters.Sir(1, 1, 20), runs);
        foreach (ILayout layout in EngineRuns.Layouts(job, [1012]))
        {
            EngineRuns result = EngineRuns.Of(job, layout, [1012], threads: 2)[0];
            Assert.Equal(new((2, 839), runs), Assert.Single(result.Sizes));
            Assert.Equal(841 * runs, result.Nodes.Sum());
        }
    }

    [Fact]
    public void A_hub_with_more_arcs_than_a_batch_is_tossed_whole()
    {
        Network star = Graphs.Parse(string.Join(' ', Enumerable.Range(1, 70_000).Select(leaf => $"0-{leaf}")));
        SimulationJob job = EngineRuns.Job(Snapshot.Of(star, ["0"]), ContagionModel.Sir, Parameters.Sir(1, 0, 2), runs: 3);
        foreach (ILayout layout in EngineRuns.Layouts(job, [5])) Assert.Equal(new((1, 70_000), 3), Assert.Single(EngineRuns.Of(job, layout, [5])[0].Sizes));
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(0.013)]
    [InlineData(0.3)]
    [InlineData(0.5)]
    [InlineData(0.7)]
    [InlineData(0.99)]
    public unsafe void Coins_have_their_chance_and_are_independent(double chance)
    {
        const int Chunks = 2000, Words = CoinRecipe.ChunkCoins * 8;
        using var arena = new NativeArena();
        Lanes512* chunk = arena.Take<Lanes512>(CoinRecipe.ChunkCoins), seed = arena.Take<Lanes512>(3);
        var recipe = new CoinRecipe(chance);
        long heads = 0, pairs = 0;
        for (int index = 0; index < Chunks; index++)
        {
            RandomStream random = new RandomStream(1, "test").Fork(index);
            recipe.Fill(chunk, seed, ref random);
            ulong* words = (ulong*)chunk;
            for (int word = 0; word < Words; word++) heads += (long)ulong.PopCount(words[word]);

            // The same lane of two neighbouring coins.
            for (int word = 0; word < Words; word++) pairs += word / 8 % 2 == 0 ? (long)ulong.PopCount(words[word] & words[word + 8]) : 0;
        }

        const double Bits = 64.0 * Words * Chunks;
        Assert.Equal(chance * Bits, heads, 4 * Math.Sqrt(Bits * chance * (1 - chance)));
        Assert.Equal(chance * chance * Bits / 2, pairs, (4 * Math.Sqrt(Bits / 2 * chance * chance * (1 - (chance * chance)))) + 2);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.3, 24)]
    public void A_worlds_coins_are_independent_along_the_arcs(double chance, int firstBit)
    {
        const int Worlds = 1000, Nodes = 1000;
        int[] seen = new int[256];
        for (int world = 0; world < Worlds; world++)
        {
            var coin = new WorldCoin(new RandomStream(1, "test").Fork(world), chance);
            var coins = new WorldCoin.Arcs(coin);
            for (int first = 0; first < 32 * Nodes; first += 32)
            {
                (uint heads, uint ties) = coins.Toss(first);
                for (int bit = 0; bit < 32; bit++) heads |= (ties >> bit & 1) != 0 && coin.WinsTie(first + bit) ? 1u << bit : 0;
                seen[(heads >> firstBit) & 255]++;
            }
        }

        // Chi-squared with 255 degrees of freedom has a standard deviation of 22.6.
        double Expected(int pattern) => Worlds * Nodes * Math.Pow(chance, int.PopCount(pattern)) * Math.Pow(1 - chance, 8 - int.PopCount(pattern));
        Assert.Equal(255, seen.Select((count, pattern) => Math.Pow(count - Expected(pattern), 2) / Expected(pattern)).Sum(), 4 * 22.6);
    }

    [Theory]
    [InlineData(0.1, 20)]
    [InlineData(0.18, 100)]
    [InlineData(0.004, 700)]
    public void Darts_hit_each_arc_with_its_chance_and_independently(double p, int leaves)
    {
        const int Runs = 40_000;
        Network star = Graphs.Parse(string.Join(' ', Enumerable.Range(1, leaves).Select(leaf => $"0-{leaf}")));
        SimulationJob job = EngineRuns.Job(Snapshot.Of(star, ["0"]), ContagionModel.Sir, Parameters.Sir(p, 1, 1), Runs);
        Assert.NotNull(job.Darts[0]);
        EngineRuns runs = EngineRuns.Of(job, new CandidatePerBitLayout(job), [0])[0];
        void AssertChance(double chance, int seen) => Assert.Equal(chance * Runs, seen, (4.5 * Math.Sqrt(Runs * chance * (1 - chance))) + 2);

        Assert.All(runs.Nodes[1..], reached => AssertChance(p, reached));
        for (int heads = 0; heads <= leaves; heads++)
            AssertChance(MathNet.Numerics.Distributions.Binomial.PMF(p, leaves, heads), runs.Sizes.GetValueOrDefault((1, heads)));
    }

    [Fact]
    public void The_layout_follows_how_much_of_its_reach_a_run_fills()
    {
        ILayout Chosen(Network network, Parameters parameters)
        {
            Snapshot snapshot = Snapshot.Of(network, Enumerable.Range(0, 100).Select(node => $"{node}"));
            return LayoutChoice.For(EngineRuns.Job(snapshot, ContagionModel.Sir, parameters, 1000), snapshot.Cases).Layout;
        }

        Assert.IsType<RunPerBitLayout>(Chosen(SmallWorld, Parameters.Sir(0.7, 0.6, 5)));
        Assert.IsType<CandidatePerBitLayout>(Chosen(NetworkGenerator.Random(3000, 0.01, seed: 1), Parameters.Sir(0.02, 0.8, 7)));
    }
}
