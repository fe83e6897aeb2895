using PatientZero.Estimators.Posterior;

namespace PatientZero.Tests.Posterior;

public sealed class TimedTests
{
    private static readonly Network Relay = new NetworkBuilder().AddContact("a", "b", 1).AddContact("b", "c", 3)
        .AddContact("c", "d", 5).AddContact("a", "e", 7).Build();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Likelihoods_equal_enumeration_with_tests_and_delays(bool byBeliefsOnTrees)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            TimedCase drawn = TimedCase.Draw(seed, tree: byBeliefsOnTrees);
            foreach (RankedSource source in drawn.Snapshot.Locate(drawn.Options, byBeliefsOnTrees
                ? Way.Beliefs
                : null).Ranking)
            {
                double exact = drawn.Likelihood(source.Node);
                Assert.True(Math.Abs(Math.Exp(source.Score) - exact) <= 1e-6 * exact,
                    $"Seed {seed}, source {source.Node}: {Math.Exp(source.Score)}, not {exact}.");
            }
        }
    }

    [Fact]
    public void Sampling_agrees_with_enumeration_with_tests_and_delays()
    {
        for (int seed = 0; seed < 16; seed++)
        {
            TimedCase drawn = TimedCase.Draw(seed, tree: false);
            LocateResult result = drawn.Snapshot.Locate(drawn.Options, Way.Sampling);
            Assert.True(result.DistanceTo(drawn.Likelihood) < 0.06, $"Seed {seed}");
            Assert.Equal(Math.Log(drawn.Likelihood(result.Ranking[0].Node)), result.Ranking[0].Score, 0.7);
        }
    }

    [Fact]
    public void A_contagion_follows_contacts_only_forwards_in_time()
    {
        LocateResult result = Snapshot.Of(Relay, ["a", "b", "c", "d"]).Locate(new() { Strict = true });
        Assert.Equal(["a", "b"], result.Ranking.Where(row => row.Probability > 0).Select(row => row.Node).Order());
        Assert.Equal(1, result.Reconstruction!.Start.Mean);
        Infection last = result.Reconstruction.Infections.Single(infection => infection.Node == "d");
        Assert.Equal([new Infector("c", 1)], last.Infectors);
    }

    [Fact]
    public void A_missing_link_is_named_as_an_unreported_case()
    {
        var builder = new NetworkBuilder();
        foreach (int node in Enumerable.Range(0, 200)) builder.AddNode($"bystander{node}");
        foreach (int node in Enumerable.Range(0, 8)) builder.AddContact($"{node}", $"{node + 1}", 2 * node);
        LocateResult result = Snapshot.Of(builder.Build(), ["0", "1", "2", "3", "5", "6", "7"]).Locate();
        Infection likeliest = result.Reconstruction!.Unreported.First();
        Assert.Equal("4", likeliest.Node);
        Assert.InRange(likeliest.Probability, 0.8, 1);
    }

    [Fact]
    public void A_positive_test_makes_a_case_of_an_unlisted_node()
    {
        var options = new LocateOptions { Strict = true, Tests = [new("a", 1, true), new("b", 1, false)] };
        Assert.Equal(new CredibleSet(0.9, ["a"]), Snapshot.Of(Relay, ["b", "c"]).Locate(options).CredibleSet);
    }

    [Fact]
    public void Onsets_on_another_clock_are_refused_with_the_cause()
    {
        Snapshot snapshot = Snapshot.Of(Relay, [new Observation("a", Onset: 5000), new Observation("b", Onset: 5002)]);
        Assert.Contains("share one clock", Assert.Throws<InputException>(() => snapshot.Locate())
            .Message, StringComparison.Ordinal);
        var dated = new LocateOptions { Tests = [new("a", new DateOnly(2020, 3, 1), true)] };
        Assert.Contains("clocks differ", Assert.Throws<InputException>(() => Snapshot.Of(Relay, ["a"]).Locate(dated))
            .Message, StringComparison.Ordinal);
    }
}
