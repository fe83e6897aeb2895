using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests;

/// <summary>What happens in a process whose memory is capped.</summary>
public sealed class MemoryTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_strict_posterior_that_cannot_fit_is_refused_with_advice_where_the_default_answers()
    {
        string network = _folder.PathOf("network.edges");
        ToolRun.Of("generate", "lattice", "--nodes", "20000", "--neighbours", "40", "-o", network).Succeeded();
        string cases = _folder.Write("cases.txt", string.Join('\n', Enumerable.Range(1, 19_000)));
        Capped(megabytes: 100, "locate", network, cases, "--strict").AssertRefused("Use a method that needs less");
        Capped(megabytes: 100, "locate", network, cases).Succeeded();
    }

    [Fact]
    public void In_an_evaluation_a_shortage_is_an_error_and_no_miss() =>
        Capped(megabytes: 100, EvaluationThatNeedsMuch(_folder)).AssertRefused("memory");

    [Fact]
    public void A_shortage_that_nothing_foresaw_is_bad_input_too() =>
        Capped(megabytes: 30, "generate", "lattice", "--nodes", "2000000", "--neighbours", "4").AssertRefused("memory");

    /// <summary>Counting every node's runs in a model that acts everywhere takes far more than the network does.</summary>
    internal static string[] EvaluationThatNeedsMuch(TemporaryFolder folder)
    {
        string network = folder.PathOf("network.edges");
        ToolRun.Of("generate", "lattice", "--nodes", "200000", "--neighbours", "2", "-o", network).Succeeded();
        return
        [
            "evaluate", network, "-p", "1", "-q", "0", "--steps", "3", "--background", "0.00001", "--min-size", "2",
            "--experiments", "1", "--runs", "64", "--method", "jordan,naive-bayes",
        ];
    }

    [Theory]
    [InlineData("*Vertices 2000000000\n*Edges\n1 2\n", 1, "limit")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2\n", 1, "limit")]
    [InlineData("graph [ ", 200_000, "nested")]
    [InlineData("graph { subgraph { ", 200_000, "line 1")]
    [InlineData("<graphml><graph><node id='a'>", 200_000, "nested")]
    [InlineData("{\"nodes\":[", 200_000, "line 1")]
    public void Input_past_a_limit_is_refused(string text, int repeats, string cause) =>
        Capped(megabytes: 500, "info", _folder.Write("network", string.Concat(Enumerable.Repeat(text, repeats)))).AssertRefused(cause);

    private static ToolRun Capped(long megabytes, params string[] arguments) =>
        ToolRun.Finish(ToolRun.Start(arguments, ("DOTNET_GCHeapHardLimit", $"{megabytes << 20:X}")));
}
