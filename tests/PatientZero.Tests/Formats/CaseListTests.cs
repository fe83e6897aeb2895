using PatientZero.Formats;
using PatientZero.Tests.Support;
using static PatientZero.Tests.Formats.Files;

namespace PatientZero.Tests.Formats;

public sealed class CaseListTests
{
    private static readonly Network Letters = Graphs.Parse("a-b b-c c-d");

    private static string Read(string text, Network? network = null, SnapshotReadOptions? options = null) =>
        SnapshotFile.Load(Source(text), network ?? Letters, options).Snapshot.Spell();

    [Theory]
    [InlineData("a\nb\n", "++SS")]
    [InlineData("# cases\r\n  a \r\n\r\nb\r\na", "++SS")]
    [InlineData("a, b, d", "++S+")]
    [InlineData("a b\n", "++SS")]
    [InlineData("infected\na\nb\n", "++SS")]
    [InlineData("Cases up to May\n\nCase ID\na\nb\n", "++SS")]
    [InlineData("Cases up to May\n\na\nb\n", "++SS")]
    [InlineData("\"\",\"x\"\n\"1\",\"a\"\n\"2\",\"b\"\n", "++SS")]
    [InlineData("\"x\"\n\"1\" \"a\"\n\"2\" \"b\"\n", "++SS")]
    [InlineData(",0\n0,a\n1,b\n", "++SS")]
    [InlineData("node,state\na,I\nb,r\nc,?\nd,E\n", "IR?E")]
    [InlineData("Status;ID\nInfected;a\nrecovered;b\nhealthy;c\nNA;d\n", "IRS?")]
    [InlineData(",state\na,I\nb,S\n", "ISSS")]
    [InlineData("id,case\na,1\nb,0\nc,1.0\n", "+S+S")]
    [InlineData("case,infected\na,TRUE\nb,no\n", "+SSS")]
    [InlineData("name\till\na\tx\nb\t\n", "+SSS")]
    [InlineData("node,state\na,I\nb,\n", "I?SS")]
    [InlineData("id,infected,recovered\na,yes,yes\nb,yes,no\nc,no,no\n", "R+SS")]
    [InlineData("id,name,sex,status\n1,a,F,I\n2,b,F,R\nTotal,,,\n", "IRSS")]
    [InlineData("who,phase\na,I\nb,S\n", "ISSS")]
    [InlineData("a I\nb R\n", "IRSS")]
    [InlineData("a,yes\nb,no\n", "+SSS")]
    [InlineData("a,3\nb,5\n", "++SS 0 2")]
    [InlineData("node;onset\na;1,5\nb;4\nc;\n", "+++S 0 2.5")]
    [InlineData("node,onset\na,1\nb,4\nc,\nd,NA\n", "++SS 0 3")]
    [InlineData("node,state,onset\na,I,-1\nb,I,2\nc,S,never\n", "IISS 0 3")]
    [InlineData("node  state  onset  infector\na     R          0\nb     I          1  a\n", "RISS 0 1")]
    [InlineData("[\"a\",\"b\"]", "++SS")]
    [InlineData("{\"a\":\"I\",\"b\":\"R\"}", "IRSS")]
    [InlineData("{\"steps\":2,\"nodes\":[{\"node\":\"a\",\"state\":\"R\",\"onset\":0},{\"node\":\"b\",\"state\":\"I\",\"onset\":null}]}", "RISS 0")]
    public void An_ordinary_list_reads_like_a_clean_one(string text, string expected) => Assert.Equal(expected, Read(text));

    [Theory]
    [InlineData("1\n2\n", "S++S")]
    [InlineData("0\n1\n", "++SS")]
    [InlineData("0 1 2\n", "+++S")]
    [InlineData("patients\n2\n3\n", "SS++")]
    [InlineData("0,1\n2,0\n3,1\n", "+SS+")]
    [InlineData(",id\n0,2\n1,3\n", "SS++")]
    [InlineData("\"\",\"x\"\n\"1\",0\n\"2\",3\n", "+SS+")]
    [InlineData("Rows:,2\n\nnode,state\n0,I\n1,R\n", "IRSS")]
    public void Numbers_are_names_and_row_numbers_are_not(string text, string expected) => Assert.Equal(expected, Read(text, Graphs.Parse("0-1 1-2 2-3")));

    [Theory]
    [InlineData("2024-02-28", "2024-03-01")]
    [InlineData("2024/2/28", "2024.03.01")]
    [InlineData("20240228", "20240301")]
    [InlineData("28/02/2024", "01/03/2024")]
    [InlineData("2/28/24", "3/1/24")]
    [InlineData("28.02.2024", "1.3.2024")]
    [InlineData("28-Feb-24", "01MAR2024")]
    [InlineData("\"Wednesday, February 28th, 2024\"", "1. März 2024")]
    [InlineData("2024年2月28日", "2024年3月1日")]
    [InlineData("2024-02-28T23:00:00Z", "2024-03-02 01:00:00.000+02:00")]
    [InlineData("2/28/2024 1:30 PM", "3/1/2024 13:30")]
    [InlineData("45350", "45352")]
    public void Dates_two_days_apart_are_so_however_written(string first, string second) => Assert.Equal("++SS 0 2", Read($"node,onset\na,{first}\nb,{second}\n"));

    [Theory]
    [InlineData("node,onset\na,01/02/2024\nb,03/02/2024\n", "line 2: The date '01/02/2024' could be 1 February 2024 or 2 January 2024. Say which with --date-order")]
    [InlineData("node,onset\na,25/02/2024\nb,02/26/2024\n", "different orders")]
    [InlineData("node,onset\na,2024-02-30\n", "line 2: The onset '2024-02-30' is neither")]
    [InlineData("node,onset\na,2024-02-03\nb,7\n", "line 3: The onset '7' is a number")]
    [InlineData("node,state\na,I\nb,I\na,S\n", "line 4: The node 'a' has two different states")]
    [InlineData("node,onset\na,1\na,2\n", "two different onsets")]
    [InlineData("node,state\na,I\nb,suspected\n", "line 3: The state 'suspected'")]
    [InlineData("node,state\na,1\nb,2\n", "--states")]
    [InlineData("node,vaccinated\na,yes\nb,no\n", "--state-column")]
    [InlineData("node,state\na,S\n", "no case")]
    [InlineData("node\n", "no case")]
    [InlineData("A\nB\n", "'A' (did you mean 'a'?)")]
    [InlineData("a b\nb c\nc d\n", "network comes first")]
    [InlineData("source,target\na,b\nb,c\n", "network comes first")]
    [InlineData("graph { a -- b }", "network comes first")]
    public void A_doubtful_list_is_refused_with_the_cause(string text, string cause) => AssertRefused(cause, () => Read(text));

    [Fact]
    public void Options_settle_what_the_content_cannot()
    {
        const string Dated = "node,onset\na,01/02/2024\nb,03/02/2024\n";
        Assert.Equal("++SS 0 2", Read(Dated, options: new() { DateOrder = DateOrder.DayFirst }));
        Assert.Equal("++SS 0 60", Read(Dated, options: new() { DateOrder = DateOrder.MonthFirst }));
        Assert.Equal("++??", Read(Dated, options: new() { OnsetColumn = "none", Unlisted = NodeState.Unobserved }));
        var states = new Dictionary<string, NodeState> { ["2"] = NodeState.Recovered, ["Blank"] = NodeState.Exposed };
        Assert.Equal("RESS", Read("p,q,r\nc,a,2\nd,b,\n", options: new() { NodeColumn = "q", StateColumn = "r", States = states }));
    }

    [Fact]
    public void Names_with_separators_or_marks_match_whole()
    {
        Network network = new NetworkBuilder().AddEdge("Hong Kong", "Korea, South").AddEdge("#tag", "NA").AddEdge("case", "Hong").Build();
        Assert.Equal("++S+++", Read("NA\n#tag\n# a remark\ncase\nHong Kong\nKorea, South\n", network));
    }

    [Fact]
    public void Unknown_cases_are_kept_and_reported_with_near_matches()
    {
        Network network = new NetworkBuilder().AddEdge("007", "8").AddEdge("José Li", "Canada").Build();
        (Snapshot snapshot, Reading reading) = SnapshotFile.Load(Source("007\n7\n8.0\njose  li\nCandaa\nzed\n"), network);
        Assert.Equal(["7", "8.0", "jose  li", "Candaa", "zed"], snapshot.MissingCases);
        AssertNoted("'7' (did you mean '007'?), '8.0' (did you mean '8'?), 'jose  li' (did you mean 'José Li'?), 'Candaa' (did you mean 'Canada'?), 'zed'", reading);
    }

    [Fact]
    public void Cases_and_priors_may_go_by_labels_or_by_ids()
    {
        Network network = Load("<gexf><graph><nodes><node id='0' label='z'/><node id='1' label='y'/><node id='2' label='x'/></nodes>"
            + "<edges><edge source='0' target='1' weight='3'/></edges></graph></gexf>", "weight").Network;
        Assert.Equal("+SS", Read("0\n", network));
        Snapshot snapshot = SnapshotFile.Load(Source("z\n"), network).Snapshot;
        Assert.Equal(("x|y-z=3", 2), (snapshot.Network.Spell(), snapshot.Cases.Single()));
        Assert.Equal(5, PriorFile.Load(Source("0,5\n1,1\n"), snapshot.Network, new SnapshotReadOptions()).Prior.Weights!["z"]);
    }

    [Theory]
    [InlineData("a 0.5\nb 2\n")]
    [InlineData("Weight;Node\n0,5;a\n2;b\n")]
    [InlineData(",person,exposure\n0,a,0.5\n1,b,2\n")]
    [InlineData("node,rank,score,probability\nb,1,-3,2\na,2,-4,0.5\n")]
    [InlineData("{\"method\":\"posterior\",\"ranking\":[{\"node\":\"b\",\"rank\":1,\"probability\":2},{\"node\":\"a\",\"rank\":2,\"probability\":0.5}]}")]
    public void A_prior_is_a_node_and_a_weight(string text) =>
        Assert.Equal(new Dictionary<string, double> { ["a"] = 0.5, ["b"] = 2 }, PriorFile.Load(Source(text), Letters, new SnapshotReadOptions()).Prior.Weights);

    [Theory]
    [InlineData("a,-1\n", "negative")]
    [InlineData("a,0\n", "Every weight is 0")]
    [InlineData("a\nb\n", "weight is missing")]
    [InlineData("a,1\na,2\n", "two different weights")]
    [InlineData("node,weight\nz,1\n", "None of the prior's nodes")]
    [InlineData("node,rank,score,probability\na,1,0.4,\n", "no probabilities")]
    public void A_bad_prior_is_refused(string text, string cause) => AssertRefused(cause, () => PriorFile.Load(Source(text), Letters, new SnapshotReadOptions()));
}
