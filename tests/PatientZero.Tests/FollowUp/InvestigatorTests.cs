using PatientZero.Estimators.Posterior;
using PatientZero.Tests.Support;

namespace PatientZero.Tests.FollowUp;

public class InvestigatorTests
{
    [Fact]
    public void Two_suspects_are_told_apart_by_their_own_onsets()
    {
        Snapshot snapshot = Graphs.Parse("0-1 1-2 2-3 3-4 2-5 5-6").Observe("+++++++");
        Assert.Equal(
            [new Question("1", QuestionKind.Onset), new Question("3", QuestionKind.Onset)],
            Investigator.NextQuestions(snapshot, Suspects(("1", 0.6), ("3", 0.4)), count: 2));
    }

    [Fact]
    public void An_unobserved_suspect_is_asked_for_its_state_and_known_onsets_are_not_asked_again()
    {
        Observation[] seen = [new("0", NodeState.Unobserved), new("1", Onset: 1), new("2", Onset: 2)];
        Assert.Equal(
            [new Question("0", QuestionKind.State)],
            Investigator.NextQuestions(Snapshot.Of(Graphs.Parse("0-1 1-2"), seen), Suspects(("1", 0.6), ("0", 0.4))));
    }

    [Fact]
    public void With_histories_the_spread_is_the_most_typical_one_from_the_best_candidate()
    {
        SampledHistory chain = History(0, [0, 1, 2, 3]) with { Infectors = [SampledHistory.IsSource, 0, 1, 2] };
        SampledHistory star = chain with { Infectors = [SampledHistory.IsSource, 0, 0, 0] };
        SampledHistory reversed = History(3, [3, 2, 1, 0]) with { Infectors = [1, 2, 3, SampledHistory.IsSource] };
        LocateResult result = With([star, chain, chain, reversed, reversed, reversed], ("0", 0.6), ("3", 0.4));
        Assert.Equal("0>1 1>2", Links(Graphs.Parse("0-1 1-2 2-3 0-2 0-3").Observe("+?+?"), result));
    }

    [Fact]
    public void Nothing_is_asked_without_probabilities_or_without_doubt()
    {
        Snapshot snapshot = Graphs.Parse("0-1").Observe("++");
        Assert.Empty(Investigator.NextQuestions(snapshot, Suspects(("0", null), ("1", null))));
        Assert.Empty(Investigator.NextQuestions(snapshot, Suspects(("0", 1), ("1", 0))));
    }

    [Fact]
    public void A_result_of_another_network_is_refused() =>
        Assert.Throws<InputException>(() => Investigator.LikelySpread(Graphs.Parse("0-1").Observe("++"), Suspects(("x", 1))));

    [Theory]
    [InlineData("0-1 1-2 0-2 2-3 4", "+++S+", "0>1 0>2")]
    [InlineData("0-1:9 1-2:9 0-2:1", "+++", "0>1 1>2")]
    [InlineData("0-1 0-2 1-3 2-3 3-4 4-5 5-6", "+?++?+?", "0>2 2>3 3>4 4>5")]
    public void The_spread_takes_short_heavy_paths_through_known_cases(string edges, string states, string expected) =>
        Assert.Equal(expected, Links(Graphs.Parse(edges).Observe(states), Suspects(("0", 1))));

    [Fact]
    public void The_spread_follows_the_onsets_before_the_shortest_path()
    {
        Observation[] seen = [new("0", Onset: 0), new("1", Onset: 1), new("2", Onset: 2), new("3", Onset: 3), new("4", Onset: 9)];
        Assert.Equal("0>1 1>2 2>3 3>4", Links(Snapshot.Of(Graphs.Parse("0-1 1-2 2-3 0-4 4-3"), seen), Suspects(("0", 1))));
    }

    [Fact]
    public void Several_sources_each_grow_their_own_tree() =>
        Assert.Equal("0>1 3>2", Links(Graphs.Parse("0-1 1-2 2-3").Observe("++++"), Suspects(("1", null)) with { Sources = ["0", "3"] }));

    [Fact]
    public void On_a_tree_the_spread_from_the_true_source_is_the_true_one()
    {
        Network tree = NetworkGenerator.ScaleFree(200, 2, 1, seed: 1);
        for (int seed = 0; seed < 20; seed++)
        {
            var outbreak = Outbreak.Simulate(tree, ContagionModel.Sir, Parameters.Sir(0.6, 0.2, 6), seed: seed, cancellation: TestContext.Current.CancellationToken);
            Assert.Equal(
                outbreak.Cases.Except(outbreak.Sources).Select(node => $"{outbreak.InfectorOf(node)}>{node}").Order(),
                Investigator.LikelySpread(outbreak.ToSnapshot(onsets: seed % 2 == 0), Suspects(($"{outbreak.Sources[0]}", 1)))
                    .Select(link => $"{link.From}>{link.To}").Order());
        }
    }

    private static SampledHistory History(int source, int[] steps) =>
        new([.. steps.Select(step => new Course(step, step, 10))], [], source, Origin: 0);

    private static LocateResult With(SampledHistory[] draws, params (string Node, double? Probability)[] suspects) =>
        Suspects(suspects) with { Reconstruction = new(new([0, 1, 2, 3], draws, 9, 1, false), new(0, 0, 0), []) };

    private static string Links(Snapshot snapshot, LocateResult result) =>
        string.Join(' ', Investigator.LikelySpread(snapshot, result).Select(link => $"{link.From}>{link.To}"));

    private static LocateResult Suspects(params (string Node, double? Probability)[] suspects) =>
        new("given", [.. suspects.Select((suspect, index) => new RankedSource(suspect.Node, index + 1, 0, suspect.Probability))]);
}
