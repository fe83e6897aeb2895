using PatientZero.Experiments;
using PatientZero.Tests.Support;

namespace PatientZero.Tests.Posterior;

public sealed class DivergenceTests
{
    /// <summary>Small outbreaks around one node with hundreds of healthy contacts.</summary>
    [Theory]
    [InlineData(12067)]
    [InlineData(12200)]
    [InlineData(12346)]
    public void A_hub_does_not_hide_the_source(int seed)
    {
        Network network = NetworkFile.Read(Repository.Shared("data/networks/facebook_combined.txt"));
        var truth = Parameters.Sir(0.06, 0.3, ParameterValue.Between(3, 7));
        Outbreak outbreak = Outbreak.Simulate(network, ContagionModel.Sir, truth, seed: seed, cancellation: TestContext.Current.CancellationToken);

        Assert.InRange(outbreak.ToSnapshot().Locate().Ranking.Single(row => row.Node == network.NameOf(outbreak.Sources[0])).Probability!.Value, 1e-3, 1);
    }

    /// <summary>With twice the steps that this outbreak took, messages drift apart in one of its clusters.</summary>
    [Fact]
    public void Steps_to_spare_do_not_make_a_far_source_win()
    {
        Network grid = NetworkFile.Read(Repository.Shared("data/networks/power-grid.gml"));
        var noisy = Parameters.Sir(ParameterValue.Normal(0.7, 0.05), ParameterValue.Normal(0.4, 0.05), ParameterValue.Geometric(10, 0.5));
        Snapshot snapshot = new OutbreakSampler(grid, new() { Locate = new() { Parameters = noisy } }).Draw(1, TestContext.Current.CancellationToken).Snapshot;
        RankedSource Best(int steps) => snapshot.Locate(new() { Parameters = Parameters.Sir(0.7, 0.4, steps) }).Ranking[0];

        Assert.InRange(Best(22).Score, double.MinValue, Best(11).Score + 3);
    }

    /// <summary>The search for parameters passes times at which some runs spike, and would take the highest for the peak.</summary>
    [Theory]
    [InlineData(0.3, 0.1, 18, 1019)]
    [InlineData(0.5, 0.3, 10, 1085)]
    public void A_spike_does_not_win_the_search(double p, double q, int steps, int seed)
    {
        Network grid = NetworkFile.Read(Repository.Shared("data/networks/power-grid.edges"));
        Outbreak outbreak = Outbreak.Simulate(grid, ContagionModel.Sir, Parameters.Sir(p, q, steps), seed: seed, cancellation: TestContext.Current.CancellationToken);
        LocateResult result = outbreak.ToSnapshot().Locate(new() { Parameters = Parameters.Unknown.With("steps", ParameterValue.Between(5, 20)) });

        Assert.Contains(grid.NameOf(outbreak.Sources[0]), result.CredibleSet!.Nodes);
        Assert.InRange(result.Ranking[0].Probability!.Value, 0, 0.6);
    }

    /// <summary>In this dense cluster one run levels off 12 nats above its rivals, which all swing.</summary>
    [Fact]
    public void A_lone_steady_run_among_restless_ones_does_not_win()
    {
        Network network = NetworkFile.Read(Repository.Shared("data/networks/facebook_combined.txt"));
        var truth = Parameters.Sir(0.04, 0.3, ParameterValue.Between(3, 6));
        Snapshot snapshot = Outbreak.Simulate(network, ContagionModel.Sir, truth, seed: 9012, cancellation: TestContext.Current.CancellationToken).ToSnapshot();

        Assert.InRange(snapshot.Locate().Ranking[0].Probability!.Value, 0, 0.3);
    }

    [Fact]
    public void A_source_that_needs_more_steps_than_were_searched_is_not_called_impossible()
    {
        Network path = NetworkGenerator.Grid(101, 1);
        LocateResult result = Snapshot.Of(path, Enumerable.Range(20, 61).Select(path.NameOf)).Locate();
        Assert.Equal(path.NameOf(50), result.Ranking[0].Node);
        Assert.All(result.Ranking, row => Assert.True(double.IsFinite(row.Score), row.Node));
    }
}
