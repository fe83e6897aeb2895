using Spectre.Console;

namespace PatientZero.Cli.Output;

/// <summary>A bar on standard error that appears only once the work has lasted a moment.</summary>
/// <remarks>
/// The terminal has made sure that the screen acts on escape codes; the library would ask standard output.
/// </remarks>
internal sealed class ProgressBar : IProgress<double>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(600);
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);
    private double _share;

    public static T Run<T>(TextWriter screen, string activity, Func<IProgress<double>?, T> work)
    {
        var bar = new ProgressBar();
        Task<T> task = Task.Factory.StartNew(() => work(bar), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (Task.WaitAny([task], Patience) < 0) bar.ShowUntil(task, screen, activity);
        return task.GetAwaiter().GetResult();
    }

    public void Report(double value) => Volatile.Write(ref _share, value);

    private void ShowUntil(Task finished, TextWriter screen, string activity)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new Screen(screen),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                ProgressTask line = context.AddTask(Markup.Escape(activity), maxValue: 1);
                do line.Value = Math.Max(line.Value, Math.Min(Volatile.Read(ref _share), 0.999));
                while (Task.WaitAny([finished], Refresh) < 0);
            });
    }

    /// <summary>The library would measure standard output, which may be a file.</summary>
    private sealed record Screen(TextWriter Writer) : IAnsiConsoleOutput
    {
        public bool IsTerminal => true;

        public int Width => Console.WindowWidth > 0 ? Console.WindowWidth : 80;

        public int Height => Console.WindowHeight > 0 ? Console.WindowHeight : 24;

        public void SetEncoding(System.Text.Encoding encoding)
        {
        }
    }
}
