using System.Text.Json;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests.Report;

public sealed class ReportBrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Candidates = ".rows tbody bdi";

    private static readonly string[] Example = [Repository.PathOf("examples/contacts.csv"), Repository.PathOf("examples/cases.csv")];
    private static readonly string[] Known = ["-p", "0.45", "-q", "0.3", "--steps", "5"];

    private readonly TemporaryFolder _folder = new();

    private string ReportPath => _folder.PathOf("report.html");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_page_gives_the_same_answer_as_the_json()
    {
        JsonElement json = Locate(Example)[0];
        await using WatchedPage page = await chromium.OpenAsync(ReportPath);
        string[] ranking = Nodes(json.GetProperty("ranking"));
        Assert.Equal(ranking, await page.TextsAsync(Candidates));
        Assert.Equal(ranking[0], (await page.TextsAsync(".headline .node"))[0]);
        Assert.Equal(json.GetProperty("credibleSet").GetProperty("nodes").Deserialize<string[]>(), await page.TextsAsync(".listed bdi"));
        Assert.Equal(5, json.GetProperty("findOutNext").GetArrayLength());
        Assert.Equal(Nodes(json.GetProperty("findOutNext")), await page.TextsAsync(".questions .node"));
        Assert.NotEmpty(await page.TextsAsync(".parameters svg"));
        Assert.Contains(ranking[0], await page.TextsAsync(".tree text"));
        Assert.Contains(await page.TextsAsync(".others td"), cell => cell.StartsWith("jordan", StringComparison.Ordinal));
        Assert.Contains("--report", (await page.TextsAsync(".record pre"))[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Search_hover_click_and_zoom_link_the_drawing_and_the_table()
    {
        string[] ranking = Nodes(Locate([.. Example, .. Known])[0].GetProperty("ranking"));
        await using WatchedPage page = await chromium.OpenAsync(ReportPath);

        await page.PointAtAsync(ranking[1]);
        Assert.StartsWith($"{ranking[1]}\nrank 2, probability", (await page.TextsAsync(".tooltip"))[0], StringComparison.Ordinal);
        await page.Page.Mouse.DownAsync();
        await page.Page.Mouse.UpAsync();
        Assert.Equal([ranking[1]], await page.TextsAsync(".selected bdi"));

        await page.Page.ClickAsync("[data-action=in]");
        Assert.Equal(1.6, await page.EvaluateAsync<double>("explorers[0].drawing.view.zoom"));
        await page.Page.ClickAsync(".rows tbody tr:nth-child(3)");
        Assert.Equal(ranking[2], await page.EvaluateAsync<string>("maps[0].names[explorers[0].drawing.selected]"));

        await page.Page.TypeAsync("[type=search]", "p10");
        Assert.Equal(ranking.Where(name => name.StartsWith("P10", StringComparison.Ordinal)), await page.TextsAsync(Candidates));
        await page.Page.TypeAsync("[type=search]", "nobody");
        Assert.Empty(await page.TextsAsync(Candidates));
    }

    [Fact]
    public async Task Hostile_names_stay_text_and_long_ones_fit_a_phone()
    {
        string[] names = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "\"'><svg onload=alert(2)>", "&amp;", "__proto__", new('w', 70)];
        string[] quoted = [.. names.Select(name => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")];
        string network = _folder.Write("contacts.csv", "source,target\n" + string.Concat(quoted.Zip(quoted[1..], (from, to) => $"{from},{to}\n")));
        Locate([network, _folder.Write("a&b.csv", "node,state\n" + string.Concat(quoted.Select(name => $"{name},I\n")) + "<img src=y>,I\n"), .. Known]);

        await using WatchedPage page = await chromium.OpenAsync(ReportPath, width: 360);
        Assert.Equal(names.Append("<img src=y>").Order(), (await page.TextsAsync(Candidates)).Order());
        await page.PointAtAsync(names[0]);
        Assert.StartsWith(names[0], (await page.TextsAsync(".tooltip"))[0], StringComparison.Ordinal);
        await page.Page.TypeAsync("[type=search]", "</script>");
        Assert.Equal([names[0]], await page.TextsAsync(Candidates));
        Assert.Equal(0, await page.EvaluateAsync<int>("document.querySelectorAll('img, [onload], [onerror]').length"));
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task Five_thousand_cases_take_under_5_MB_and_the_last_can_be_found()
    {
        static string Name(int node) => $"patient-{node:0000}@district-hospital.example";
        Network network = NetworkGenerator.SmallWorld(8000, 5, 0.05, seed: 1);
        string edges = _folder.Write("large.edges", string.Concat(Enumerable.Range(0, 8000).SelectMany(node =>
            network.Neighbours(node).ToArray().Where(other => other > node).Select(other => $"{Name(node)} {Name(other)}\n"))));
        string cases = _folder.Write("large.txt", string.Join('\n', Enumerable.Range(0, 5000).Select(Name)));
        string last = Nodes(Locate([edges, cases, "--method", "degree"])[0].GetProperty("ranking"))[^1];
        Assert.InRange(new FileInfo(ReportPath).Length, 1, 5_000_000);

        await using WatchedPage page = await chromium.OpenAsync(ReportPath);
        Assert.Equal(100, (await page.TextsAsync(Candidates)).Length);
        await page.Page.TypeAsync("[type=search]", last[8..13] + "\n");
        Assert.Equal([last], await page.TextsAsync(".selected bdi"));
    }

    [Fact]
    public async Task Several_snapshots_each_get_a_drawing_and_several_sources_no_probabilities()
    {
        IReadOnlyList<JsonElement> results = Locate([.. Example, Repository.PathOf("examples/outbreak.csv"), "--sources", "2"]);
        await using WatchedPage page = await chromium.OpenAsync(ReportPath);
        Assert.Equal(results.SelectMany(json => json.GetProperty("sources").Deserialize<string[]>()!), await page.TextsAsync(".headline .node"));
        Assert.Equal(2, (await page.TextsAsync("canvas")).Length);
        Assert.DoesNotContain(await page.TextsAsync(".answer, .explorer"), text => text.Contains('%', StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_single_case_still_gets_a_page()
    {
        Locate([_folder.Write("pair.edges", "a b\n"), _folder.Write("one.txt", "a\n"), .. Known]);
        await using WatchedPage page = await chromium.OpenAsync(ReportPath);
        Assert.Equal(["a"], await page.TextsAsync(Candidates));
    }

    [Fact]
    public void A_report_with_nowhere_to_go_or_on_top_of_an_input_is_refused_before_any_work()
    {
        ToolRun.Of(["locate", .. Example, "--report", _folder.PathOf("absent/report.html")]).AssertRefused("its folder does not exist");
        string cases = _folder.Write("cases.txt", "P101\n");
        ToolRun.Of("locate", Example[0], cases, "--report", cases).AssertRefused("uses it for something else");
        Assert.Equal("P101\n", File.ReadAllText(cases));
    }

    private static string[] Nodes(JsonElement rows) => [.. rows.EnumerateArray().Select(row => row.GetProperty("node").GetString()!)];

    private IReadOnlyList<JsonElement> Locate(string[] arguments) => ToolRun.Of(["locate", .. arguments, "--format", "json", "--report", ReportPath]).Json;
}
