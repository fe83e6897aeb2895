using System.Text.Json;
using System.Text.RegularExpressions;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests;

/// <summary>The reference exports, each of which comes with its arguments and its right result.</summary>
public sealed class SharedExportsTests
{
    [Fact]
    public void Each_export_is_read_rightly_or_refused_with_the_option_that_settles_it()
    {
        string[] folders = Directory.GetDirectories(Repository.Shared("exports"));
        Assert.NotEmpty(folders);
        Assert.Equal([], folders.Where(folder => !Holds(folder)).Select(Path.GetFileName));
    }

    private static bool Holds(string folder)
    {
        JsonElement expected = JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "expect.json")));
        string? Text(string name) => expected.GetProperty("check").TryGetProperty(name, out JsonElement value) ? $"{value}" : null;
        ToolRun Run(JsonElement words) => ToolRun.Of([.. words.EnumerateArray().Select(word =>
            Path.Combine(folder, $"{word}") is var path && File.Exists(path) ? path : $"{word}")]);
        string Ranking(ToolRun run) => run.Json[0].GetProperty("ranking").GetRawText();

        ToolRun run = Run(expected.GetProperty("args"));
        string said = run.Error.Replace(folder, "", StringComparison.Ordinal);
        string? words = Text("refusal") ?? Text("mentions");
        if (words is not null && said.Contains(words, StringComparison.Ordinal)) return run.ExitCode == 2 || Text("refusal") is null;
        if (run.ExitCode != 0) return run.ExitCode == 2 && Text("orRefusal") is not null && Regex.IsMatch(said, "error: .*--[a-z]");
        if (Text("nodes") is string nodes)
            return (nodes, Text("edges")) == ($"{run.Json[0].GetProperty("nodes")}", $"{run.Json[0].GetProperty("edges")}");
        return Text("sameAs") is string clean && Ranking(run) == Ranking(Run(JsonElement.Parse(clean)));
    }
}
