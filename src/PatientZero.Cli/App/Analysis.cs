using System.Text.Json.Nodes;

namespace PatientZero.Cli.App;

/// <summary>Runs locate for the page: progress while it lasts, then the report, the table and the command.</summary>
internal static class Analysis
{
    private const string Report = "report.html";
    private const string Table = "ranking.csv";

    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    /// <summary>The page cancels by closing the request.</summary>
    public static async Task RunAsync(Submission submission, Replies replies, CancellationToken cancellation)
    {
        string[] line = [.. submission.LocateLine(), "--report", Report, "--output", Table];
        var run = new MemoryRun(submission.Files);
        Task<JsonObject> outcome = Task.Factory.StartNew(
            () => Outcome(run, line, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!outcome.IsCompleted)
        {
            await replies.SendAsync(new JsonObject { ["activity"] = run.Activity, ["share"] = run.Share }, cancellation);
            await Task.WhenAny(outcome, Task.Delay(Refresh, cancellation));
        }

        await replies.SendAsync(await outcome, cancellation);
    }

    private static JsonObject Outcome(MemoryRun run, string[] line, CancellationToken cancellation)
    {
        try
        {
            string command = run.Run(line, cancellation);
            return new JsonObject { ["report"] = run[Report], ["table"] = run[Table], ["command"] = command };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new JsonObject { ["error"] = Replies.Failure(error) };
        }
    }
}
