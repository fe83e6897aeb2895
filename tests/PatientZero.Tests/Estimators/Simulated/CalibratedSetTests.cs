using PatientZero.Tests.Support;

namespace PatientZero.Tests.Estimators.Simulated;

public class CalibratedSetTests
{
    private static readonly Network Ring = NetworkGenerator.SmallWorld(150, 2, 0.1, seed: 1);
    private static readonly LocateOptions Seir = new() { Method = SourceEstimators.Named("naive-bayes"), Model = ContagionModel.Seir, Parameters = Parameters.Sir(0.6, 0.3, 5).With("incubation", 0.7), Runs = 256 };

    [Fact]
    public void The_set_holds_the_source_nine_times_in_ten_and_leaves_out_half_the_cases()
    {
        const int Outbreaks = 80;
        int held = 0, inSets = 0, cases = 0;
        for (int seed = 0; seed < Outbreaks; seed++)
        {
            var outbreak = Outbreak.Simulate(Ring, Seir.Model, Seir.Parameters, seed: seed, cancellation: TestContext.Current.CancellationToken);
            IReadOnlyList<string> set = Locate(outbreak.ToSnapshot(), Seir with { Seed = 1000 + seed }).CredibleSet!.Nodes;
            held += set.Contains(Ring.NameOf(outbreak.Sources[0])) ? 1 : 0;
            inSets += set.Count;
            cases += outbreak.Cases.Count;
        }

        // Two and a half standard deviations below 72.
        Assert.InRange(held, 65, Outbreaks - 1);
        Assert.InRange(inSets, Outbreaks, cases / 2);
    }

    [Fact]
    public void Threads_do_not_change_it_and_it_comes_without_probabilities()
    {
        Snapshot snapshot = Snapshot.Of(Ring, Enumerable.Range(20, 15).Select(node => $"{node}"));
        LocateResult one = Locate(snapshot, Seir with { Threads = 1 });
        Assert.Equal(one.CredibleSet!.Nodes, Locate(snapshot, Seir with { Threads = 3 }).CredibleSet!.Nodes);
        Assert.All(one.Ranking, source => Assert.Null(source.Probability));
        Assert.Null(Locate(snapshot, Seir with { Calibrate = false }).CredibleSet);
    }

    [Fact]
    public void An_outbreak_that_the_model_cannot_make_keeps_every_candidate()
    {
        LocateResult result = Locate(Snapshot.Of(Ring, Enumerable.Range(0, 100).Select(node => $"{node}")), Seir with { Parameters = Seir.Parameters.With("steps", 1) });
        Assert.Equal(100, result.CredibleSet!.Nodes.Count);
        Assert.Contains(result.Warnings, warning => warning.Code == "poor-fit");
    }

    [Fact]
    public void A_source_that_is_healthy_again_can_still_be_found()
    {
        // With certain infection and recovery, one step leaves only the source's neighbours ill.
        var options = new LocateOptions { Model = ModelFile.Read(Repository.PathOf("examples/models/sis.yaml")), Parameters = Parameters.Sir(1, 1, 1) };
        Assert.Equal("2", Locate(Graphs.Parse("0-1 1-2 2-3 3-4").Observe("S+S+S"), options).Ranking[0].Node);
    }

    private static LocateResult Locate(Snapshot snapshot, LocateOptions options) => SourceLocator.Locate(snapshot, options);
}
