using PatientZero.Tests.Support;

namespace PatientZero.Tests.Posterior;

public sealed class BehaviourTests
{
    private static readonly Parameters Given = Parameters.Sir(0.5, 0.4, 4);

    public static TheoryData<string> Shapes => ["sparse", "clustered"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Threads_do_not_change_the_result(string shape)
    {
        Snapshot snapshot = Simulate(shape, 3).ToSnapshot();
        Assert.Equal(snapshot.Locate(new() { Threads = 1 }).Ranking, snapshot.Locate(new() { Threads = 3 }).Ranking);
    }

    [Fact]
    public void Dropping_hopeless_values_stays_close_to_the_full_computation()
    {
        for (int seed = 0; seed < 3; seed++)
        {
            Snapshot snapshot = Simulate("sparse", seed).ToSnapshot();
            Dictionary<string, double?> full = snapshot.Locate(new() { Exhaustive = true }).Ranking.ToDictionary(row => row.Node, row => row.Probability);
            Assert.InRange(snapshot.Locate().Ranking.Sum(row => Math.Abs(row.Probability!.Value - full[row.Node]!.Value)) / 2, 0, 0.12);
        }
    }

    [Fact]
    public void The_credible_set_holds_the_source_about_nine_times_in_ten()
    {
        int held = Enumerable.Range(0, 200).Select(seed => Simulate("sparse", seed)).Count(outbreak =>
            outbreak.ToSnapshot().Locate(new() { Parameters = Given }).CredibleSet!.Nodes.Contains(outbreak.Network.NameOf(outbreak.Sources[0])));
        Assert.InRange(held, 174, 198);
    }

    [Theory]
    [InlineData(8, 20)]
    [InlineData(20, 40)]
    [InlineData(30, 100)]
    public void The_interval_of_p_on_a_star_is_that_of_the_beta_law(int infected, int leaves)
    {
        Network star = Graphs.Parse(string.Join(' ', Enumerable.Range(1, leaves).Select(leaf => $"0-{leaf}")));
        Snapshot snapshot = star.Observe(new string('+', 1 + infected) + new string('S', leaves - infected));
        var options = new LocateOptions { Model = ContagionModel.Si, Parameters = Parameters.Unknown.With("steps", 1) };
        ParameterEstimate p = snapshot.Locate(options).Parameters["p"];
        var truth = new MathNet.Numerics.Distributions.Beta(1 + infected, 1 + leaves - infected);
        Assert.Equal(truth.InverseCumulativeDistribution(0.05), p.Low, 0.03);
        Assert.Equal(truth.InverseCumulativeDistribution(0.95), p.High, 0.03);
    }

    [Fact]
    public void A_stray_case_is_put_down_to_a_background()
    {
        LocateResult result = Graphs.Parse("0-1 1-2 2-3 3-4 4-5 5-6").Observe("+++SSS+").Locate();
        Assert.Contains(result.Warnings, warning => warning.Code == "background");
        Assert.True(result.Parameters["background"].Mean > 0);
        Assert.NotEqual("6", result.Ranking[0].Node);
    }

    [Fact]
    public void Cases_in_several_equal_groups_are_a_poor_fit_and_no_group_is_ruled_out()
    {
        Network path = NetworkGenerator.Grid(200, 1);
        int[] starts = [10, 60, 110, 160];
        LocateResult result = Snapshot.Of(path, starts.SelectMany(start => Enumerable.Range(start, 5)).Select(path.NameOf)).Locate();
        Assert.Contains(result.Warnings, warning => warning.Code == "poor-fit");
        Assert.All(starts, start => Assert.InRange(result.Ranking.Where(row => int.Parse(row.Node, null) - start is >= 0 and < 5).Sum(row => row.Probability!.Value), 0.15, 0.35));
    }

    [Fact]
    public void A_possible_snapshot_with_given_parameters_has_no_background()
    {
        LocateResult result = Graphs.Parse("0-1 1-2 2-3").Observe("+++S").Locate(new() { Parameters = Given });
        Assert.DoesNotContain("background", result.Parameters.Keys);
    }

    [Fact]
    public void A_symmetric_outbreak_is_near_chance()
    {
        LocateResult result = Graphs.Parse("0-1 1-2 2-3 3-4 4-5 5-0").Observe("++++++").Locate();
        Assert.Contains(result.Warnings, warning => warning.Code == "near-chance");
        Assert.All(result.Ranking, row => Assert.Equal(1.0 / 6, row.Probability!.Value, 1e-6));
    }

    [Fact]
    public void Parameters_that_cannot_explain_the_size_are_a_poor_fit()
    {
        LocateResult result = Simulate("sparse", 1).ToSnapshot().Locate(new() { Parameters = Parameters.Sir(0.02, 0.9, 8) });
        Assert.Contains(result.Warnings, warning => warning.Code == "poor-fit");
    }

    [Fact]
    public void Scores_too_low_for_a_probability_still_set_the_order()
    {
        Network path = Graphs.Parse("0-1 1-2");
        var problem = new SourceProblem(path.Observe("+++"), new(), new PatientZero.Numerics.Execution(1, null, default));
        var estimate = new Estimate([0, 1, 2], [-4152, -3116, -5]) { Scale = ScoreScale.LogLikelihood, Probabilities = [0, 0, 1] };
        Assert.Equal([("2", 1), ("1", 2), ("0", 3)], PatientZero.Estimators.Ranker.Rank("any", problem, estimate).Ranking.Select(row => (row.Node, row.Rank)));
    }

    [Fact]
    public void An_option_that_the_method_ignores_gets_a_note()
    {
        var options = new LocateOptions { Runs = 100, Method = SourceEstimators.Named("jordan") };
        LocateResult result = SourceLocator.Locate(Graphs.Parse("0-1 1-2").Observe("+++"), options, cancellation: TestContext.Current.CancellationToken);
        Assert.Contains("The method jordan does not use --runs.", result.Notes);
    }

    private static Outbreak Simulate(string shape, int seed)
    {
        Network network = shape == "sparse" ? NetworkGenerator.Random(400, 0.008, seed: 1) : NetworkGenerator.SmallWorld(60, 8, 0.05, seed: 1);
        return Enumerable.Range(100 * seed, 100).Select(draw => Outbreak.Simulate(network, ContagionModel.Sir, Given, seed: draw))
            .First(outbreak => outbreak.Cases.Count >= 25);
    }
}
