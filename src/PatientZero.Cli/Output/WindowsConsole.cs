using System.Runtime.InteropServices;

namespace PatientZero.Cli.Output;

/// <summary>
/// Sets a Windows console to UTF-8 and to escape codes, and puts both back, since they belong to the console and
/// outlast the process. On other systems it does nothing.
/// </summary>
internal sealed class WindowsConsole : IDisposable
{
    private const uint Utf8 = 65001;
    private const int StandardError = -12;
    private const uint ProcessedOutput = 1;
    private const uint VirtualTerminalProcessing = 4;

    private readonly uint _codePage;
    private readonly uint? _mode;

    public WindowsConsole()
    {
        if (!OperatingSystem.IsWindows()) return;
        bool isShown = !Console.IsOutputRedirected || !Console.IsErrorRedirected;
        uint codePage = GetConsoleOutputCP();
        if (isShown && SetConsoleOutputCP(Utf8)) _codePage = codePage;

        // A console from before Windows 10 refuses the mode.
        nint error = GetStdHandle(StandardError);
        if (GetConsoleMode(error, out uint mode)
            && SetConsoleMode(error, mode | ProcessedOutput | VirtualTerminalProcessing))
        {
            _mode = mode;
        }
    }

    /// <summary>Whether standard error, if it is a screen, acts on escape codes.</summary>
    public bool TakesEscapeCodes =>
        OperatingSystem.IsWindows() ? _mode is not null : Environment.GetEnvironmentVariable("TERM") != "dumb";

    public void Dispose()
    {
        if (_codePage != 0) SetConsoleOutputCP(_codePage);
        if (_mode is uint mode) SetConsoleMode(GetStdHandle(StandardError), mode);
    }

    [DllImport("kernel32.dll")]
    private static extern uint GetConsoleOutputCP();

    [DllImport("kernel32.dll")]
    private static extern bool SetConsoleOutputCP(uint codePage);

    [DllImport("kernel32.dll")]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32.dll")]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32.dll")]
    private static extern bool SetConsoleMode(nint console, uint mode);
}
