using PatientZero.Tests.Support;

namespace PatientZero.Tests.Estimators;

public class SourceLocatorTests
{
    private static readonly Snapshot FourCases = Graphs.Parse("0-1 1-2 2-3").Observe("++++");

    [Fact]
    public void Tied_candidates_share_the_best_of_their_ranks()
    {
        LocateResult result = Locate(problem => new Estimate(problem.Candidates, [1, 5, 5, double.NegativeInfinity]));
        Assert.Equal([("1", 1), ("2", 1), ("0", 3), ("3", 4)], result.Ranking.Select(source => (source.Node, source.Rank)));
        Assert.Null(result.CredibleSet);
    }

    [Fact]
    public void The_credible_set_is_the_smallest_that_reaches_its_level()
    {
        LocateResult result = Locate(problem => new Estimate(problem.Candidates, [0, 0, 0, 0]) { Probabilities = [0.3, 0.06, 0.6, 0.04] });
        Assert.Equal(["2", "0"], result.CredibleSet!.Nodes);
    }

    [Fact]
    public void An_estimator_that_gives_no_number_is_a_fault() =>
        Assert.Throws<InvalidOperationException>(() => Locate(problem => new Estimate(problem.Candidates, [0, double.NaN, 0, 0])));

    [Fact]
    public void Progress_ends_at_one_and_cancellation_stops_the_work()
    {
        var options = new LocateOptions { Method = SourceEstimators.Named("avg-top-k"), Parameters = Parameters.Sir(0.5, 0.5, 3), Threads = 1 };
        var shares = new List<double>();
        SourceLocator.Locate(FourCases, options, new Watcher(shares.Add), TestContext.Current.CancellationToken);
        Assert.Equal(shares.Order(), shares);
        Assert.Equal((true, 1.0), (shares.Count > 2, shares[^1]));

        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            SourceLocator.Locate(FourCases, options with { Runs = int.MaxValue, Threads = 2 }, new Watcher(_ => stop.Cancel()), stop.Token));
    }

    [Theory]
    [InlineData("posterior")]
    [InlineData("avg-top-k")]
    public void Progress_from_many_threads_only_rises_and_does_not_flood(string method)
    {
        var options = new LocateOptions { Method = SourceEstimators.Named(method), Runs = 2_000_000, Threads = 4, Strict = true };
        var shares = new List<double>();
        SourceLocator.Locate(FourCases, options, new Watcher(shares.Add), TestContext.Current.CancellationToken);
        Assert.Equal(shares.Distinct().Order(), shares);
        Assert.InRange(shares.Count, 3, 502);
        Assert.Equal(1, shares[^1]);
    }

    private static LocateResult Locate(Func<SourceProblem, Estimate> score) => SourceLocator.Locate(FourCases, new LocateOptions { Method = new Custom(score) });

    private sealed class Custom(Func<SourceProblem, Estimate> score) : ISourceEstimator
    {
        public string Name => "custom";

        public Estimate Score(SourceProblem problem) => score(problem);
    }

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
