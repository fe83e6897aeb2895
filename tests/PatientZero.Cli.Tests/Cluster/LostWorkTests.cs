using PatientZero.Cli.Tests.Support;
using static PatientZero.Cli.Tests.Cluster.ClusterTests;

namespace PatientZero.Cli.Tests.Cluster;

/// <summary>Workers that die or stall during a job.</summary>
public sealed class LostWorkTests
{
    private static readonly string[] LongEvaluation =
        ["evaluate", Contacts, .. Known, "--method", "naive-bayes", "--runs", "30000", "--experiments", "200", "--format", "json"];

    private static readonly Lazy<string> Expected = new(() => WithoutTimes(ToolRun.Of(LongEvaluation)));

    [Fact]
    public async Task A_killed_worker_loses_nothing_even_if_it_is_the_first()
    {
        using var first = Server.Worker();
        using var second = Server.Worker("--join", first.Address);
        Task<ToolRun> running = Start(first);
        second.WaitFor("Received");
        first.WaitFor("Received").Kill();
        AssertSurvived(await running, first);
    }

    [Fact]
    public async Task The_only_worker_may_stall_for_ten_seconds()
    {
        using var only = Server.Worker();
        Task<ToolRun> running = Start(only);
        only.WaitFor("Received").Stall(TimeSpan.FromSeconds(10));
        AssertSurvived(await running, only);
    }

    [Fact]
    public async Task With_no_worker_left_the_error_says_so()
    {
        using var only = Server.Worker();
        Task<ToolRun> running = Start(only);
        only.WaitFor("Received").Kill();
        AssertFailed(ToolRun.Of([.. Locate, "--cluster", only.Address]), $"No worker answers at {only.Address}");
        AssertFailed(await running, "No worker is left");
    }

    private static Task<ToolRun> Start(Server worker) => Task.Run(() => ToolRun.Of([.. LongEvaluation, "--cluster", worker.Address]));

    private static void AssertSurvived(ToolRun run, Server lost)
    {
        Assert.Contains($"{lost.Address} does not answer", run.Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal(Expected.Value, WithoutTimes(run));
    }
}
