using System.Runtime.InteropServices;
using PatientZero.Cli;
using PatientZero.Cli.Output;
using PatientZero.Formats.Writing;

// Work that is blocked, say on standard input, cannot see the token; after this long it is left behind.
var grace = TimeSpan.FromSeconds(3);

using var console = new WindowsConsole();
using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = true;
    interrupt.Cancel();
    Task.Delay(grace).ContinueWith(_ => LeaveNow(), TaskScheduler.Default);
});
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => CleanUp());
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => CleanUp());
using var onQuit = PosixSignalRegistration.Create(PosixSignal.SIGQUIT, _ => CleanUp());

return Tool.Run(args, Terminal.OfProcess(console.TakesEscapeCodes), interrupt.Token);

void CleanUp()
{
    Draft.AbandonAll();
    console.Dispose();
}

void LeaveNow()
{
    CleanUp();
    Environment.Exit(ExitCode.Interrupted);
}
