using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json;
using PatientZero.Cli.App;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests.App;

public sealed class AppServerTests(RunningApp app) : IClassFixture<RunningApp>, IDisposable
{
    private const string Contacts = "from,to\na,b\nb,c\n";

    private readonly HttpClient _client = new(
        new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = TimeSpan.FromMinutes(1) });

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => _client.Dispose();

    [Theory]
    [InlineData(true, null, null, HttpStatusCode.OK)]
    [InlineData(true, "localhost:PORT", "http://localhost:PORT", HttpStatusCode.OK)]
    [InlineData(false, null, null, HttpStatusCode.Forbidden)]
    [InlineData(true, "other.example:PORT", null, HttpStatusCode.Forbidden)]
    [InlineData(true, "127.0.0.1:1", null, HttpStatusCode.Forbidden)]
    [InlineData(true, null, "http://other.example", HttpStatusCode.Forbidden)]
    [InlineData(true, null, "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData(true, null, "null", HttpStatusCode.Forbidden)]
    public async Task Only_its_own_page_with_the_token_is_answered(bool hasToken, string? host, string? origin, HttpStatusCode expected)
    {
        foreach (string path in (string[])["/", "/examples/cases.csv", "/preview"])
        {
            using var request = new HttpRequestMessage(
                path == "/preview" ? HttpMethod.Post : HttpMethod.Get, hasToken ? app.At(path) : new Uri(app.Address, path + "?token=0"));
            request.Content = path == "/preview" ? Form(Contacts) : null;
            request.Headers.Host = host?.Replace("PORT", $"{app.Address.Port}", StringComparison.Ordinal);
            if (origin is not null) request.Headers.Add("Origin", origin.Replace("PORT", $"{app.Address.Port}", StringComparison.Ordinal));
            Assert.Equal(expected, (await _client.SendAsync(request, Cancellation)).StatusCode);
        }
    }

    [Fact]
    public void It_listens_on_loopback_alone_and_says_so_when_its_port_is_taken()
    {
        Assert.Equal(
            [IPAddress.Loopback],
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
                .Where(listener => listener.Port == app.Address.Port).Select(listener => listener.Address));
        ToolRun.Of("app", "--no-browser", "--port", $"{app.Address.Port}").AssertRefused("is in use");
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_refused_before_it_is_sent()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, app.At("/preview")) { Content = Form(Contacts) };
        request.Headers.ExpectContinue = true;
        request.Content.Headers.ContentLength = Submission.MostBytes + 1;
        using HttpResponseMessage response = await _client.SendAsync(request, Cancellation);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
    }

    [Theory]
    [InlineData("model")]
    [InlineData("prior")]
    [InlineData("cluster")]
    [InlineData("annotate")]
    public async Task The_page_cannot_set_an_option_that_names_a_file_or_a_host(string option)
    {
        using MultipartFormDataContent form = Form(Contacts);
        form.Add(new StringContent("x"), option);
        Assert.Equal(HttpStatusCode.BadRequest, (await _client.PostAsync(app.At("/locate"), form, Cancellation)).StatusCode);
    }

    [Fact]
    public async Task A_run_reads_what_was_sent_whatever_its_name_and_writes_nothing()
    {
        // Large enough that the framework would have put it in a temporary file.
        string contacts = Contacts + string.Concat(Enumerable.Range(0, 20_000).Select(node => $"x{node},x{node + 1}\n"));
        using MultipartFormDataContent form = Form(contacts, name: "README.md");
        form.Add(new StringContent("a\nb\nc\n"), "cases", "-");
        using var watcher = new FileSystemWatcher(app.Home) { EnableRaisingEvents = true, IncludeSubdirectories = true };
        int created = 0;
        watcher.Created += (_, _) => Interlocked.Increment(ref created);

        using HttpResponseMessage response = await _client.PostAsync(app.At("/locate"), form, Cancellation);
        JsonElement last = JsonElement.Parse((await response.Content.ReadAsStringAsync(Cancellation)).TrimEnd().Split('\n')[^1]);
        Assert.StartsWith("patient-zero locate README.md ./- ", last.GetProperty("command").GetString(), StringComparison.Ordinal);
        Assert.Equal(4, last.GetProperty("table").GetString()!.TrimEnd().Split('\n').Length);
        Assert.True(response.Headers.CacheControl!.NoStore);
        Assert.Equal(0, created);
        Assert.False(File.Exists(Repository.PathOf("report.html")));
    }

    [Fact]
    public async Task Close_ends_the_program()
    {
        using var own = new RunningApp();
        (await _client.PostAsync(own.At("/quit"), null, Cancellation)).EnsureSuccessStatusCode();
        await own.Process.WaitForExitAsync(Cancellation);
        Assert.Equal(0, own.Process.ExitCode);
    }

    private static MultipartFormDataContent Form(string contacts, string name = "contacts.csv") =>
        new() { { new StringContent(contacts), "contacts", name } };
}
