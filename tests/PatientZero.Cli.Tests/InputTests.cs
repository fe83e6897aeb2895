using System.Diagnostics;
using System.Text.Json;
using System.Xml.Linq;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests;

public sealed class InputTests : IDisposable
{
    private static readonly string[] AwkwardNames = ["=1+1", "'@a", "-2", "Hong Kong", "#tag", "say \"a\", b", "\u001b[31mred", "two\r\nlines", " padded ", "<b>&amp;", "NA", "node"];
    private static readonly string[] Certain = ["-p", "1", "-q", "0", "--steps", "20"];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Info_says_how_the_files_were_read()
    {
        string network = _folder.Write("net", "Title\n\nFrom;To;Hours\na;b;1,5\nb;a;1\nc;c;1\nd;e;2\n"), cases = _folder.Write("cases", "id,date\na,2024-03-01\nB,2024-03-04\n");
        ToolRun run = ToolRun.Of("info", network, cases, "--format", "json");
        JsonElement info = run.Json.Single();
        string[] fields = ["nodes", "edges", "components", "selfLoopsDropped", "repeatedEdgesMerged", "format", "encoding", "separator", "headerLine"];
        Assert.Equal("5 2 3 1 1 edge-list utf-8 semicolon 3", string.Join(' ', fields.Select(info.GetProperty)));
        Assert.Equal("2024-03-04", info.GetProperty("snapshot").GetProperty("lastOnset").GetString());
        Assert.Contains("--weights Hours", run.Error, StringComparison.Ordinal);
        Assert.Contains("'B' (did you mean 'b'?)", run.Error, StringComparison.Ordinal);
        Assert.Equal(3, ToolRun.Of("info", network, "--directed", "--format", "json").Json.Single().GetProperty("edges").GetInt32());
        Assert.Matches(@"max weight +2\.5\n", ToolRun.Of("info", network, "--weights", "hours").Succeeded().Out);
        Assert.StartsWith("nodes,edges,components,", ToolRun.Of("info", network, "--format", "csv").Succeeded().Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Locate_says_how_each_file_was_read_on_the_terminal_in_JSON_and_in_the_report()
    {
        const string Summary = "table; node = id, onset = began_ill; 3 rows, 3 cases, 2 onsets";
        string network = _folder.Write("net", "from,to\na,b\nb,c\n"), report = _folder.PathOf("r.html");
        string cases = _folder.Write("cases", "id,began_ill\na,2025-01-02\nb,2025-01-01\nc,1900-01-01\n");
        ToolRun run = ToolRun.Of("locate", network, cases, "--format", "json", "--report", report);
        Assert.Contains($"read: {network}: edge-list; source = from, target = to; 2 rows", run.Error, StringComparison.Ordinal);
        Assert.Contains($"read: {cases}: {Summary}\n", run.Error, StringComparison.Ordinal);
        Assert.Equal(Summary, run.Json.Single().GetProperty("inputs")[1].GetProperty("summary").GetString());
        Assert.Contains("1900-01-01", File.ReadAllText(report), StringComparison.Ordinal);
        Assert.Contains("began_ill", File.ReadAllText(report), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--start", "2", "dates")]
    [InlineData("--start", "soon", "neither a number nor a date")]
    [InlineData("--start", "2025-01-03..2025-01-01", "must run forwards")]
    [InlineData("--as-of", "02/01/2025", "could be two dates")]
    public void A_time_that_is_not_on_the_clock_of_the_log_is_refused(string option, string time, string cause)
    {
        string log = _folder.Write("log", "date,from,to\n2025-01-01,a,b\n2025-01-03,b,c\n");
        ToolRun.Of("locate", log, _folder.Write("cases", "a\nb\n"), "--times", "date", option, time).AssertRefused(cause);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    [InlineData("json")]
    public void What_generate_and_simulate_write_reads_back(string format)
    {
        string sparse = _folder.Write("sparse", ToolRun.Of("generate", "random", "--nodes", "50", "--mean-degree", "1", "--format", format).Succeeded().Out);
        Assert.Equal(50, ToolRun.Of("info", sparse, "--format", "json").Json.Single().GetProperty("nodes").GetInt32());

        string network = AwkwardNetwork(), written = ToolRun.Of(["simulate", network, .. Certain, "--format", format]).Succeeded().Out;
        Assert.DoesNotContain('\u001b', written);
        Snapshot snapshot = SnapshotFile.Read(_folder.Write("cases", written), NetworkFile.Read(network));
        Assert.Empty(snapshot.MissingCases);
        Assert.Equal(AwkwardNames.Length, snapshot.Onsets.Count);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    public void A_ranking_reads_back_as_a_prior(string format)
    {
        string network = AwkwardNetwork();
        string[] locate = ["locate", network, _folder.Write("cases", JsonSerializer.Serialize(AwkwardNames)), "-p", "0.8", "-q", "0.1", "--steps", "14"];
        string prior = _folder.Write("prior", ToolRun.Of([.. locate, "--format", format]).Succeeded().Out);
        Assert.Equal(AwkwardNames.Order(), Formats.PriorFile.Load(Formats.InputSource.File(prior), NetworkFile.Read(network), new SnapshotReadOptions()).Prior.Weights!.Keys.Order());
        ToolRun.Of([.. locate, "--prior", prior]).Succeeded();
    }

    [Fact]
    public void Annotate_writes_the_ranking_on_the_network()
    {
        string network = _folder.Write("net", "a <b>& 2\n<b>& c 1\nc d 1\n"), cases = _folder.Write("cases", "a\n<b>&\nc\n"), output = _folder.PathOf("out.graphml");
        JsonElement best = ToolRun.Of("locate", network, cases, "--weights", "3", "--annotate", output, "--format", "json").Json.Single().GetProperty("ranking")[0];
        Dictionary<string, string> data = XDocument.Load(output).Descendants().Single(element => (string?)element.Attribute("id") == best.GetProperty("node").GetString())
            .Elements().ToDictionary(element => (string)element.Attribute("key")!, element => element.Value);
        Assert.Equal(("reached", "1", best.GetProperty("probability").GetRawText()), (data["state"], data["rank"], data["probability"]));
        Assert.Equal(NetworkFile.Read(network, new() { Weights = "3" }).Outgoing.Weights, NetworkFile.Read(output, new() { Weights = "weight" }).Outgoing.Weights);
        ToolRun.Of("locate", network, cases, "--annotate", network).AssertRefused("uses it for something else");
        ToolRun.Of("locate", network, cases, cases, "--annotate", output).AssertRefused("takes one snapshot");
    }

    [Theory]
    [InlineData("-")]
    [InlineData("/dev/stdin")]
    public void A_network_may_come_through_a_pipe(string path)
    {
        Assert.SkipWhen(path != "-" && OperatingSystem.IsWindows(), "Windows has no path for a pipe.");
        Process process = ToolRun.Start(["info", path, "--format", "json"]);
        process.StandardInput.Write("graph { a -- b -- c }");
        process.StandardInput.Close();
        Assert.Equal(2, ToolRun.Finish(process).Json.Single().GetProperty("edges").GetInt32());
    }

    private string AwkwardNetwork() =>
        _folder.Write("awkward", JsonSerializer.Serialize(new { edges = AwkwardNames.Zip(AwkwardNames.Skip(1), (source, target) => new { source, target }) }));
}
