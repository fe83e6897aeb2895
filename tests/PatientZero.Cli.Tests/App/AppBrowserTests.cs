using System.Text.Json;
using PatientZero.Cli.Tests.Report;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;
using PuppeteerSharp;

namespace PatientZero.Cli.Tests.App;

public sealed class AppBrowserTests(Chromium chromium, RunningApp app) : IClassFixture<Chromium>, IClassFixture<RunningApp>, IDisposable
{
    private const string Row = "from,to\na,b\nb,c\nc,d\nd,e\n";

    private static readonly WaitForFunctionOptions Patiently = new() { Timeout = 180_000, PollingInterval = 50 };

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_ward_example_runs_by_keyboard_and_its_saved_command_gives_the_saved_table()
    {
        await using WatchedPage page = await chromium.OpenAsync(app.Address);
        await TabToAsync(page, "A hospital ward");
        await page.Page.Keyboard.PressAsync("Enter");
        await SettleAsync(page);
        await TabToAsync(page, "Find the source");
        await page.Page.Keyboard.PressAsync("Enter");
        string leader = await LeaderAsync(page);

        await TabToAsync(page, "Save the report");
        string report = await SaveAsync(page, "report.html"), table = await SaveAsync(page, "ranking.csv");
        Assert.Contains("When it happened", report, StringComparison.Ordinal);
        Assert.StartsWith($"{leader},1,", table.Split('\n')[1], StringComparison.Ordinal);

        string[] command = [.. (await SaveAsync(page, "command.txt")).Trim().Split(' ').Select(word => word.Trim('\''))];
        Assert.Contains("gamma(2,1)", command);
        using var again = new TemporaryFolder();
        foreach (string file in Directory.GetFiles(Repository.PathOf("examples/ward"))) File.Copy(file, again.PathOf(Path.GetFileName(file)));
        ToolRun.In(again.Root, command[1..]).Succeeded();
        Assert.Equal(File.ReadAllText(again.PathOf("ranking.csv")), table);
    }

    [Fact]
    public async Task A_column_corrected_from_the_list_changes_the_answer_and_takes_the_old_one_away()
    {
        await using WatchedPage page = await chromium.OpenAsync(app.Address);
        await DropAsync(page, ("line list.csv", "id,onset,seen\na,1,9\nb,3,7\nc,5,5\nd,7,3\ne,9,1\n"), ("who met.csv", Row));
        Assert.Equal(["Found 5 people and 4 pairs who met.", "Found 5 cases, 5 with an onset."], await page.TextsAsync(".summary"));
        Assert.Equal(["from", "to", "id", "onset"], await page.TextsAsync("th.used bdi"));
        Assert.Equal("a", await RunAsync(page));

        await ChooseAsync(page, "[name=onset-column]", "seen");
        Assert.Empty(await page.TextsAsync("#result"));
        Assert.Equal("e", await RunAsync(page));
    }

    [Fact]
    public async Task Unknown_words_and_unclear_dates_are_settled_from_lists_without_a_flag_in_sight()
    {
        await using WatchedPage page = await chromium.OpenAsync(app.Address);
        await UploadAsync(page, "contacts", _folder.Write("contacts.csv", Row));
        await UploadAsync(page, "cases", _folder.Write("cases.csv", "id,status,onset\nb,ill,01/02/2024\nc,poorly,02/02/2024\nd,ill,03/02/2024\n"));
        Assert.Contains("poorly", Assert.Single(await page.TextsAsync(".problem")), StringComparison.Ordinal);
        Assert.True(await page.EvaluateAsync<bool>("document.querySelector('#start').disabled"));
        Assert.DoesNotContain("--", await page.EvaluateAsync<string>("document.body.innerText"), StringComparison.Ordinal);

        await ChooseAsync(page, "[data-word=poorly]", "I");
        Assert.Contains("February", Assert.Single(await page.TextsAsync(".problem")), StringComparison.Ordinal);
        await ChooseAsync(page, "[name=date-order]", "dmy");
        Assert.Empty(await page.TextsAsync(".problem"));
        Assert.Equal("b", await RunAsync(page));
    }

    [Fact]
    public async Task One_workbook_gives_both_tables()
    {
        File.WriteAllBytes(_folder.PathOf("ward.xlsx"), PatientZero.Tests.Formats.Files.Workbook(
            ("Cases", [["id", "onset"], ["b", 4], ["c", 1], ["d", 4]]),
            ("Contacts", [["from", "to"], ["a", "b"], ["b", "c"], ["c", "d"]])));
        await using WatchedPage page = await chromium.OpenAsync(app.Address);
        await UploadAsync(page, "contacts", _folder.PathOf("ward.xlsx"));
        Assert.Equal(
            ["Contacts", "Cases"], await page.EvaluateAsync<string[]>("[...document.querySelectorAll('[data-sheet]')].map(list => list.value)"));
        Assert.Equal("c", await RunAsync(page));
    }

    [Theory]
    [InlineData("", "b\n", "contacts.csv")]
    [InlineData("%PDF-1.7\n\0\0", "b\n", "PDF")]
    [InlineData(Row, "id,state\nx,I\ny,I\n", "cases.csv")]
    public async Task A_bad_file_is_explained_and_a_good_one_then_works(string contacts, string cases, string named)
    {
        await using WatchedPage page = await chromium.OpenAsync(app.Address);
        await DropAsync(page, ("contacts.csv", contacts), ("cases.csv", cases));
        Assert.Contains(named, Assert.Single(await page.TextsAsync(".problem")), StringComparison.Ordinal);
        await DropAsync(page, ("contacts.csv", Row), ("cases.csv", "b\nc\n"));
        Assert.Empty(await page.TextsAsync(".problem"));
        Assert.False(await page.EvaluateAsync<bool>("document.querySelector('#start').disabled"));
    }

    [Fact]
    public async Task Names_stay_text_and_everything_fits_a_phone()
    {
        const string Name = "<img src=x onerror=alert(1)>";
        await using WatchedPage page = await chromium.OpenAsync(app.Address, width: 360);
        await DropAsync(
            page,
            ($"contacts {Name}.csv", $"from,to,{Name}\na,{Name},x\n{Name},c,x\n"),
            ("cases.csv", $"id,onset\n{Name},1\na,4\nc,4\n<b>ghost,9\n"));
        Assert.Contains(Name, await page.TextsAsync("td"));
        Assert.Equal(Name, await RunAsync(page));
        Assert.Equal(0, await page.EvaluateAsync<int>(
            "[document, frames[0].document].flatMap(each => [...each.querySelectorAll('img, b, [onerror]')]).length"));
        Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task A_long_run_shows_progress_and_can_be_cancelled()
    {
        Network network = NetworkGenerator.SmallWorld(6000, 5, 0.1, seed: 1);
        string edges = string.Concat(Enumerable.Range(0, 6000).SelectMany(node =>
            network.Neighbours(node).ToArray().Select(other => $"n{node},n{other}\n")));
        await using WatchedPage page = await chromium.OpenAsync(app.Address);
        await DropAsync(page, ("contacts.csv", edges), ("cases.csv", string.Concat(Enumerable.Range(0, 3000).Select(node => $"n{node}\n"))));
        await page.Page.ClickAsync("[name=sources]");
        await page.Page.ClickAsync("#start");
        await page.Page.WaitForFunctionAsync("() => document.querySelector('#activity').textContent.startsWith('Looking')", Patiently);
        Assert.Single(await page.TextsAsync("progress"));
        await page.Page.Keyboard.PressAsync("Enter");
        await page.Page.WaitForFunctionAsync("() => !document.querySelector('#start').hidden", Patiently);
        Assert.Equal(["Cancelled."], await page.TextsAsync("#activity"));
        Assert.Empty(await page.TextsAsync("#result, .problem"));
    }

    private static async Task TabToAsync(WatchedPage page, string text)
    {
        for (int presses = 0; await page.EvaluateAsync<string>("document.activeElement.textContent") != text; presses++)
        {
            Assert.True(presses < 60, $"The keyboard does not reach '{text}'.");
            await page.Page.Keyboard.PressAsync("Tab");
        }
    }

    private static Task<IJSHandle> SettleAsync(WatchedPage page) =>
        page.Page.WaitForFunctionAsync("() => document.querySelector('#check').ariaBusy === 'false'", Patiently);

    private static async Task DropAsync(WatchedPage page, params (string Name, string Text)[] files)
    {
        await page.Page.EvaluateFunctionAsync(
            """
            json => {
              const dataTransfer = new DataTransfer();
              for (const [name, text] of JSON.parse(json)) dataTransfer.items.add(new File([text], name));
              document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            }
            """,
            JsonSerializer.Serialize(files.Select(file => new[] { file.Name, file.Text })));
        await SettleAsync(page);
    }

    private static async Task UploadAsync(WatchedPage page, string role, string path)
    {
        await (await page.Page.QuerySelectorAsync($"#{role}-file")).UploadFileAsync(path);
        await page.Page.WaitForSelectorAsync($".filled #{role}-file");
        await SettleAsync(page);
    }

    private static async Task ChooseAsync(WatchedPage page, string list, string value)
    {
        Assert.Single(await page.TextsAsync(list));
        Assert.Equal([value], await page.Page.SelectAsync(list, value));
        await SettleAsync(page);
    }

    private static async Task<string> RunAsync(WatchedPage page)
    {
        await page.Page.ClickAsync("#start");
        return await LeaderAsync(page);
    }

    /// <summary>Waits for the report, with its script run, and gives the node that it names first.</summary>
    private static async Task<string> LeaderAsync(WatchedPage page)
    {
        await page.Page.WaitForFunctionAsync("() => frames[0].explorers || !document.querySelector('#run-problem').hidden", Patiently);
        Assert.Empty(await page.TextsAsync(".problem"));
        return await page.EvaluateAsync<string>("frames[0].document.querySelector('.headline .node').textContent");
    }

    private async Task<string> SaveAsync(WatchedPage page, string name)
    {
        ICDPSession session = await page.Page.CreateCDPSessionAsync();
        await session.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = _folder.Root });
        await page.Page.ClickAsync($"[download='{name}']");
        for (int tries = 0; tries < 600 && new FileInfo(_folder.PathOf(name)) is not { Exists: true, Length: > 0 }; tries++)
            await Task.Delay(100, TestContext.Current.CancellationToken);
        return await File.ReadAllTextAsync(_folder.PathOf(name), TestContext.Current.CancellationToken);
    }
}
