using System.Diagnostics;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests.App;

/// <summary>The app as a process of its own, with an empty folder as its home and its place for temporary files.</summary>
public sealed class RunningApp : IDisposable
{
    private readonly TemporaryFolder _home = new();

    public RunningApp()
    {
        Process = ToolRun.Start(
            ["app", "--port", "0", "--no-browser"],
            ("HOME", _home.Root),
            ("TMPDIR", _home.Root),
            ("DOTNET_EnableDiagnostics", "0"),
            ("ASPNETCORE_URLS", "http://127.0.0.2:0"));
        Address = new Uri((Process.StandardOutput.ReadLine() ?? Process.StandardError.ReadToEnd()).Split(' ')[^1]);
    }

    public Process Process { get; }

    /// <summary>With the token.</summary>
    public Uri Address { get; }

    public string Home => _home.Root;

    public Uri At(string path) => new(Address, path + Address.Query);

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        _home.Dispose();
    }
}
