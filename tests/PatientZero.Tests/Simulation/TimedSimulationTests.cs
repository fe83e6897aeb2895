using PatientZero.Experiments;
using PatientZero.Simulation;

namespace PatientZero.Tests.Simulation;

public class TimedSimulationTests
{
    private static readonly DateOnly March = new(2024, 3, 1);
    private static readonly Parameters Certain = Parameters.Unknown.With("p", 1).With("q", 0);

    /// <summary>A path a-b-c-d-e whose contacts come in that order, on 1 to 4 March, and x, who met c on the 1st.</summary>
    private static readonly Network Relay = new NetworkBuilder()
        .AddContact("a", "b", March).AddContact("b", "c", March.AddDays(1)).AddContact("c", "d", March.AddDays(2))
        .AddContact("d", "e", March.AddDays(3)).AddContact("c", "x", March).Build();

    /// <summary>Contacts at the times 0 to 99.</summary>
    private static readonly Network Hundred =
        Enumerable.Range(0, 100).Aggregate(new NetworkBuilder(), (builder, time) => builder.AddContact("a", "b", time)).Build();

    private static string Reached(string source, LocateOptions options) =>
        string.Concat(Outbreak.Spread(Relay, options with { Parameters = Certain }, [source]).Cases.Select(Relay.NameOf));

    private static LocateOptions Times(string? start, double? asOf, double? length, string? steps) => new()
    {
        Start = start?.Split("..").Select(double.Parse).ToArray() is { } ends ? new TimeRange(ends[0], ends[^1]) : null,
        AsOf = asOf is double time ? new Moment(time) : null,
        StepLength = length,
        Parameters = steps is null ? Certain : Certain.With("steps", ParameterValue.Parse(steps)),
    };

    [Fact]
    public void A_contagion_follows_contacts_only_forwards_in_time()
    {
        Assert.Equal("abcde", Reached("a", new()));
        Assert.Equal("de", Reached("e", new()));
        Assert.Equal("bcd", Reached("b", new() { Start = March.AddDays(1), AsOf = March.AddDays(3) }));
        Assert.Equal("bcx", Reached("c", new() { AsOf = March.AddDays(2), StepLength = 0.5 }));
    }

    [Fact]
    public void Onsets_are_on_the_clock_of_the_log()
    {
        Snapshot snapshot = Outbreak.Simulate(Relay, ContagionModel.Sir, Certain, ["a"], cancellation: TestContext.Current.CancellationToken).ToSnapshot(onsets: true);
        Assert.True(snapshot.OnsetsAreDates);
        Assert.Equal(Enumerable.Range(March.DayNumber, 5).Select(day => (double)day), snapshot.Onsets.Values);
    }

    [Theory]
    [InlineData(null, null, null, null, false, "steps of 3, from 0 until 102")]
    [InlineData(null, null, null, null, true, "steps of 3, from a start between 0 and 99 until 102")]
    [InlineData(null, null, null, "10", false, "steps of 10, from 0 until 100")]
    [InlineData(null, null, 5.0, "4", false, "steps of 5, from 0 until 20")]
    [InlineData(null, null, 5.0, "4", true, "steps of 5, from 80 until 100")]
    [InlineData(null, 50.0, 5.0, "2..4", false, "steps of 5, from a start between 30 and 40 until 50")]
    [InlineData("10..30", 50.0, 5.0, null, false, "steps of 5, from a start between 10 and 30 until 50")]
    [InlineData("10..30", null, 5.0, "4", false, "steps of 5, from a start between 10 and 30")]
    [InlineData("10", null, 5.0, "2..4", true, "steps of 5, from 10")]
    public void Times_that_are_not_given_are_chosen(
        string? start, double? asOf, double? length, string? steps, bool looksBack, string expected) =>
        Assert.Equal(expected, Timeline.For(Hundred, Times(start, asOf, length, steps), looksBack)!.Describe());

    [Theory]
    [InlineData("500", null, 5.0, "4", "No contact falls")]
    [InlineData(null, -3.0, null, null, "not before the snapshot")]
    [InlineData("10", 50.0, 5.0, "4", "but steps is 4")]
    [InlineData("10", 50.0, 5.0, "2..4", "fix the steps")]
    public void Times_that_cannot_be_are_refused(string? start, double? asOf, double? length, string? steps, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Outbreak.Spread(Hundred, Times(start, asOf, length, steps), cancellation: TestContext.Current.CancellationToken)).Message);

    [Fact]
    public void On_a_static_network_a_start_puts_the_onsets_on_the_calendar()
    {
        var options = new LocateOptions { Parameters = Certain, Start = March, AsOf = March.AddDays(14), StepLength = 7 };
        Outbreak outbreak = Outbreak.Spread(Relay.WithoutTimes(), options, ["a"], TestContext.Current.CancellationToken);
        Assert.Equal([March.DayNumber, March.DayNumber + 7, March.DayNumber + 14], outbreak.Cases.Select(node => outbreak.OnsetOf(node)));
    }

    [Fact]
    public void Delays_are_in_the_onsets_unit_and_an_onset_after_the_snapshot_is_not_known()
    {
        var options = new LocateOptions
        {
            Parameters = Parameters.Unknown.With("p", 1).With("steps", 9),
            StepLength = 2,
            Delays = new Delays { Latent = Delay.Exactly(4), Infectious = Delay.Exactly(6), Onset = Delay.Exactly(6) },
        };

        // The nodes are reached after 0, 1, 4 and 7 steps, and the source was infected two steps before the start.
        Outbreak outbreak = Outbreak.Spread(Support.Graphs.Parse("0-1 1-2 2-3 3-4"), options, ["0"], TestContext.Current.CancellationToken);
        Assert.Equal([2, 8, 14, null], outbreak.Cases.Select(outbreak.OnsetOf));
        Assert.Equal("RRRI", string.Concat(outbreak.Cases.Select(node => $"{outbreak.StateOf(node)}"[0])));
    }

    [Fact]
    public void The_prior_of_p_allows_for_the_rows_of_a_meeting() =>
        Assert.Equal(["p = 0..0.05", "q = 0..1"], Simulator.For(Hundred, new LocateOptions { StepLength = 20 }).Parameters.AssumedPriors);

    [Fact]
    public void A_chosen_step_is_short_beside_the_infectious_period() => Assert.Equal(
        1, Timeline.For(Hundred, new LocateOptions { Delays = new Delays { Infectious = Delay.Gamma(3, 1) } }, false)!.Steps.Length);

    [Theory]
    [InlineData("iss", "alpha", "Delays are for")]
    [InlineData("si", "p", "Nobody recovers")]
    [InlineData("sir", "q", "Give one of them")]
    public void An_infectious_period_that_does_not_fit_is_refused(string model, string chance, string cause)
    {
        var options = new LocateOptions
        {
            Model = ContagionModel.BuiltIn.Single(each => each.Name == model),
            Parameters = Parameters.Unknown.With(chance, 0.5),
            Delays = new Delays { Infectious = Delay.Exactly(2) },
        };
        Assert.Contains(cause, Assert.Throws<InputException>(() => Outbreak.Spread(Relay, options, cancellation: TestContext.Current.CancellationToken)).Message);
    }

    [Theory]
    [InlineData("avg-top-k")]
    [InlineData("aucdf")]
    [InlineData("naive-bayes")]
    [InlineData("soft-margin")]
    public void The_simulation_methods_find_the_sources_that_time_allows(string method)
    {
        var options = new LocateOptions { Method = SourceEstimators.Named(method), Runs = 2000 };
        LocateResult result = SourceLocator.Locate(Snapshot.Of(Relay, ["a", "b", "c", "d", "e"]), options with { Start = March, Parameters = Certain }, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(["a", "b"], result.Ranking.Where(entry => entry.Rank == 1).Select(entry => entry.Node));
        Assert.Contains("The runs follow the contacts in steps of 1 day, from 2024-03-01 until 2024-03-05.", result.Notes);
    }

    [Fact]
    public void A_static_method_sums_the_log_up_to_the_snapshot_and_says_so()
    {
        var options = new LocateOptions { Method = SourceEstimators.Named("degree"), AsOf = March.AddDays(1) };
        LocateResult result = SourceLocator.Locate(Snapshot.Of(Relay, ["a", "b", "c"]), options, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal(["a", "b"], result.Ranking.Where(entry => entry.Rank == 1).Select(entry => entry.Node));
        Assert.Contains(result.Notes, note => note.Contains("sums the log from 2024-03-01 until 2024-03-02"));
    }

    [Fact]
    public void An_evaluation_tells_the_methods_the_times_unless_they_are_withheld()
    {
        var options = new EvaluationOptions { Locate = Times("10", null, 5, "4") };
        Outbreak outbreak = Outbreak.Spread(Hundred, options.Locate, cancellation: TestContext.Current.CancellationToken);
        string Told(EvaluationOptions each) =>
            ToldTimes.Tell(each, each.Assumed(), outbreak) is var told ? $"{told.Start}|{told.AsOf}|{told.StepLength}|{told.Parameters}" : "";
        Assert.Equal("10|30|5|p=1 q=0 steps=4", Told(options));
        Assert.Equal("|30|5|p=1 q=0", Told(options with { WithholdsStart = true }));
        Assert.Equal("|30||", Told(options with { WithholdsStart = true, AssumedParameters = Parameters.Unknown }));
    }
}
