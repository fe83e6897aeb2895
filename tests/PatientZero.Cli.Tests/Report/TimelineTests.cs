using PatientZero.Cli.Tests.Support;
using PatientZero.Reports.Investigation;
using PatientZero.Reports.Investigation.Timeline;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests.Report;

public sealed class TimelineTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    // The only chain is a, b, c, d, and c is not on the list. The late contact of a and d cannot have mattered.
    private const string Contacts = "from,to,date\na,b,2024-03-02\nb,c,2024-03-05\nc,d,2024-03-08\na,d,2024-03-12\n";
    private const string Cases = "id,state,onset\na,I,2024-03-01\nb,I,2024-03-03\nc,?,\nd,I,2024-03-09\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1200)]
    [InlineData(360)]
    public async Task Each_case_has_its_contacts_tests_onset_and_infector_at_their_times(int width)
    {
        string tests = _folder.Write("tests.csv", "node,time,result\nd,2024-03-06,negative\nd,2024-03-10,positive\n");
        await using WatchedPage page = await OpenAsync(width, "--times", "date", "--tests", tests, "--model", "si", "--background", "0");
        Assert.Equal(["a", "b", "c", "d"], await page.TextsAsync(".timeline tbody th .node"));
        Assert.Equal(["the source", "a", "b", "c"], await page.TextsAsync(".timeline tbody td:last-child > :first-child"));
        Assert.Equal(["c"], await page.TextsAsync(".timeline .unreported th .node"));
        Assert.Equal(["c"], await page.TextsAsync(".unlisted .node"));
        Assert.Equal(["d", "c", "b", "a"], await page.TextsAsync(".tree g text"));
        Assert.Contains("1 Mar 2024", (await page.TextsAsync(".began"))[0], StringComparison.Ordinal);

        // The onsets of a and d, eight days apart, give the scale by which the other marks are read back as days.
        double[] onsets = await CentresAsync(page, "tbody .onset");
        async Task<List<double>> DaysAsync(string marks) =>
            [.. (await CentresAsync(page, marks)).Select(x => Math.Round(1 + (8 * (x - onsets[0]) / (onsets[^1] - onsets[0]))))];
        Assert.Equal([1, 3, 9], await DaysAsync("tbody .onset"));
        Assert.Equal([2, 5, 8], await DaysAsync("tbody .infector"));
        Assert.Equal([1, 3, 6, 9], await DaysAsync("tbody .infected"));
        Assert.Equal([6, 10], await DaysAsync("tbody .negative, tbody .positive"));
        Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task Without_histories_it_shows_the_onsets_and_the_cases_in_contact()
    {
        await using WatchedPage page = await OpenAsync(1200, "--method", "jordan");
        Assert.Equal(["a", "b", "d"], await page.TextsAsync(".timeline tbody th"));
        Assert.Equal(["b and d", "a", "a"], await page.TextsAsync(".timeline tbody td:last-child"));
        Assert.Equal(
            ["1 Mar: 1", "3 Mar: 1", "9 Mar: 1"],
            await page.EvaluateAsync<string[]>("[...document.querySelectorAll('.onsets')].map(bar => bar.textContent.replace(' onsets', ''))"));
        Assert.Empty(await page.TextsAsync(".timeline .infected"));
        Assert.DoesNotContain(await page.TextsAsync("main p, main li, main dd"), text => text.Contains("--", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 0, 0, false)]
    [InlineData(-7, 0, 1, false)]
    [InlineData(1.7e9, 1.7e9 + 86_400, 20, false)]
    [InlineData(1e-9, 5e-9, 0, false)]
    [InlineData(739_000.5, 739_000.52, 0, true)]
    [InlineData(700_000, 739_000, 1, true)]
    public void An_axis_holds_its_times_in_few_bins_with_distinct_labels(double first, double last, double resolution, bool areDates)
    {
        var axis = new TimeAxis([first, last], resolution, areDates);
        Assert.InRange(axis.Bins, 1, 42);
        Assert.Equal((0, axis.Bins - 1), (axis.BinOf(first), axis.BinOf(last)));
        Assert.Distinct(Enumerable.Range(0, axis.Bins).Select(bin => axis.Spell(axis.StartOf(bin))));
    }

    [Theory]
    [InlineData("It is rough. --exhaustive computes for longer.", "It is rough.")]
    [InlineData("Nobody recovers here; use --observed ever.", "Nobody recovers here.")]
    [InlineData("Give -p 0.5 or leave it out. It is 0.25 now.", "It is 0.25 now.")]
    [InlineData("The case 'x --y. z' isn't known. Use --states.", "The case 'x --y. z' isn't known.")]
    public void Sentences_that_name_options_are_left_out(string message, string plain) =>
        Assert.Equal(plain, PlainWords.WithoutFlags(message));

    [Fact]
    public void A_warning_that_loses_its_advice_gets_it_in_words() => Assert.Equal(
        "It is rough. More onsets, or a longer computation, would help.",
        PlainWords.Of(new Warning(WarningCodes.NotSettled, "It is rough. --exhaustive computes for longer.")));

    private static Task<double[]> CentresAsync(WatchedPage page, string marks) => page.Page.EvaluateFunctionAsync<double[]>(
        "marks => [...document.querySelector('.timeline').querySelectorAll(marks)].map(mark => mark.getBoundingClientRect()).map(box => box.x + box.width / 2)",
        marks);

    private Task<WatchedPage> OpenAsync(int width, params string[] options)
    {
        string report = _folder.PathOf("report.html");
        ToolRun.Of(["locate", _folder.Write("contacts.csv", Contacts), _folder.Write("cases.csv", Cases), .. options, "--report", report]).Succeeded();
        return chromium.OpenAsync(report, width);
    }
}
