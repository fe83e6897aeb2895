using PatientZero.Models;
using PatientZero.Numerics;
using PatientZero.Simulation;
using PatientZero.Tests.Support;

namespace PatientZero.Tests.Simulation;

/// <summary>Every kernel and the plain simulator, against the exact distribution.</summary>
public class DistributionTests
{
    private const int Runs = 20_000;
    private const int PlainRuns = 3000;
    private static readonly double[] TriedChances = [0, 0.003, 0.1, 0.3, 0.5, 0.62, 0.7, 0.95, 1];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 60)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_models_on_random_networks_have_the_exact_distribution(int seed)
    {
        var random = new Random(seed);
        ContagionModel model = seed % 3 == 0 ? ContagionModel.BuiltIn[seed / 3 % 4] : RandomModel(random);
        Network network = RandomNetwork(random, nodes: seed % 3 == 0 ? 6 : 4);
        double[] chances = [.. model.Chances.Select(_ => TriedChances[random.Next(TriedChances.Length)])];
        int steps = random.Next(1, 5), source = random.Next(network.NodeCount);
        Parameters given = model.Chances.Zip(chances).Aggregate(Parameters.Unknown.With("steps", steps), (all, next) => all.With(next.First.Name, next.Second));
        string states = "+" + string.Concat(Enumerable.Range(1, network.NodeCount - 1).Select(_ => "++SS?"[random.Next(5)]));
        AssertAllMatch(network.Observe(states), model, given, source, ExactChain.ReachedSets(network, model, chances, steps, source));
    }

    [Theory]
    [InlineData("0-1 1-2 2-3 3-0 1-3 3-4")]
    [InlineData("0-1:2 1-2:0.5 2-3:3 3-0:0 1-3:1 3-4:0.1")]
    public void Parameters_are_drawn_anew_for_each_run(string edges)
    {
        Network network = Graphs.Parse(edges);
        var mixture = new Dictionary<int, double>();
        foreach ((double p, double q, int steps) in from p in new[] { 0.1, 1 } from q in new[] { 0, 0.6 } from steps in Enumerable.Range(0, 14) select (p, q, steps))
        {
            foreach ((int set, double chance) in ExactChain.ReachedSets(network, ContagionModel.Sir, [p, q], steps, source: 0))
                mixture[set] = mixture.GetValueOrDefault(set) + (chance * 0.25 * 0.6 * Math.Pow(0.4, steps));
        }

        var given = Parameters.Sir(ParameterValue.Parse("0.1,1"), ParameterValue.Parse("0,0.6"), ParameterValue.Parse("geometric(0.6)"));
        AssertAllMatch(network.Observe("++S+S"), ContagionModel.Sir, given, 0, mixture);
    }

    public static TheoryData<int> TimedSeeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(TimedSeeds))]
    public void Timed_contacts_give_the_exact_distribution_from_a_known_or_uncertain_start(int seed)
    {
        const int Nodes = 4, Steps = 5, Length = 2, Start = 3;
        var random = new Random(seed);
        ContagionModel model = seed % 2 == 0 ? ContagionModel.BuiltIn[seed / 2 % 4] : RandomModel(random);
        bool directed = seed % 5 == 0;
        var rows = Enumerable.Range(0, 20).Select(_ => (
            From: random.Next(Nodes), To: random.Next(Nodes), Begin: random.Next(16), Span: random.Next(2) * random.Next(5),
            Weight: random.Next(1, 5) / 2.0)).ToArray();
        var builder = new NetworkBuilder(directed);
        for (int node = 0; node < Nodes; node++) builder.AddNode($"{node}");
        foreach (var row in rows) builder.AddInterval($"{row.From}", $"{row.To}", row.Begin, row.Begin + row.Span, row.Weight);
        double Weight(int from, int to, int step) => rows
            .Where(row => from != to && ((row.From, row.To) == (from, to) || (!directed && (row.To, row.From) == (from, to))))
            .Sum(row => row.Weight * Enumerable.Range(Start + (step * Length), Length).Sum(time =>
                row.Span == 0 ? (time == row.Begin ? 1 : 0) : time >= row.Begin && time < row.Begin + row.Span ? 1.0 / Length : 0));

        double[] chances = [.. model.Chances.Select(_ => TriedChances[random.Next(2, TriedChances.Length)])];
        int starts = seed % 3 + 1;
        var exact = new Dictionary<int, double>();
        foreach (int first in Enumerable.Range(0, starts))
        {
            var sets = ExactChain.ReachedSets(Nodes, (from, to, step) => Weight(from, to, first + step), model, chances, Steps - first, 0);
            foreach ((int set, double chance) in sets) exact[set] = exact.GetValueOrDefault(set) + (chance / starts);
        }

        Network network = builder.Build();
        var options = new LocateOptions
        {
            Model = model,
            Parameters = model.Chances.Zip(chances).Aggregate(Parameters.Unknown, (all, next) => all.With(next.First.Name, next.Second)),
            Start = new TimeRange(Start, Start + ((starts - 1) * Length)),
            AsOf = Start + (Steps * Length),
            StepLength = Length,
        };
        AssertAllMatch(network.Observe("++S+"), Simulator.For(network, options), 0, exact);
    }

    [Theory]
    [InlineData("sir", "1.5", "gamma(2,1)", 0, false)]
    [InlineData("sir", null, "2.5", 0.05, false)]
    [InlineData("sir", "lognormal(1,1)", null, 0, true)]
    [InlineData("si", "0.5", null, 0.05, true)]
    [InlineData("seir", null, "gamma(2,1)", 0, true)]
    public void Delays_give_the_distribution_of_a_chain_that_counts_each_stages_age(
        string name, string? latent, string? infectious, double background, bool timed)
    {
        const int Steps = 4;
        const double P = 0.6, Q = 0.3, Incubation = 0.7;
        (int From, int To)[] edges = [(0, 1), (1, 2), (0, 2), (2, 3)];
        bool Meets(int edge, int step) => !timed || (edge + step) % 3 != 1;
        var builder = new NetworkBuilder();
        foreach ((int edge, (int from, int to)) in edges.Index())
        {
            if (!timed) builder.AddEdge($"{from}", $"{to}");
            for (int step = 0; timed && step < Steps; step++)
                if (Meets(edge, step)) builder.AddContact($"{from}", $"{to}", step);
        }

        var delays = new Delays
        {
            Latent = latent is null ? null : Delay.Parse(latent),
            Infectious = infectious is null ? null : Delay.Parse(infectious),
        };
        StepLaw exposed = delays.Latent is not null ? StepLaw.Of(delays.Latent, 1, 0, 99)
            : name == "seir" ? StepLaw.Geometric(Incubation) : StepLaw.Instant;
        StepLaw ill = delays.Infectious is not null ? StepLaw.Of(delays.Infectious, 1, 1, 99) : StepLaw.Geometric(name == "si" ? 0 : Q);
        Parameters given = Parameters.Unknown.With("p", P).With("steps", Steps);
        if (infectious is null && name != "si") given = given.With("q", Q);
        if (name == "seir") given = given.With("incubation", Incubation);
        var options = new LocateOptions
        {
            Model = ContagionModel.BuiltIn.Single(model => model.Name == name),
            Parameters = given,
            Delays = delays,
            Background = background,
            StepLength = 1,
        };

        Network network = builder.Build();
        bool Joined(int a, int b, int step) => edges.Index().Any(edge => (edge.Item == (a, b) || edge.Item == (b, a)) && Meets(edge.Index, step));
        AssertAllMatch(network.Observe("++S+"), Simulator.For(network, options), 0, ExactStages.ReachedSets(4, Joined, P, background, exposed, ill, Steps));
    }

    [Fact]
    public void Continuous_time_has_the_closed_form_on_one_edge()
    {
        // With rates b and m, the edge has transmitted by time t with chance b/(b+m)·(1-exp(-(b+m)t)).
        double chance = 1.0 / 1.5 * (1 - Math.Exp(-1.5 * 0.8));
        Parameters given = Parameters.Unknown.With("infection-rate", 1).With("recovery-rate", 0.5).With("duration", 0.8);
        AssertAllMatch(Graphs.Parse("0-1").Observe("+S"), ContagionModel.Sir, given, 0, new() { [1] = 1 - chance, [3] = chance });
    }

    private static void AssertAllMatch(Snapshot snapshot, ContagionModel model, Parameters given, int source, Dictionary<int, double> exact) =>
        AssertAllMatch(snapshot, Simulator.For(snapshot.Network, new LocateOptions { Model = model, Parameters = given }), source, exact);

    private static void AssertAllMatch(Snapshot snapshot, Simulator simulator, int source, Dictionary<int, double> exact)
    {
        int[] nodes = [.. Enumerable.Range(0, snapshot.Network.NodeCount)];
        (int, int) SizesOf(int set) => (
            nodes.Count(node => (set >> node & 1) != 0 && snapshot.IsCase(node)),
            nodes.Count(node => (set >> node & 1) != 0 && snapshot.StateOf(node) == NodeState.Susceptible));

        var job = new SimulationJob(snapshot, simulator, Runs, seed: 1);
        foreach (ILayout layout in EngineRuns.Layouts(job, nodes))
        {
            EngineRuns runs = EngineRuns.Of(job, layout, nodes)[source];
            Assert.Equal(Runs, runs.Sizes.Values.Sum());
            foreach ((int, int) sizes in exact.Keys.Select(SizesOf).Union(runs.Sizes.Keys))
                AssertBinomial(exact.Where(pair => SizesOf(pair.Key) == sizes).Sum(pair => pair.Value), runs.Sizes.GetValueOrDefault(sizes), Runs);
            foreach (int node in nodes) AssertBinomial(exact.Where(pair => (pair.Key >> node & 1) != 0).Sum(pair => pair.Value), runs.Nodes[node], Runs);
        }

        var random = new RandomStream(1, "test");
        var plain = Enumerable.Range(0, PlainRuns)
            .CountBy(_ => simulator.Run([source], ref random).Cases.Sum(node => 1 << node))
            .ToDictionary();
        foreach (int set in exact.Keys.Union(plain.Keys)) AssertBinomial(exact.GetValueOrDefault(set), plain.GetValueOrDefault(set), PlainRuns);
    }

    /// <summary>Within 4.5 standard deviations, with room for the skew of rare events. The impossible never happens.</summary>
    private static void AssertBinomial(double chance, int seen, int runs) =>
        Assert.Equal(chance * runs, seen, chance is 0 or 1 ? 0 : (4.5 * Math.Sqrt(runs * Math.Abs(chance * (1 - chance)))) + 2);

    private static ContagionModel RandomModel(Random random)
    {
        int compartments = random.Next(2, 5);
        CompartmentSet Some(int first) => CompartmentSet.Of(Enumerable.Range(0, 2).Select(_ => random.Next(first, compartments)));
        Transition Move(int index)
        {
            int from = index == 0 ? 0 : random.Next(compartments);
            CompartmentSet inducedBy = index == 0 ? CompartmentSet.Of([1, .. Some(1).Members]) : random.Next(2) == 0 ? default : Some(0);
            return new Transition(from, (from + random.Next(1, compartments)) % compartments, index, inducedBy);
        }

        Transition[] moves = [.. Enumerable.Range(0, random.Next(1, 6)).Select(Move)];
        random.Shuffle(moves);
        return new ContagionModel(
            "random", [.. Enumerable.Range(0, compartments).Select(index => $"c{index}")], source: 1, Some(1),
            [.. moves.Select((_, index) => new ModelParameter($"k{index}"))], moves);
    }

    private static Network RandomNetwork(Random random, int nodes)
    {
        var builder = new NetworkBuilder(directed: random.Next(3) == 0, weighted: random.Next(3) == 0);
        for (int node = 0; node < nodes; node++) builder.AddNode($"{node}");
        for (int edge = 0; edge < 2 * nodes; edge++) builder.AddEdge($"{random.Next(nodes)}", $"{random.Next(nodes)}", random.Next(5) / 2.0);
        return builder.Build();
    }
}
