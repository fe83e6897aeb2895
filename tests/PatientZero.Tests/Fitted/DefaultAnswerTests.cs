using PatientZero.Numerics;
using PatientZero.Tests.Support;
using PatientZero.Worlds;

namespace PatientZero.Tests.Fitted;

public sealed class DefaultAnswerTests
{
    private static readonly Network Town = NetworkGenerator.SmallWorld(1500, 3, 0.05, seed: 9);

    // Two groups of cases with a healthy node between, which the strict model cannot explain.
    private static readonly Network Broken = Graphs.Parse("0-1 1-2 2-3 3-4 4-5 5-6 1-7 5-8");

    private static LocateResult Locate(Snapshot snapshot, LocateOptions? options = null) =>
        SourceLocator.Locate(snapshot, options, cancellation: TestContext.Current.CancellationToken);

    private static double Chance(LocateResult result, string node) =>
        result.Ranking.Single(row => row.Node == node).Probability!.Value;

    private static IEnumerable<(WorldOutbreak Truth, string Source)> Draw(string world, int count) =>
        Enumerable.Range(0, count)
        .Select(seed =>
            WorldSampler.Of(Town, WorldChoice.Parse(world), new()).Draw(new RandomStream(seed, "test"), default))
        .Select(drawn => (drawn, Town.NameOf(drawn.Course.Source)));

    [Theory]
    [InlineData("field,cases=2..8", 0)]
    [InlineData("field", 0.15)]
    [InlineData("field-onsets", 1.9)]
    [InlineData("field,outside=0.2,false-contacts=0.2,wrong-onsets=0.05,onsets=0.5", 1)]
    public void The_set_holds_the_source_and_the_answer_beats_guessing(string world, double leastGain)
    {
        var rows = Draw(world, 200).Select(drawn => (drawn.Source, Result: Locate(drawn.Truth.Records.Snapshot)))
            .ToArray();
        Assert.InRange(rows.Count(row => row.Result.CredibleSet!.Nodes.Contains(row.Source)) / 200.0, 0.85, 1);
        Assert.InRange(
            rows.Average(row => Math.Log(Chance(row.Result, row.Source) * row.Result.Ranking.Count)), leastGain, 9);
        Assert.All(rows, row => Assert.Equal(1, row.Result.Ranking.Sum(each => each.Probability!.Value), 1e-9));
    }

    [Fact]
    public void With_onsets_an_unlisted_source_gets_the_higher_chance()
    {
        double Mean(string world) =>
            Draw(world, 100).Average(drawn => Locate(drawn.Truth.Records.Snapshot).UnlistedSource!.Value);
        const string World = "latent,unreported=0.1,onsets=1";
        Assert.InRange(Mean($"{World},source-unreported=1") / Mean(World), 1.5, 100);
    }

    [Fact]
    public void The_review_tells_complete_records_from_gappy_ones()
    {
        double Gaps(string world) => Draw(world, 10).Select(drawn => Locate(drawn.Truth.Records.Snapshot).Records!)
            .Average(review => review.UnreportedInfectors + review.UnrecordedContacts);
        Assert.InRange(Gaps("dispersion=0.4"), 0, 0.12);
        Assert.InRange(Gaps("unrecorded=0.3,unreported=0.3"), 0.25, 0.7);
    }

    [Fact]
    public void Symmetric_candidates_share_a_rank()
    {
        Dictionary<string, int> ranks =
            Locate(Broken.Observe("+++S+++SS")).Ranking.ToDictionary(row => row.Node, row => row.Rank);
        Assert.Equal((ranks["0"], ranks["1"], ranks["2"]), (ranks["6"], ranks["5"], ranks["4"]));
        Assert.Equal(3, ranks.Values.Distinct().Count());
    }

    [Fact]
    public void Another_cluster_in_the_same_file_changes_nothing()
    {
        static LocateResult With(string rest) => Locate(Graphs.Parse($"0-1 0-2 0-3 3-4 5 {rest}").Observe("++++++SSS"));
        Assert.Equal(With("6 7 8").Ranking, With("6-7 7-8 8-6").Ranking);
    }

    [Fact]
    public void A_prior_multiplies_the_likelihood_and_can_rule_a_case_out()
    {
        var weights = new Dictionary<string, double> { ["1"] = 3, ["5"] = 1, ["2"] = 1 };
        LocateResult result = Locate(Broken.Observe("+++S+++SS"), new() { Prior = SourcePrior.Of(weights) });
        Assert.Equal(3, Chance(result, "1") / Chance(result, "5"), 1e-6);
        Assert.Equal(0, Chance(result, "0"));
        Assert.All(result.Ranking, row => Assert.True(double.IsFinite(row.Score)));
    }

    [Fact]
    public void The_units_of_onsets_and_weights_change_nothing()
    {
        static double[] Chances(double unit)
        {
            Network network = Graphs.Parse($"0-1:{unit} 1-2:{3 * unit} 2-3:{unit} 3-4:{2 * unit} 1-5:{unit}");
            Observation[] cases =
                [new("0", Onset: 7 + (2 * unit)), new("1", Onset: 7), new("2"), new("4", Onset: 7 + (9 * unit))];
            return [.. Locate(Snapshot.Of(network, cases)).Ranking.Select(row => row.Probability!.Value)];
        }

        Assert.Equal(Chances(1), Chances(3600), (one, other) => Math.Abs(one - other) < 1e-5);
    }

    [Fact]
    public void Stages_and_directions_point_to_the_source()
    {
        Network ring = Graphs.Parse("0-1 1-2 2-3 3-4 4-5 5-6 6-7 7-8 8-0");
        LocateResult staged = Locate(ring.Observe("RRIISSISS"));
        Assert.True(Chance(staged, "0") > 2 * Chance(staged, "3"));
        Assert.Equal(
            "0", Locate(Graphs.Parse("0-1 1-2 2-3 3-4 4-5 5-6", directed: true).Observe("++++S+S")).Ranking[0].Node);
    }

    [Fact]
    public void An_unobserved_node_between_the_cases_is_a_likelier_source_than_a_far_one()
    {
        LocateResult result = Locate(Graphs.Parse("0-1 0-2 0-3 3-4 4-5 5-6 6-7 8").Observe("?+++SSS?+"));
        Assert.True(Chance(result, "0") > 5 * Chance(result, "7"));
    }

    [Fact]
    public void One_wild_onset_does_not_decide_the_answer()
    {
        double[] chances = [.. Draw("latent,onsets=1,cases=40", 30).Select(drawn =>
        {
            Snapshot records = drawn.Truth.Records.Snapshot;
            int last = drawn.Truth.Course.Infections[^1].Node;
            IEnumerable<Observation> cases =
                records.Cases.Select(node =>
                    new Observation(Town.NameOf(node), Onset: node == last ? -400 : records.Onsets[node]));
            LocateResult result = Locate(Snapshot.Of(Town, cases));
            Assert.Contains(Town.NameOf(last), result.Records!.SuspectOnsets);
            return Chance(result, Town.NameOf(last));
        })];
        Assert.InRange(chances.Average(), 0, 0.1);
    }

    [Fact]
    public void Given_parameters_that_fit_give_the_strict_answer()
    {
        var options = new LocateOptions { Parameters = Parameters.Sir(0.5, 0.3, 2) };
        LocateResult result = Locate(Broken.Observe("+++SSSSSS"), options);
        Assert.Equal(Locate(Broken.Observe("+++SSSSSS"), options with { Strict = true }).Ranking, result.Ranking);
        Assert.Equal((1.0, 0.0, null), (result.StrictWeight, result.UnlistedSource, result.Records));
    }

    [Fact]
    public void Given_parameters_that_cannot_fit_give_a_warning_and_still_an_answer()
    {
        LocateResult result =
            Locate(Broken.Observe("+++S+++SS"), new() { Parameters = Parameters.Sir(0.5, 0.3, 2), Background = 0 });
        Assert.Equal(0, result.StrictWeight);
        Assert.Contains(result.Warnings, warning => warning.Code == WarningCodes.Impossible);
        Assert.Equal(new ParameterEstimate(0.5, 0.5, 0.5), result.Parameters["p"]);
        Assert.NotNull(result.CredibleSet);
    }

    [Theory]
    [InlineData("+SSSSSSSS")]
    [InlineData("+????????")]
    [InlineData("+++++++++")]
    [InlineData("+SSSSS+SS")]
    public void Any_snapshot_gets_probabilities_and_parameters(string states)
    {
        LocateResult result = Locate(Broken.Observe(states));
        Assert.Equal(1, result.Ranking.Sum(row => row.Probability!.Value), 1e-9);
        Assert.All(["p", "q", "steps"], name => Assert.InRange(result.Parameters[name].Mean, 0, 100));
    }
}
