using System.Text;
using PatientZero.Cli.App;
using PatientZero.Cli.Output;
using PatientZero.Formats.Writing;

namespace PatientZero.Cli;

/// <summary>Where results and messages go. Messages may quote users' text, so they are escaped here.</summary>
/// <param name="Out">Results. Buffered: flush it to show a line at once.</param>
/// <param name="Error">Progress, notes and errors.</param>
/// <param name="OutIsScreen">Whether a person, and no file or pipe, reads the results.</param>
/// <param name="ErrorIsScreen">Whether a person reads the messages.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool OutIsScreen = false, bool ErrorIsScreen = false)
{
    /// <summary>Where the shell sends standard output; null for a terminal that is not the process's own.</summary>
    public FilePlace? OutPlace { get; init; }

    public FilePlace? ErrorPlace { get; init; }

    /// <summary>For the page: stands in for the disk, and takes the progress.</summary>
    public MemoryRun? Memory { get; init; }

    /// <summary>A screen that does not act on escape codes gets no progress bar.</summary>
    public static Terminal OfProcess(bool takesEscapeCodes)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Terminal(
            new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16) { NewLine = "\n" },
            TextWriter.Synchronized(new StreamWriter(new MessageStream(), utf8) { AutoFlush = true }),
            !Console.IsOutputRedirected,
            !Console.IsErrorRedirected && takesEscapeCodes)
        {
            OutPlace = FilePlace.OfDescriptor(1),
            ErrorPlace = FilePlace.OfDescriptor(2),
        };
    }

    public void Note(string message) => Error.WriteLine($"note: {SafeText.ForTerminal(message)}");

    public void Warn(string message) => Error.WriteLine($"warning: {SafeText.ForTerminal(message)}");

    public void Fail(string message) => Error.WriteLine($"error: {SafeText.ForTerminal(message)}");

    /// <summary>Does the work, with a progress bar if a person is watching and it lasts. The work must not print.</summary>
    public T WithProgress<T>(string activity, Func<IProgress<double>?, T> work) =>
        ErrorIsScreen ? ProgressBar.Run(Error, activity, work) : work(Memory?.Begin(activity));

    /// <summary>Writes results to the file, whole or not at all, or else to standard output.</summary>
    public void Deliver(string? path, Action<TextWriter> write)
    {
        if (path is null or "-") write(Out);
        else if (Memory is not null) Memory.Write(path, write);
        else AtomicFile.Write(path, write);
        Out.Flush();
    }
}
