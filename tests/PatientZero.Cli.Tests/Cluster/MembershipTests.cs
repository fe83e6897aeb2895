using System.Net;
using PatientZero.Cluster.Client;
using static PatientZero.Cli.Tests.Cluster.ClusterTests;

namespace PatientZero.Cli.Tests.Cluster;

/// <summary>Workers find each other again when whatever listed them is started anew.</summary>
public sealed class MembershipTests
{
    [Fact]
    public async Task A_restarted_first_worker_is_taken_back_and_others_can_join_meanwhile()
    {
        // The first worker is not the first in the list, so the others have to look for it.
        int lower = Server.FreePorts();
        using var first = Server.Worker();
        using var second = Server.Worker(lower, ["--join", first.Address]);
        first.Kill();
        using var third = Server.Worker("--join", second.Address);
        using Server again = first.WorkerAgain();
        await AssertAllServe(again, second, third);
    }

    [Fact]
    public async Task Workers_outlive_an_empty_Redis_and_a_new_worker_outlives_them_all()
    {
        using var redis = Server.Redis();
        using var old = Server.Worker("--redis", redis.Address);
        redis.Kill();
        old.WaitFor("Redis does not answer");
        using Server empty = redis.RedisAgain();
        using var young = Server.Worker("--redis", redis.Address);
        old.WaitFor("listed in Redis again");
        await AssertAllServe(young, old);

        old.Kill();
        young.Kill();
        using var last = Server.Worker("--redis", redis.Address);
        AssertSameOn(last, [.. Locate, "--method", "jordan"]);
    }

    /// <summary>The first of the workers comes to list them all, and a job that is sent to it uses each.</summary>
    private static async Task AssertAllServe(params Server[] workers)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        using WorkerLink link = await WorkerLink.Open(IPEndPoint.Parse(workers[0].Address), null, TimeSpan.FromSeconds(30), cancellation);
        for (int tries = 0; tries < 300 && !workers.All(worker => link.Info.Members.Contains(worker.Address)); tries++)
        {
            await Task.Delay(200, cancellation);
            await link.Refresh();
        }

        AssertSameOn(workers[0], ["evaluate", Contacts, .. Known, "--method", "jordan", "--experiments", "50", "--format", "json"]);
        Assert.All(workers, worker => Assert.True(worker.WaitFor("Received").IsRunning));
    }
}
