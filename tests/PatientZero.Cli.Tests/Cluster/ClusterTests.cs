using System.Text.RegularExpressions;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests.Cluster;

public sealed partial class ClusterTests
{
    internal static readonly string Contacts = Repository.PathOf("examples/contacts.csv"), Cases = Repository.PathOf("examples/cases.csv");
    internal static readonly string[] Known = ["-p", "0.45", "-q", "0.3", "--steps", "5"];
    internal static readonly string[] Locate = ["locate", Contacts, Cases, .. Known, "--format", "json"];

    [Fact]
    public void Every_command_gives_its_local_result_and_each_network_travels_once()
    {
        using var first = Server.Worker();
        using var second = Server.Worker("--join", first.Address);
        using var folder = new TemporaryFolder();
        string prior = folder.Write("prior.csv", "node,weight\nP101,1\nP099,5\nP090,2\n"), stray = folder.Write("stray.txt", "P101\nP099\nP090\nvisitor\n");

        AssertSameOn(second, Locate);
        AssertSameOn(first, [.. Locate, "--method", "soft-margin", "--runs", "700"]);
        AssertSameOn(first, "locate", Contacts, Cases, Repository.PathOf("examples/outbreak.csv"), stray, "--format", "json");
        AssertSameOn(first, "locate", Contacts, Cases, "--sources", "2", "--format", "json");
        AssertSameOn(first, [.. Locate, "--model", Repository.PathOf("examples/models/asymptomatic.yaml"), "--runs", "500", "--no-calibration"]);
        AssertSameOn(first, ["evaluate", Contacts, .. Known, "--experiments", "6", "--runs", "300", "--observed-share", "0.9", "--format", "json"]);
        Assert.Equal((1, 1), (first.LinesWith("Received"), second.LinesWith("Received")));
        AssertSameOn(first, [.. Locate, "--prior", prior]);

        string log = folder.Write("log.csv", "from,to,date\na,b,2024-03-01\nb,c,2024-03-02\nc,d,2024-03-04\nb,e,2024-03-05\n");
        string[] timed = ["--times", "date", "-p", "0.8", "--infectious", "gamma(3,1)", "--as-of", "2024-03-05", "--format", "json"];
        string dated = folder.Write("dated.csv", "node,onset\nb,2024-03-02\nc,2024-03-03\nd,\n");
        AssertSameOn(first, ["locate", log, dated, .. timed]);
        AssertSameOn(first, ["locate", log, dated, .. timed, "--method", "aucdf", "--runs", "300"]);
        AssertSameOn(first, ["evaluate", log, .. timed, "--experiments", "4", "--method", "aucdf,dmp", "--runs", "300"]);

        string[] reproduce = ["reproduce", "--quick", "--only", "estimators-grid", "--out"];
        ToolRun.Of([.. reproduce, folder.PathOf("here")]).Succeeded();
        ToolRun.Of([.. reproduce, folder.PathOf("there"), "--cluster", first.Address]).Succeeded();
        Assert.Equal(File.ReadAllText(folder.PathOf("here/estimators-grid.csv")), File.ReadAllText(folder.PathOf("there/estimators-grid.csv")));

        ToolRun.Of([.. Locate, "--method", "observers", "--cluster", first.Address]).AssertRefused("onset");
    }

    [Fact]
    public void A_result_and_an_item_of_many_messages_arrive_whole()
    {
        using var worker = Server.Worker();
        using var folder = new TemporaryFolder();
        string network = folder.PathOf("ring.edges"), cases = folder.Write("cases.txt", "1\n2\n");
        ToolRun.Of("generate", "lattice", "--nodes", "400000", "--neighbours", "2", "-o", network).Succeeded();
        AssertSameOn(worker, "locate", network, cases, "--unlisted", "unknown", "--method", "random", "--format", "csv");
        Assert.Equal(2, worker.LinesWith("Received"));
    }

    [Fact]
    public void A_shortage_of_memory_on_a_worker_is_an_error_and_no_miss()
    {
        using var worker = Server.WorkerWithMemory(megabytes: 100);
        using var folder = new TemporaryFolder();
        ToolRun run = ToolRun.Of([.. MemoryTests.EvaluationThatNeedsMuch(folder), "--cluster", worker.Address]);
        run.AssertRefused($"On the worker at {worker.Address}");
        Assert.Contains("memory", run.Error, StringComparison.Ordinal);
        AssertSameOn(worker, [.. Locate, "--method", "jordan"]);
    }

    [Fact]
    public async Task Only_a_trusted_certificate_is_served_and_it_may_come_with_its_chain()
    {
        using Authority ours = new("ours"), other = new("other"), east = new("east", ours), west = new("west", ours);
        using var first = Server.Worker(east.Issue("first", ours));
        Task<ToolRun> Try(params string[] tls) => Task.Factory.StartNew(
            () => ToolRun.Of([.. Locate, "--cluster", first.Address, .. tls]), TaskCreationOptions.LongRunning);
        ToolRun[] refused = await Task.WhenAll(Try(), Try(other.Issue("stranger", ours, other)), Try(other.Issue("outsider", other)));
        AssertFailed(refused[0], "--tls-cert");
        Assert.All(refused[1..], run => AssertFailed(run, "trusts"));
        Assert.Equal(0, first.LinesWith("Received"));

        using var second = Server.Worker(["--join", first.Address, .. ours.Issue("second", ours)]);
        string[] spread = [.. Locate, "--method", "avg-top-k"];
        Assert.Equal(ToolRun.Of(spread).Out, ToolRun.Of([.. spread, "--cluster", second.Address, .. west.Issue("client", ours)]).Succeeded().Out);
        Assert.Equal(1, first.LinesWith("Received"));
    }

    [Fact]
    public void A_worker_whose_own_certificate_would_not_be_accepted_does_not_start()
    {
        using Authority ours = new("ours"), other = new("other"), between = new("between", ours);
        string[] worker = ["worker", "--port", $"{Server.FreePorts()}"];
        ToolRun.Of([.. worker, .. other.Issue("stranger", ours)]).AssertRefused("stranger.pem: the certificate is not one that");

        string[] withoutChain = between.Issue("bare", ours);
        File.WriteAllText(withoutChain[1], File.ReadAllText(withoutChain[1]).Split("\n\n")[0]);
        ToolRun.Of([.. worker, .. withoutChain]).AssertRefused("any authorities in between");
    }

    [Fact]
    public void Listening_beyond_loopback_needs_TLS() => ToolRun.Of("worker", "--address", "0.0.0.0").AssertRefused("needs mutual TLS");

    internal static void AssertSameOn(Server worker, params string[] arguments) =>
        Assert.Equal(WithoutTimes(ToolRun.Of(arguments)), WithoutTimes(ToolRun.Of([.. arguments, "--cluster", worker.Address])));

    internal static void AssertFailed(ToolRun run, string cause)
    {
        Assert.Equal((1, ""), (run.ExitCode, run.Out));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    internal static string WithoutTimes(ToolRun run) => Times().Replace(run.Succeeded().Out, "");

    [GeneratedRegex("""
        "seconds":(\{[^}]*\}|[^,]*)
        """)]
    private static partial Regex Times();
}
