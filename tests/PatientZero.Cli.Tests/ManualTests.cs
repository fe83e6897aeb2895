using System.Text.RegularExpressions;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests;

/// <summary>Keeps the README and the manual true. Their C#, Python and R programs are run by .ci/packages and .ci/downloads.</summary>
public sealed partial class ManualTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string> Pages { get; } =
        ["README.md", "examples/README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")];

    public void Dispose() => _folder.Dispose();

    /// <summary>A text block shows lines that the command before it prints. The app, clusters and reproduce have tests of their own.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public void Commands_succeed_and_print_what_is_shown(string page)
    {
        CopyExamples();
        string printed = "";
        foreach (Match block in Blocks().Matches(File.ReadAllText(Repository.PathOf(page))))
        {
            string body = block.Groups["body"].Value;
            foreach (Match command in Commands().Matches(block.Groups["kind"].Value == "sh" ? body : "").Where(line => !line.Value.Contains("--cluster")))
            {
                ToolRun run = ToolRun.In(_folder.Root, Words(command.Groups["arguments"].Value)).Succeeded();
                printed = run.Out + run.Error;
            }

            if (block.Groups["kind"].Value == "text") Assert.All(body.Split('\n').Where(line => line != "…"), line => Assert.Contains(line, printed, StringComparison.Ordinal));
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_somewhere(string page)
    {
        string path = Repository.PathOf(page);
        foreach (Match link in LocalLinks().Matches(File.ReadAllText(path)))
        {
            string target = link.Groups["file"].Length == 0 ? path : Path.Combine(Path.GetDirectoryName(path)!, link.Groups["file"].Value);
            Assert.True(File.Exists(target), $"{link.Value} has no file.");
            if (!link.Groups["heading"].Success) continue;
            Assert.Contains(
                link.Groups["heading"].Value,
                File.ReadLines(target).Where(line => line.StartsWith('#')).Select(line => NotInAnchors().Replace(line, "").Trim().Replace(' ', '-').ToLowerInvariant()));
        }
    }

    private static IEnumerable<string> Words(string arguments) => Word().Matches(arguments).Select(word => word.Value.Trim('\''));

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^```(?<kind>\w+)\n(?<body>.*?)\n```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"^(patient-zero|dotnet run --project src/PatientZero\.Cli --) (?!app|worker|reproduce)(?<arguments>.*)$", RegexOptions.Multiline)]
    private static partial Regex Commands();

    [GeneratedRegex(@"\]\((?!https:)(?<file>[^)#]*)(#(?<heading>[^)]*))?\)")]
    private static partial Regex LocalLinks();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchors();

    private void CopyExamples()
    {
        foreach (string file in Directory.GetFiles(Repository.PathOf("examples"), "*", SearchOption.AllDirectories))
        {
            string copy = _folder.PathOf(Path.GetRelativePath(Repository.Root, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }
}
