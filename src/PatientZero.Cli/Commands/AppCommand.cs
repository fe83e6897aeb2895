using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using PatientZero.Cli.App;
using PatientZero.Cli.Options;

namespace PatientZero.Cli.Commands;

internal sealed class AppCommand : ToolCommand
{
    private readonly Option<int?> _port =
        OptionFactory.Count("--port", "Listen on this port of this computer. Default: any free one.", least: 0);

    private readonly Option<bool> _noBrowser = OptionFactory.Flag("--no-browser", "Only print the page's address.");

    public AppCommand()
        : base("app", "Open a page in your browser that does the same as locate.", "app", "app --port 8080 --no-browser")
    {
        Add(_port);
        Add(_noBrowser);
    }

    public override void Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        int port = line.GetValue(_port) ?? 0;
        if (port > IPEndPoint.MaxPort) throw new InputException($"--port is {port}; the most is {IPEndPoint.MaxPort}.");
        void Ready(string address)
        {
            terminal.Out.WriteLine($"PatientZero is ready at {address}");
            terminal.Out.WriteLine("Keep this window open while you use the page. Ctrl-C stops it.");
            terminal.Out.Flush();
            if (!line.GetValue(_noBrowser)) OpenBrowser(address, terminal);
        }

        AppServer.RunAsync(port, Ready, cancellation).GetAwaiter().GetResult();
        cancellation.ThrowIfCancellationRequested();
    }

    private static void OpenBrowser(string address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Note("No browser could be started. Copy the address into one.");
        }
    }
}
