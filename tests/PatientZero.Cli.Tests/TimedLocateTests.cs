using System.Text.Json;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests;

/// <summary>A chain a, b, c, d, e with one contact a day, in which c is not reported.</summary>
public sealed class TimedLocateTests : IDisposable
{
    private static readonly string[] Clock = ["--times", "day", "--start", "2026-03-01", "--step-length", "1"];
    private static readonly string[] Certain = ["-p", "1", "-q", "0", "--missed", "0.2", "--strict", "--directed"];
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_says_when_it_began_who_infected_whom_and_who_is_unreported()
    {
        JsonElement result = Locate([.. Certain, "--format", "json"]).Json[0];
        Assert.Equal(Math.Log(Math.Pow(0.8, 4) * 0.2), result.GetProperty("ranking")[0].GetProperty("score").GetDouble(), 9);
        Assert.StartsWith("2026-03-01", result.GetProperty("start").GetProperty("mean").GetString(), StringComparison.Ordinal);
        Assert.Equal("""[{"node":"c","probability":1}]""", result.GetProperty("unreported").GetRawText());
        IEnumerable<string> links =
            from infection in result.GetProperty("infections").EnumerateArray()
            from infector in infection.GetProperty("infectors").EnumerateArray()
            select $"{infector.GetProperty("node")}>{infection.GetProperty("node")}";
        Assert.Equal(["a>b", "b>c", "c>d", "d>e"], links);
    }

    [Fact]
    public void Csv_says_the_same()
    {
        string[] lines = Locate([.. Certain, "--format", "csv"]).Succeeded().Out.Split('\n');
        Dictionary<string, string> row =
            lines[0].Split(',').Zip(lines.Single(line => line.StartsWith("c,", StringComparison.Ordinal)).Split(',')).ToDictionary();
        Assert.Equal(("false", "1", "b"), (row["reported"], row["infected_probability"], row["infector"]));
        Assert.StartsWith("2026-03-01", row["outbreak_start"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_file_states_delays_as_the_options_do()
    {
        string sir = File.ReadAllText(Repository.PathOf("examples/models/sir.yaml"));
        string model = _folder.Write("slow.yaml", sir + "infectious: gamma(2,1)\n");
        string Ranking(params string[] options) => Locate(["-p", "0.6", "--missed", "0.2", "--strict", "--format", "json", .. options])
            .Json[0].GetProperty("ranking").GetRawText();
        Assert.Equal(Ranking("--infectious", "gamma(2,1)"), Ranking("--model", model));
        Assert.NotEqual(Ranking("--infectious", "gamma(9,1)"), Ranking("--model", model));
    }

    [Fact]
    public void Given_parameters_do_not_hide_a_gap_in_the_records()
    {
        JsonElement result = Locate(["-p", "0.9", "-q", "0.1", "--format", "json"]).Json[0];
        Assert.InRange(result.GetProperty("strictWeight").GetDouble(), 0, 0.01);
        Assert.Equal("c", result.GetProperty("unreported")[0].GetProperty("node").GetString());
    }

    private ToolRun Locate(string[] options)
    {
        string log = _folder.Write("log.csv", "from,to,day\na,b,2026-03-01\nb,c,2026-03-02\nc,d,2026-03-03\nd,e,2026-03-04\n");
        return ToolRun.Of(["locate", log, _folder.Write("cases.csv", "node\na\nb\nd\ne\n"), .. Clock, .. options]);
    }
}
