using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using PatientZero.Cli.Tests.Support;

namespace PatientZero.Cli.Tests.Cluster;

/// <summary>A worker or a Redis server, as a real process on loopback that lasts as long as one test.</summary>
internal sealed class Server : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    // Below the ports that systems hand to outgoing connections.
    private static int s_lastPort = 20_000 + (Environment.ProcessId % 100 * 100);

    private readonly Process _process;
    private readonly int _port;
    private readonly ConcurrentQueue<string> _lines = new();

    private Server(Process process, int port)
    {
        (_process, _port, Address) = (process, port, $"127.0.0.1:{port}");
        process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Address { get; }

    public bool IsRunning => !_process.HasExited;

    public static Server Worker(params string[] options) => Worker(FreePorts(), options);

    public static Server WorkerWithMemory(long megabytes) => Worker(FreePorts(), [], ("DOTNET_GCHeapHardLimit", $"{megabytes << 20:X}"));

    /// <summary>Starts a worker on the ports of this one, which must have been killed.</summary>
    public Server WorkerAgain(params string[] options) => Worker(_port, options);

    public Server RedisAgain() => Redis(_port);

    /// <summary>Stops the process without its knowing, as a long garbage collection would.</summary>
    public void Stall(TimeSpan time)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs SIGSTOP.");
        Signal("-STOP");
        Thread.Sleep(time);
        Signal("-CONT");
    }

    /// <summary>Skips the test where Redis is not installed.</summary>
    public static Server Redis() => Redis(FreePorts());

    public static Server Worker(int port, string[] options, params (string, string)[] environment) =>
        new Server(ToolRun.Start(["worker", "--port", $"{port}", "--threads", "1", .. options], environment), port).WaitFor("ready");

    private static Server Redis(int port)
    {
        string? program = Installed.Find("redis-server");
        Assert.SkipWhen(program is null, "Needs redis-server on the PATH.");
        var start = new ProcessStartInfo(program, ["--port", $"{port}", "--bind", "127.0.0.1", "--save", ""]) { RedirectStandardOutput = true, RedirectStandardError = true };
        return new Server(Process.Start(start)!, port).WaitFor("Ready to accept");
    }

    /// <summary>A port that nothing listens on, nor on the next.</summary>
    public static int FreePorts()
    {
        while (true)
        {
            int port = Interlocked.Add(ref s_lastPort, 2);
            if (IsFree(port) && IsFree(port + 1)) return port;
        }
    }

    public int LinesWith(string text) => _lines.Count(line => line.Contains(text, StringComparison.Ordinal));

    public Server WaitFor(string text)
    {
        for (var clock = Stopwatch.StartNew(); LinesWith(text) == 0; Thread.Sleep(10))
        {
            if (!_process.HasExited && clock.Elapsed < Patience) continue;
            Kill();
            Assert.Fail($"{Address} never said '{text}': {string.Join('\n', _lines)}");
        }

        return this;
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill {name} {_process.Id}"]);
        kill.WaitForExit();
    }

    private static bool IsFree(int port)
    {
        try
        {
            using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
