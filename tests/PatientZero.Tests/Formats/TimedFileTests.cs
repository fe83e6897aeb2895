using PatientZero.Formats;
using static PatientZero.Tests.Formats.Files;

namespace PatientZero.Tests.Formats;

public sealed class TimedFileTests
{
    private const string Dated = "date,from,to\n2025-03-01,a,b\n2025-03-09,b,c\n";

    private static LoadedNetwork Timed(string text, string times, NetworkReadOptions? options = null) =>
        NetworkFile.Load(Source(text), (options ?? new()) with { Times = times });

    [Theory]
    [InlineData("time,source,target\n5,a,b\n2.5,b,a\n7,b,c\n", "time", "a-b 2.5 5|b-c 7")]
    [InlineData("wer;wen;wann\na;b;2,5\nb;c;7\n", "wann", "a-b 2.5|b-c 7")]
    [InlineData("20 1 2\n40 2 3\n", "1", "1-2 20|2-3 40")]
    [InlineData("20 1 2\n40 2 3\n", "time", "1-2 20|2-3 40")]
    [InlineData("1 2 1217567877\n2 3 1217573801\n", "3", "1-2 1217567877|2-3 1217573801")]
    [InlineData("% sym\n1 2 1 50\n2 3 1 60\n", "4", "1-2 50|2-3 60")]
    [InlineData("from,to,start,end\na,b,1,4\nb,c,2,\n", "start,end", "a-b 1..4|b-c 2..4")]
    [InlineData("from,to,start,end\na,b,1,4\n", "start", "a-b 1..4")]
    [InlineData("from,to,start,end\na,b,1,4\n", "start,none", "a-b 1")]
    [InlineData("from,to,id1,id2\n1,4,a,b\n", "from,to", "a-b 1..4")]
    [InlineData("from,to,t,duration\na,b,10,5\n", "t,duration", "a-b 10..15")]
    [InlineData("from,to,at,Duration (min)\na,b,2025-03-01 10:00,90\n", "at,4",
        "a-b 2025-03-01T10:00:00..2025-03-01T11:30:00")]
    [InlineData("day,clock,from,to\n2025-03-01,2:30 PM,a,b\n", "day,clock", "a-b 2025-03-01T14:30:00")]
    [InlineData("2025-03-01 10:00 a b\n2025-03-01 11:00 a b\n", "1", "a-b 2025-03-01T10:00:00 2025-03-01T11:00:00")]
    [InlineData("from,to,at\na,b,2025-03-01T01:00:00+02:00\n", "at", "a-b 2025-02-28T23:00:00")]
    [InlineData("from,to,at\na,b,12/03/2025\nb,c,13/03/2025\n", "at", "a-b 2025-03-12|b-c 2025-03-13")]
    [InlineData("from,to,at\na,b,20250312\n", "at", "a-b 2025-03-12")]
    [InlineData("case,contacts,at\nK1,K2;K3,4\nK2,unknown,\n", "at", "K1-K2 4|K1-K3 4")]
    [InlineData("{\"links\":[{\"source\":\"a\",\"target\":\"b\",\"t\":3},{\"source\":\"a\",\"target\":\"b\",\"t\":1}]}",
        "t", "a-b 1 3")]
    [InlineData("graph { a -- b [day=\"2025-03-01\"] }", "day", "a-b 2025-03-01")]
    [InlineData(
        "<gexf><graph><edges><edge source='a' target='b' start='1' end='2'/><edge source='b' target='c'><spells><spell "
            + "start='3' end='4'/><spell start='6' end='8'/></spells></edge></edges></graph></gexf>", "start",
            "a-b 1..2|b-c 3..4 6..8")]
    public void Contacts_are_instants_or_intervals_in_numbers_or_dates(string text, string times, string expected) =>
        Assert.Equal(expected, Timed(text, times).Network.SpellContacts());

    [Fact]
    public void Contacts_keep_their_weights_and_directions()
    {
        Network network = Timed("t,from,to,n\n1,b,a,2\n1,a,b,3\n", "t", new() { Weights = "n", Directed = true })
            .Network;
        Assert.Equal("a-b 1*3|b-a 1*2", network.SpellContacts());
    }

    [Fact]
    public void A_date_far_down_a_log_settles_the_order_of_all()
    {
        string text =
            $"at,from,to\n{string.Concat(Enumerable.Repeat("03/12/2025 10:00,a,b\n", 1500))}03/13/2025 10:00,a,b\n";
        Assert.Equal("2025-03-12T10:00:00", Timed(text, "at").Network.Log!.Clock is var clock
            ? clock.At(clock.First).ToString() : "");
    }

    [Theory]
    [InlineData("from,to,at\na,b,1\n", "when", "no column 'when' for --times")]
    [InlineData("from,to,at\na,b,1\nb,c,\n", "at", "line 3: The contact has no time")]
    [InlineData("from,to,at\na,b,1\nb,c,2\nb,c,2025-01-01\n", "at", "line 4: The time '2025-01-01' is a date")]
    [InlineData("from,to,at\na,b,2025-01-01\nb,c,2025-02-30\n", "at", "line 3: The time '2025-02-30' is neither")]
    [InlineData("from,to,at\na,b,01/02/2025\nb,c,02/02/2025\n", "at", "--date-order")]
    [InlineData("from,to,at\na,b,25/02/2025\nb,c,02/26/2025\n", "at", "different orders")]
    [InlineData("from,to,at\na,b,2025-01-01\nb,c,1900-01-01\n", "at", "line 3: The date '1900-01-01'")]
    [InlineData("from,to,at\na,b,10:00\n", "at", "has no date")]
    [InlineData("from,to,start,end\na,b,5,4\n", "start,end", "line 2: The contact ends at 4, before it begins at 5")]
    [InlineData("from,to,at,duration\na,b,2025-01-01,4\n", "at,duration", "The unit of 'duration'")]
    [InlineData("*Vertices 2\n*Edges\n1 2\n", "time", "has no times")]
    [InlineData("graph { a -- b }", "time", "No edge has the attribute 'time'")]
    public void A_log_that_cannot_be_followed_is_refused_with_the_cause(string text, string times, string cause) =>
        AssertRefused(cause, () => Timed(text, times));

    [Theory]
    [InlineData(Dated, "--times date")]
    [InlineData("from,to,last seen\na,b,2025-03-01\n", "--times 'last seen'")]
    [InlineData("20 1 2\n40 2 3\n60 1 2\n", "--times 1")]
    public void A_log_that_is_summed_says_so(string text, string note)
    {
        Assert.False(Load(text).Network.IsTimed);
        AssertNoted(note, Load(text).Reading);
    }

    [Theory]
    [InlineData(Dated, "a,3\nb,4\n", "The onsets are numbers, but the times of the contacts are dates")]
    [InlineData(Dated, "a,2024-03-02\nb,2024-03-04\n", "must share a clock")]
    [InlineData(Dated, "a,2026-03-02\n", "must share a clock")]
    [InlineData("date,from,to\n1700000000,a,b\n1700090000,b,c\n", "a,3\nb,4\n", "one unit and from one zero")]
    public void Onsets_on_another_clock_are_refused(string log, string cases, string cause) =>
        AssertRefused(cause, () => SnapshotFile.Load(Source(cases), Timed(log, "date").Network));

    [Theory]
    [InlineData("node,time,result\na,2025-03-02,negative\na,2025-03-05,positive\n")]
    [InlineData("a,2025-03-02,0\na,2025-03-05,1\n")]
    [InlineData("Result;Reported;Swab "
        + "date;Patient\n-;2025-03-04;2025-03-02;a\n+;2025-03-06;2025-03-05;a\ninvalid;2025-03-06;2025-03-05;b\n")]
    [InlineData("id,date,pcr\na,2025-03-02,Not "
        + "detected\na,2025-03-05,Detected\nzed,2025-03-05,Detected\nb,1900-01-01,Detected\n")]
    public void Tests_are_a_node_a_time_and_a_result(string text) => Assert.Equal(
        [new TestResult("a", new DateOnly(2025, 3, 2), false), new TestResult("a", new DateOnly(2025, 3, 5), true)],
        TestFile.Load(Source(text), Timed(Dated, "date").Network, null).Tests);

    [Theory]
    [InlineData("\"Ann Lee\nsecond line\"")]
    [InlineData("\"x\ny;z\ny;z\ny;z\ny;z\ny;z\ny; \"\"z\"\"\"")]
    public void Line_breaks_in_a_quoted_cell_do_not_choose_the_separator(string cell)
    {
        Network network = Timed("from,to,day\nAnn Lee,Bo Li,1\nBo Li,Cy Wu,2\n", "day").Network;
        string text = $"node,time,result\n{cell},1,negative\nBo Li,2,positive\n";
        Assert.Equal("Bo Li", Assert.Single(TestFile.Load(Source(text), network, null).Tests).Node);
    }

    [Theory]
    [InlineData("node,time,result\na,2,positive\n", "The tests are numbers")]
    [InlineData("node,time,result\na,2025-03-02,positive\nb,2025-03-02,weak\n", "line 3: The result 'weak'")]
    [InlineData("node,result\na,positive\n", "three cells")]
    [InlineData("node,time,result\nzed,2025-03-02,positive\n", "None of the tested nodes")]
    public void Bad_tests_are_refused(string text, string cause) =>
        AssertRefused(cause, () => TestFile.Load(Source(text), Timed(Dated, "date").Network, null));
}
