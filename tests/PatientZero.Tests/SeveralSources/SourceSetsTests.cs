using PatientZero.Estimators.Rivals;
using PatientZero.Estimators.SeveralSources;
using PatientZero.Numerics;
using PatientZero.Tests.Rivals;
using PatientZero.Tests.Support;

namespace PatientZero.Tests.SeveralSources;

public class SourceSetsTests
{
    private const int Width = 25;

    private static readonly Network Grid = NetworkGenerator.Grid(Width, 9);

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 2)]
    [InlineData(true, null)]
    [InlineData(false, null)]
    public void Two_touching_outbreaks_give_their_centres_without_probabilities(bool given, int? count)
    {
        var options = new LocateOptions { Sources = count, Parameters = given ? Parameters.Sir(0.9, 0.5, 3) : Parameters.Unknown };
        LocateResult result = SourceLocator.Locate(Diamonds(104, 110), options, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(["104", "110"], result.Sources);
        Assert.Equal(["104", "110"], result.Ranking.Where(row => row.Rank == 1).Select(row => row.Node));
        Assert.Null(result.CredibleSet);
        Assert.All(result.Ranking, row => Assert.Null(row.Probability));
    }

    [Theory]
    [InlineData(new[] { 110 })]
    [InlineData(new[] { 104, 110, 119 })]
    public void The_number_of_sources_is_estimated(int[] centres) =>
        Assert.Equal(centres.Select(Grid.NameOf), Diamonds(centres).Run("jordan", new() { Sources = null }).Sources);

    [Fact]
    public void Too_few_sources_for_the_groups_of_cases_draw_a_warning() =>
        Assert.Contains(Diamonds(103, 112, 121).Run("jordan", new() { Sources = 2 }).Warnings, warning => warning.Code == "poor-fit");

    [Fact]
    public void Stray_cases_do_not_use_up_the_sources_asked_for()
    {
        var snapshot = Snapshot.Of(Grid, [.. Diamonds(104, 110).Cases.Select(Grid.NameOf), "24", "224", "absent"]);
        Assert.Equal(["104", "110"], snapshot.Run("jordan", new() { Sources = 2 }).Sources);
    }

    [Fact]
    public void Onsets_move_the_sources_away_from_the_centres()
    {
        Network chain = NetworkGenerator.Grid(10, 1);
        var snapshot = Snapshot.Of(chain, Enumerable.Range(0, 10).Select(node => new Observation($"{node}", Onset: Math.Min(node, 9 - node))));
        Assert.Equal(["0", "9"], snapshot.Run("jordan", new() { Sources = 2 }).Sources);
    }

    [Fact]
    public void Given_steps_hold_beside_onsets()
    {
        Network chain = NetworkGenerator.Grid(10, 1);
        var snapshot = Snapshot.Of(chain, Enumerable.Range(0, 10).Select(node => new Observation($"{node}", Onset: Math.Min(node, 9 - node))));
        LocateResult result = snapshot.Run("jordan", new() { Sources = 2, Parameters = Parameters.Sir(0.9, 0.5, 9) });
        Assert.Equal(["0", "9"], result.Sources);
        Assert.Contains(result.Notes, note => note.Contains("and 9 steps", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(null)]
    public void NetSleuth_seeds_two_separate_outbreaks_at_their_centres(int? count) =>
        Assert.Equal(["104", "118"], Diamonds(104, 118).Run("netsleuth", new() { Sources = count }).Sources!.Order());

    [Fact]
    public void A_ripple_has_the_published_length()
    {
        // One seed of 3 nodes, and one step in which 1 of a frontier of 2 falls: its count has chance 1/2, and saying which takes 2 bits.
        Snapshot snapshot = Graphs.Parse("0-1 1-2").Observe("++S");
        double bits = Ripple.Bits(snapshot.Network, Subgraph.Of(snapshot), [1], 0.5, new RandomStream(1, "test"));
        Assert.Equal((2 * Math.Log2(2.865064)) + Math.Log2(3) + 1 + 2, bits, 1e-9);
    }

    [Theory]
    [InlineData("jordan")]
    [InlineData("netsleuth")]
    public void More_sources_than_candidates_are_refused(string method)
    {
        var error = Assert.Throws<InputException>(() => Graphs.Parse("0-1 1-2").Observe("++S").Run(method, new() { Sources = 3 }));
        Assert.Equal("sources is 3, but only 2 of the nodes can be a source.", error.Message);
    }

    [Theory]
    [InlineData("jordan")]
    [InlineData("netsleuth")]
    public void Any_small_input_gives_the_count_asked_for_on_any_thread_count(string method)
    {
        var random = new Random(3);
        for (int trial = 0; trial < 30; trial++)
        {
            string edges = string.Join(' ', Enumerable.Range(0, random.Next(1, 16)).Select(_ =>
                $"{random.Next(9)}-{random.Next(9)}" + (trial % 3 == 0 ? $":{random.Next(3)}" : "")));
            Network network = Graphs.Parse($"0 1 2 3 4 5 6 7 8 {edges}", directed: trial % 2 == 0);
            var snapshot = Snapshot.Of(network, Enumerable.Range(0, 9).Select(node =>
                new Observation($"{node}", node < 3 ? NodeState.Reached : (NodeState)random.Next(6), trial % 5 == 0 ? random.NextDouble() : null)));
            var options = new LocateOptions { Sources = 2 + (trial % 2), Parameters = trial % 4 == 0 ? Parameters.Sir(trial % 8 / 4, 1, 1) : Parameters.Unknown };
            IReadOnlyList<string> sources = snapshot.Run(method, options with { Threads = 1 }).Sources!;
            Assert.Equal(options.Sources, sources.Distinct().Count());
            Assert.Equal(sources, snapshot.Run(method, options with { Threads = 3 }).Sources);
        }
    }

    /// <summary>Every node within 3 hops of a centre.</summary>
    private static Snapshot Diamonds(params int[] centres) => Snapshot.Of(Grid, Enumerable.Range(0, Grid.NodeCount)
        .Where(node => centres.Any(centre => Math.Abs((node / Width) - (centre / Width)) + Math.Abs((node % Width) - (centre % Width)) <= 3))
        .Select(Grid.NameOf));
}
