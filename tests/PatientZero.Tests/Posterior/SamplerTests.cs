using PatientZero.Estimators.Posterior;
using PatientZero.Tests.Support;

namespace PatientZero.Tests.Posterior;

public sealed class SamplerTests
{
    private const string Clustered = "0-1 0-2 1-2 1-3 2-3 3-4 4-5 4-6 5-6 6-7 2-8 0-9";

    [Fact]
    public void Sampling_agrees_with_enumeration_with_every_kind_of_evidence()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            RandomCase drawn = RandomCase.Draw(seed, extraEdges: 3);
            LocateResult result = drawn.Snapshot.Locate(drawn.Options, Way.Sampling);
            double distance = result.DistanceTo(node => drawn.Likelihood(int.Parse(node, null)));

            // Exact onsets with given steps can leave no path between two gaps, and then the chains must say so.
            bool isExcused = drawn.Snapshot.Onsets.Count > 1
                && result.Warnings.Any(warning => warning.Code == "not-settled");
            Assert.True(distance < 0.08 || isExcused, $"Seed {seed} is off by {distance}.");
        }
    }

    [Theory]
    [InlineData("+++++++SSS", false)]
    [InlineData("RRIRRII?SS", false)]
    [InlineData("+++S+++SSS", false)]
    [InlineData("+++++++SSS", true)]
    public void Sampling_sums_over_unknown_parameters(string states, bool onsets)
    {
        Snapshot snapshot = Graphs.Parse(Clustered).Observe(states);
        if (onsets)
        {
            snapshot = Snapshot.Of(snapshot.Network,
                snapshot.Cases.Select(node => new Observation($"{node}", Onset: node is 1 or 5 ? node / 2 : null)));
        }
        var options = new LocateOptions
        {
            Parameters = Parameters.Sir(
                ParameterValue.OneOf(0.2, 0.4, 0.7), ParameterValue.OneOf(0.2, 0.6), ParameterValue.Between(2, 6)),
        };
        LocateResult exact = snapshot.Locate(options with { Exhaustive = true }), sampled =
            snapshot.Locate(options, Way.Sampling);

        Assert.DoesNotContain(exact.Notes, note => note.Contains("misplaced", StringComparison.Ordinal));
        Assert.InRange(sampled.DistanceTo(exact.LikelihoodOf), 0, 0.06);
        Assert.Equal(exact.Ranking[0].Score, sampled.Ranking[0].Score, 1.0);
        Assert.All(exact.Parameters, pair =>
            Assert.Equal(pair.Value.Mean, sampled.Parameters[pair.Key].Mean, 0.1 * pair.Value.Mean));
    }

    /// <summary>Synthetic households and groups, against the exact walk, which enumeration vouches for.</summary>
    [Fact]
    public void Sampling_is_right_in_clusters_with_steps_to_spare()
    {
        double[] distances = [.. Enumerable.Range(0, 6).Select(seed =>
        {
            Parameters given = seed % 2 == 0 ? Parameters.Sir(0.1, 0.3, 10) : Parameters.Sir(0.06, 0.2, 20);
            Network town = Town(seed);
            Snapshot snapshot = Enumerable.Range(0, 10_000)
                .Select(draw => Outbreak.Simulate(town, ContagionModel.Sir, given, seed: draw))
                .First(outbreak => outbreak.Cases.Count == 11).ToSnapshot(ObservationMode.Current);
            var options = new LocateOptions { Parameters = given };
            return snapshot.Locate(options, Way.Sampling).DistanceTo(snapshot.Locate(options, Way.Exact).LikelihoodOf);
        })];
        Assert.InRange(distances.Average(), 0, 0.03);
        Assert.InRange(distances.Max(), 0, 0.08);
    }

    /// <summary>With the steps fixed, a chain could stay for good at a node with 1,045 contacts.</summary>
    [Fact]
    public void A_hub_does_not_catch_every_chain()
    {
        Network network = NetworkFile.Read(Repository.Shared("data/networks/facebook_combined.txt"));
        var parameters = Parameters.Sir(0.04, 0.3, 8);
        Outbreak outbreak = Outbreak.Simulate(network, ContagionModel.Sir, parameters, seed: 7196,
            cancellation: TestContext.Current.CancellationToken);
        LocateResult result = outbreak.ToSnapshot().Locate(new() { Parameters = parameters });

        Assert.Contains(network.NameOf(outbreak.Sources[0]), result.CredibleSet!.Nodes);
        Assert.InRange(result.Ranking[0].Probability!.Value, 0, 0.6);
    }

    private static Network Town(int seed)
    {
        var random = new Random(seed);
        var builder = new NetworkBuilder();
        int[] people = [.. Enumerable.Range(0, 120)], shuffled = [.. people.OrderBy(_ => random.Next())];
        foreach (int[] group in people.Chunk(5).Concat(shuffled.Take(75).Chunk(3)))
        {
            foreach (int one in group)
            {
                foreach (int other in group.Where(other => other > one)) builder.AddEdge($"{one}", $"{other}");
            }
        }

        return builder.Build();
    }
}
