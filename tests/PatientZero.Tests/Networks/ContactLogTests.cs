using PatientZero.Networks;

namespace PatientZero.Tests.Networks;

public class ContactLogTests
{
    private static List<StepWeight> Cut(Network network, string from, string to, TimeSteps steps)
    {
        network.TryFind(from, out int a);
        network.TryFind(to, out int b);
        var weights = new List<StepWeight>();
        if (network.Outgoing.Find(a, b) is int arc and >= 0) network.Log!.Cut(arc, steps, weights);
        return weights;
    }

    private static LogClock ClockOf(params Moment[] times) =>
        times.Aggregate(new NetworkBuilder(), (builder, time) => builder.AddContact("a", "b", time)).Build().Log!.Clock;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_step_has_the_weight_that_the_rows_give_it(bool directed)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 400).Select(_ => (
            From: $"{random.Next(6)}", To: $"{random.Next(6)}", Begin: (double)random.Next(100),
            Length: random.Next(2) * random.Next(30), Weight: (double)random.Next(4))).ToArray();
        var builder = new NetworkBuilder(directed);
        foreach (var row in rows) builder.AddInterval(row.From, row.To, row.Begin, row.Begin + row.Length, row.Weight);
        Network network = builder.Build();
        var steps = new TimeSteps(40, 7, 6, End: 80);

        foreach ((string from, string to) in rows.Where(row => row.From != row.To).Select(row => (row.From, row.To)))
        {
            var own = rows.Where(row => (row.From, row.To) == (from, to) || (!directed && (row.To, row.From) == (from, to)));
            var expected = Enumerable.Range(0, 6).Select(step =>
            {
                double low = 40 + (7 * step), high = Math.Min(80, low + 7);
                return (Step: step, Weight: Math.Round(own.Sum(row => row.Weight * (row.Length == 0
                    ? (row.Begin >= low && row.Begin < high ? 1 : 0)
                    : Math.Max(0, Math.Min(high, row.Begin + row.Length) - Math.Max(low, row.Begin)) / 7)), 9));
            });
            Assert.Equal(
                expected.Where(step => step.Weight > 0),
                Cut(network, from, to, steps).Select(step => (step.Step, Math.Round(step.Weight, 9))));
        }
    }

    [Fact]
    public void Hours_on_a_calendar_fall_in_their_own_steps()
    {
        var first = new DateTime(2024, 3, 1, 7, 0, 0);
        var builder = new NetworkBuilder();
        for (int hour = 0; hour < 500; hour++) builder.AddContact("a", "b", first.AddHours(hour));
        Network network = builder.Build();
        TimeSteps steps = TimeSteps.Fit(network.Log!.Clock, null, 1.0 / 24, null, null);

        Assert.Equal(Enumerable.Range(0, 500).Select(hour => new StepWeight(hour, 1)), Cut(network, "b", "a", steps));
        Assert.Equal(1.0 / 24, network.Log.Clock.Tick, 12);
        Assert.Equal("2024-03-01T07:00:00", network.Log.Clock.At(steps.Start).ToString());
        Assert.Equal(500, network.Weight(0, 1));
    }

    [Fact]
    public void What_is_not_given_follows_from_the_rest_or_from_the_log()
    {
        LogClock clock = ClockOf(10, 11, 29);
        Assert.Equal(new TimeSteps(10, 1, 20), TimeSteps.Fit(clock, null, null, null, null));
        Assert.Equal(new TimeSteps(10, 5, 4), TimeSteps.Fit(clock, null, null, 4, null));
        Assert.Equal(new TimeSteps(10, 2, 3), TimeSteps.Fit(clock, null, 2, 3, null));
        Assert.Equal(new TimeSteps(19, 2, 3), TimeSteps.Fit(clock, null, 2, 3, 25));
        Assert.Equal(new TimeSteps(12, 5, 3, End: 25), TimeSteps.Fit(clock, 12, 5, null, 25));
        Assert.Contains("but steps is 9", Assert.Throws<InputException>(() => TimeSteps.Fit(clock, 12, 5, 9, 25)).Message);
        Assert.Contains("not before", Assert.Throws<InputException>(() => TimeSteps.Fit(clock, 40, 5, null, null)).Message);
        Assert.Contains("limit", Assert.Throws<InputException>(() => TimeSteps.Fit(clock, 10, 1e-9, null, null)).Message);
    }

    [Fact]
    public void A_chosen_step_is_round_and_a_multiple_of_the_tick()
    {
        Assert.Equal(8000, StepLengths.Choose(ClockOf(140, 160, 347_640), 347_500));
        var day = new DateTime(2024, 3, 1);
        Assert.Equal(1, StepLengths.Choose(ClockOf(day, day.AddDays(1), day.AddDays(9)), 10));
        Assert.Equal(0.25, StepLengths.Choose(ClockOf(day, day.AddMinutes(1), day.AddDays(9)), 10));
    }

    [Fact]
    public void Clocks_and_kinds_of_edge_cannot_be_mixed()
    {
        Assert.Throws<InputException>(() => ClockOf(1, new DateOnly(2024, 1, 1)));
        Assert.Throws<InputException>(() => ClockOf(1).Read(new DateOnly(2024, 1, 1), "start"));
        Assert.Throws<InputException>(() => new NetworkBuilder().AddEdge("a", "b").AddContact("a", "b", 1));
        Assert.Throws<InputException>(() => new NetworkBuilder().AddContact("a", "b", 1).AddEdge("a", "b"));
        Assert.Throws<InputException>(() => new NetworkBuilder().AddInterval("a", "b", 2, 1));
    }

    [Fact]
    public void A_copy_keeps_the_contacts_of_the_edges_that_it_keeps()
    {
        Network network = new NetworkBuilder().AddContact("a", "b", 1, 2).AddContact("b", "c", 0).Build();
        Network copy = network.Rebuilt(node => $"{9 - node}", (from, _) => from == 0);
        Assert.Equal([new StepWeight(1, 2)], Cut(copy, "9", "8", new TimeSteps(0, 1, 2)));
        Assert.Equal((3, 1), (copy.NodeCount, copy.EdgeCount));
    }

    [Fact]
    public void A_weight_is_kept_unless_the_builder_was_told_to_drop_weights()
    {
        Network network = new NetworkBuilder().AddEdge("b", "c").AddEdge("a", "b", 5).Build();
        Assert.Equal((5, 1), (network.Weight(0, 1), network.Weight(1, 2)));
        Assert.Equal(5, new NetworkBuilder(directed: true).AddEdge("a", "b", 5).Build().Weight(0, 1));
        Assert.False(new NetworkBuilder().AddEdge("a", "b").AddEdge("a", "b").Build().IsWeighted);
        Assert.False(new NetworkBuilder(weighted: false).AddEdge("a", "b", 5).Build().IsWeighted);
    }
}
