using System.CommandLine;
using System.Diagnostics;
using System.Runtime.Versioning;
using PatientZero.Cli.Options;
using PatientZero.Cli.Tests.Support;
using PatientZero.Formats.Writing;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests;

[SupportedOSPlatform("linux")]
public sealed class OutputFileTests : IDisposable
{
    private const string Contacts = "from,to,hours\na,b,1\nb,c,2\n";
    private const string Known = "-p .4 -q .3 --steps 5";
    private const string Grid = "0 1\n0 2\n1 3\n2 3\n";

    private readonly TemporaryFolder _folder = new();

    public OutputFileTests()
    {
        _folder.Write("c.csv", Contacts);
        _folder.Write("cases.csv", "a\nb\n");
        _folder.Write("prior.csv", "a,1\n");
        File.Copy(Repository.PathOf("examples/models/sir.yaml"), _folder.PathOf("m.yaml"));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData($"simulate @c.csv {Known} -o @c.csv")]
    [InlineData($"simulate @c.csv {Known} -o @./x/../c.csv")]
    [InlineData($"evaluate @c.csv {Known} --curves @c")]
    [InlineData($"evaluate @c.csv {Known} --assume-model @m.yaml --report @m.yaml")]
    [InlineData($"evaluate @c.csv {Known} --curves @new -o @new.svg")]
    [InlineData("locate @c.csv @cases.csv --model @m.yaml -o @m.yaml")]
    [InlineData("locate @c.csv @cases.csv --prior @prior.csv --annotate @prior.csv")]
    [InlineData("locate @c.csv @cases.csv -o @new --report @new")]
    [InlineData("info @c.csv @cases.csv -o @cases.csv")]
    public void No_output_replaces_another_file_of_the_command(string line)
    {
        string before = Contents();
        Run(line).AssertRefused("uses it for something else");
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData("ln -s c.csv other", "other")]
    [InlineData("ln c.csv other", "other")]
    [InlineData("ln -s . here", "here/c.csv")]
    [InlineData("mkdir -p a/b; ln -s a/b deep; ln -s ../../c.csv a/b/up", "deep/up")]
    public void An_input_is_known_through_any_link(string setUp, string output)
    {
        Shell(setUp);
        Run($"simulate @c.csv {Known} -o @{output}").AssertRefused("is the input");
    }

    [Fact]
    public void Reproduce_keeps_an_input_that_lies_in_its_folder()
    {
        _folder.Write("accuracy.csv", Contacts);
        Run("reproduce --out @. --power-grid @accuracy.csv").AssertRefused("is the input");
    }

    [Theory]
    [InlineData("touch out; chmod 444 out", "@out", "read-only")]
    [InlineData("ln -s out out", "@out", "loop")]
    [InlineData("mkdir out", "@out", "is a folder")]
    [InlineData("true", "@none/out", "does not exist")]
    [InlineData("true", "/proc/out", "cannot be written")]
    public void An_output_that_cannot_be_written_is_found_before_any_input_is_read(
        string setUp, string output, string cause)
    {
        Shell(setUp);
        Run($"locate @absent @absent -o {output}").AssertRefused(cause);
    }

    [Fact]
    public void A_replaced_file_keeps_its_mode_and_its_link()
    {
        Shell("touch secret; chmod 640 secret; ln -s secret out");
        Run("generate grid --width 2 -o @out").Succeeded();
        Assert.Equal($"640\nsecret\n{Grid}", Shell("stat -c %a secret; readlink out; cat secret"));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_other()
    {
        string before = Contents();
        Assert.Throws<InputException>(() => AtomicFile.Write(_folder.PathOf("c.csv"), output =>
        {
            output.Write(new string('x', 1 << 18));
            throw new IOException("No space left on device");
        }));
        Assert.Equal(before, Contents());
    }

    [Theory]
    [InlineData("mkfifo p; cat p & pz generate grid --width 2 -o p; wait; test -p p", Grid)]
    [InlineData("echo a >log; { pz generate grid --width 2 -o /dev/stdout; echo z; } >>log; cat log", $"a\n{Grid}z\n")]
    [InlineData("echo a >log; pz generate grid --width 2 -o /dev/fd/3 3>>log; cat log", $"a\n{Grid}")]
    [InlineData("pz info - -o c.csv <c.csv 2>&-; echo $?; cat c.csv", $"2\n{Contacts}")]
    [InlineData("pz info c.csv >>c.csv 2>/dev/full; echo $?; cat c.csv", $"2\n{Contacts}")]
    [InlineData("pz info c.csv -o /dev/null 2>/dev/full; echo $?; pz info c.csv >/dev/null 2>&-; echo $?", "0\n0\n")]
    [InlineData("pz locate c.csv cases.csv --report r >r 2>/dev/null; echo $?", "2\n")]
    public void Pipes_and_redirections_lose_nothing(string script, string expected) =>
        Assert.Equal(expected, Shell(script));

    [Fact]
    public void SIGTERM_leaves_no_temporary_file()
    {
        string listing = Shell($"""
            mkdir d; dotnet '{typeof(Tool).Assembly.Location}' generate grid --width 1200 -o d/out &
            until [ -n "$(find d -type f -size +0 2>/dev/null)" ]; do sleep 0.01; done
            kill -TERM $!; wait; ls -A d
            """);
        Assert.DoesNotContain(".tmp", listing, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_option_that_takes_a_file_says_so_by_its_type()
    {
        IEnumerable<Option> options = Tool.CreateRoot().Subcommands.SelectMany(command => command.Options);
        Assert.All(
            options.Where(option => option.HelpName is "DIR" or ['F', 'I', 'L', 'E', ..]),
            option => Assert.IsType<FileOption>(option));
    }

    private ToolRun Run(string line) =>
        ToolRun.Of([.. line.Split(' ').Select(word => word[0] == '@' ? _folder.PathOf(word[1..]) : word)]);

    private string Contents() =>
        string.Concat(Directory.GetFiles(_folder.Root).Order().Select(path => path + File.ReadAllText(path)));

    private string Shell(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux's shell, links and devices.");
        string tool = $"pz() {{ dotnet '{typeof(Tool).Assembly.Location}' \"$@\"; }}\n";
        var start = new ProcessStartInfo("sh", ["-c", tool + script])
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return ToolRun.Finish(Process.Start(start)!).Succeeded().Out;
    }
}
