using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text;
using PatientZero.Cli.Tests.Cluster;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Formats;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests;

/// <summary>
/// Runs every option of every command with a real value. A new option needs a place in one of these lines, where
/// @name is a file in the test's folder.
/// </summary>
public sealed class EveryOptionTests : IDisposable
{
    private const string Sir = "-p 0.9 -q 0.2 --steps 3";
    private const string Quick = "--method degree";
    private const string Tls = "--tls-cert CERT --tls-key KEY --tls-ca CA";
    private const string Worker = $"worker --port PORT --address 127.0.0.1 --threads 1 {Tls}";
    private const string JoiningWorker = $"worker --port PORT --join HOST {Tls}";
    private const string RedisWorker = "worker --port PORT --redis HOST";
    private const string App = "app --port PORT --no-browser";

    // The files are such that most of these options are needed to read them.
    private static readonly string[] Networks =
    [
        "@odd.txt --network-format edge-list --encoding windows-1251 --separator : --header yes --source-column 3 "
            + "--target-column 2 --weights 4 --decimal comma --repeated-edges max --placeholders XX --directed",
        "@labelled.gml --node-names label",
        "@book.xlsx --sheet Second",
    ];

    private static readonly string[] Models =
    [
        $"@net.csv {Sir} --observed ever --background 0.001 --missed 0.01 --false-alarms 0.01",
        "@net.csv --model seir --incubation 0.9 --param p=0.9 -q 0.2 --steps 5",
        "@net.csv --model iss --alpha 0.9 --beta 0.1 --steps 3",
        "@net.csv --infection-rate 2 --recovery-rate 0.3 --duration 2",
        "@log.csv --times day --date-order dmy -p 0.9 --start 01/03/2025 --as-of 2025-03-05 --step-length 1 "
            + "--latent 1 --infectious gamma(3,1) --onset-delay lognormal(1,0.5)",
    ];

    private static readonly string[] CaseLists =
    [
        "@odd-cases.txt --cases-separator : --cases-header yes --node-column 2 --state-column 3 --onset-column 1 "
            + "--states krank=I --unlisted unknown",
        "@book.xlsx --cases-sheet Third",
    ];

    private static readonly string[] Methods =
    [
        "--method soft-margin --width 0.2 --runs 64 --similarity xnor --prior degree --no-calibration",
        "--method posterior --strict --exhaustive --onset-tolerance 1",
    ];

    private static readonly string[] Local =
    [
        .. from network in Networks
           from line in new[]
           {
               $"info {network}", $"simulate {network} {Sir}", $"locate {network} @cases.csv {Quick}",
               $"evaluate {network} {Sir} {Quick} --experiments 2",
           }
           select line,
        .. from model in Models
           from line in new[]
           {
               $"simulate {model}", $"locate {model} @cases.csv --runs 64 --no-calibration",
               $"evaluate {model} {Quick} --experiments 2",
           }
           select line,
        .. CaseLists.SelectMany(cases => new[] { $"info @net.csv {cases}", $"locate @net.csv {cases} {Quick}" }),
        .. Methods.SelectMany(method => new[]
        {
            $"locate @net.csv @cases.csv {Sir} {method}", $"evaluate @net.csv {Sir} --experiments 2 {method}",
        }),
        "info @log.csv --times day --date-order dmy --format csv -o @out",
        $"simulate @net.csv {Sir} --source a --random-seed 7 --threads 1 --format json -o @out",
        $"locate @net.csv @cases.csv {Sir} --top 2 --report @r.html --annotate @a.graphml --random-seed 7 --threads 1 "
            + "--format csv -o @out",
        $"locate @net.csv @cases.csv {Sir} --sources 2",
        "locate @log.csv @cases.csv --times day --date-order dmy -p 0.9 -q 0.2 --start 2025-03-01 --tests @tests.csv",
        $"evaluate @net.csv {Sir} {Quick} --experiments 2 --min-size 2 --observed-share 0.9 --onset-share 0.5 "
            + "--assume p=0.5 --assume-model si --curves @c --report @r.html --random-seed 7 --threads 1 "
            + "--format json -o @out",
        "simulate @net.csv --world field,cases=3 --recorded-network @recorded.csv",
        $"evaluate @net.csv --world unrecorded=0.2,cases=3 {Quick} --experiments 2",
        "generate grid --width 2 --height 3 --random-seed 7 --threads 1 --format csv -o @out",
        "generate small-world --nodes 20 --neighbours 2 --rewiring 0.2",
        "generate random --nodes 20 --mean-degree 3",
        "generate scale-free --nodes 20 --core 3 --attachments 2",
        "reproduce --out @paper --quick --only likelihood-map --power-grid @net.csv --random-seed 7 --threads 1",
    ];

    private static readonly string[] OnCluster =
    [
        $"locate @net.csv @cases.csv {Sir} --cluster HOST {Tls}",
        $"evaluate @net.csv {Sir} {Quick} --experiments 2 --cluster HOST {Tls}",
        $"reproduce --out @paper --quick --only recovery-power-grid --power-grid @net.csv --cluster HOST {Tls}",
    ];

    private readonly TemporaryFolder _folder = new();
    private readonly Dictionary<string, string> _values = [];

    public EveryOptionTests()
    {
        _folder.Write("net.csv", "from,to\na,b\nb,c\nc,d\n");
        _folder.Write("cases.csv", "a\nb\n");
        _folder.Write("odd-cases.txt", "7:8:9\n1:a:krank\n2:b:krank\n");
        _folder.Write("tests.csv", "node,time,result\na,2025-03-02,positive\nd,2025-03-03,negative\n");
        IEnumerable<string> days = Enumerable.Range(1, 4).Select(day => $"0{day}/03/2025");
        _folder.Write("log.csv", "day,from,to\n" + string.Concat(days.Select(day => $"{day},a,b\n{day},b,c\n{day},c,d\n")));
        _folder.Write(
            "labelled.gml", "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"b\" ] edge [ source 1 target 2 ] ]");
        File.WriteAllBytes(_folder.PathOf("odd.txt"), CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(
            "1:2:3:4\nдом:b:a:1,500\nдом:b:a:2\nдом:c:b:1\nдом:XX:b:1\n"));
        File.WriteAllBytes(_folder.PathOf("book.xlsx"), Files.Workbook(
            ("First", [["from", "to"], ["x", "y"]]), ("Second", [["from", "to"], ["a", "b"]]), ("Third", [["id"], ["a"]])));
    }

    public static TheoryData<string> LocalLines => [.. Local];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void No_option_lacks_a_line()
    {
        Command root = Tool.CreateRoot();
        string[] lines = [.. Local, .. OnCluster, Worker, JoiningWorker, RedisWorker, App];
        IEnumerable<string> used =
            from line in lines
            let command = root.Parse(line.Replace("@", "").Replace("PORT", "1").Split(' ')).CommandResult
            from option in command.Children.OfType<OptionResult>()
            where !option.Implicit
            select $"{command.Command.Name} {option.Option.Name}";
        IEnumerable<string> all =
            root.Subcommands.SelectMany(command => command.Options, (command, option) => $"{command.Name} {option.Name}");
        Assert.Equal("", string.Join(", ", all.Except(used)));
    }

    [Theory]
    [MemberData(nameof(LocalLines))]
    public void Each_line_gives_results(string line) => AssertGivesResults(line);

    [Fact]
    public void Each_line_for_a_cluster_gives_results()
    {
        using var authority = new Authority("options");
        string[] tls = authority.Issue("member", authority);
        (_values["CERT"], _values["KEY"], _values["CA"]) = (tls[1], tls[3], tls[5]);
        Serve(Worker, "ready", () =>
        {
            foreach (string line in OnCluster) AssertGivesResults(line);
            Serve(JoiningWorker, "ready");
        });
    }

    [Fact]
    public void A_worker_starts_with_Redis()
    {
        using var redis = Server.Redis();
        _values["HOST"] = redis.Address;
        Serve(RedisWorker, "ready");
    }

    [Fact]
    public void The_app_starts_on_its_port() => Serve(App, "http://");

    private string[] Words(string line) => Array.ConvertAll(
        line.Split(' '), word => word[0] == '@' ? _folder.PathOf(word[1..]) : _values.GetValueOrDefault(word, word));

    private void AssertGivesResults(string line)
    {
        ToolRun run = ToolRun.Of(Words(line)).Succeeded();
        Assert.NotEmpty(line.EndsWith("-o @out", StringComparison.Ordinal) ? File.ReadAllText(_folder.PathOf("out")) : run.Out);
    }

    private void Serve(string line, string greeting, Action? meanwhile = null)
    {
        string port = _values["PORT"] = $"{Server.FreePorts()}";
        using Process server = ToolRun.Start(Words(line));
        try
        {
            string? said = server.StandardOutput.ReadLine();
            while (said?.Contains(greeting, StringComparison.Ordinal) == false) said = server.StandardOutput.ReadLine();
            Assert.Contains(port, said ?? server.StandardError.ReadToEnd(), StringComparison.Ordinal);
            _values["HOST"] = $"127.0.0.1:{port}";
            meanwhile?.Invoke();
        }
        finally
        {
            server.Kill();
            server.WaitForExit();
        }
    }
}
