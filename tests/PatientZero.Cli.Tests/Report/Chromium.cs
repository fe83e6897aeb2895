using System.Collections.Concurrent;
using PatientZero.Cli.Tests.Support;
using PuppeteerSharp;

namespace PatientZero.Cli.Tests.Report;

/// <summary>One headless Chromium for a class of tests, started when first needed and unable to reach any other machine.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IBrowser? _browser;

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null) await _browser.DisposeAsync();
    }

    /// <summary>Opens a file. Skips the test where there is no Chromium.</summary>
    internal Task<WatchedPage> OpenAsync(string path, int width = 1200) => OpenAsync(new Uri(path), width);

    internal async Task<WatchedPage> OpenAsync(Uri address, int width = 1200)
    {
        string? program = Installed.Find("chromium", "chromium-browser");
        Assert.SkipWhen(program is null, "Needs chromium on the PATH.");

        // Chromium refuses to start its sandbox as root.
        string[] arguments = ["--disable-gpu", "--disable-quic", "--disable-component-update", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""];
        _browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = program,
            Args = Environment.IsPrivilegedProcess ? [.. arguments, "--no-sandbox"] : arguments,
            Timeout = 120_000,
        });

        var watched = new WatchedPage(await _browser.NewPageAsync(), address);
        await watched.Page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 1200 });
        await watched.Page.GoToAsync(address.AbsoluteUri, timeout: 120_000);
        return watched;
    }
}

/// <summary>A page that fails its test, when disposed, if it logged an error, opened a dialog or asked for anything from elsewhere.</summary>
internal sealed class WatchedPage : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _faults = new();

    public WatchedPage(IPage page, Uri address)
    {
        Page = page;
        string own = address.IsFile ? address.AbsoluteUri : address.GetLeftPart(UriPartial.Authority) + "/";
        page.Console += (_, logged) => _faults.Enqueue($"console: {logged.Message.Text}");
        page.PageError += (_, error) => _faults.Enqueue($"error: {error.Message}");
        page.Dialog += (_, opened) => _faults.Enqueue($"dialog: {opened.Dialog.Message}");
        page.Request += (_, asked) =>
        {
            if (!asked.Request.Url.StartsWith(own, StringComparison.Ordinal) && asked.Request.Url != "data:,")
                _faults.Enqueue($"request: {asked.Request.Url}");
        };
    }

    public IPage Page { get; }

    public Task<T> EvaluateAsync<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    /// <summary>The text of the elements that match a selector and are shown.</summary>
    public Task<string[]> TextsAsync(string selector) => Page.EvaluateFunctionAsync<string[]>(
        "selector => [...document.querySelectorAll(selector)].filter(each => each.checkVisibility()).map(each => each.textContent)", selector);

    /// <summary>Moves the mouse to where the first drawing shows a node.</summary>
    public async Task PointAtAsync(string name)
    {
        decimal[] point = await Page.EvaluateFunctionAsync<decimal[]>(
            """
            name => {
              const { canvas, drawing, data } = explorers[0];
              canvas.scrollIntoView();
              const [x, y] = drawing.at(data.names.indexOf(name)), box = canvas.getBoundingClientRect();
              return [box.left + x, box.top + y];
            }
            """,
            name);
        await Page.Mouse.MoveAsync(point[0], point[1]);
    }

    public async ValueTask DisposeAsync()
    {
        await Page.EvaluateExpressionAsync("new Promise(done => requestAnimationFrame(() => done(true)))");
        await Page.CloseAsync();
        Assert.Empty(_faults);
    }
}
