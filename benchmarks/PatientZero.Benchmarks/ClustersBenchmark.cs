using System.Text.Json;
using PatientZero.Estimators.Posterior;
using PatientZero.Numerics;

namespace PatientZero.Benchmarks;

/// <summary>
/// The strict posterior against exact likelihoods in households and groups: as it chooses, and each way forced.
/// </summary>
internal static class ClustersBenchmark
{
    public static void Run(string[] args)
    {
        using var file = JsonDocument.Parse(File.ReadAllText(Workload.Shared("oracle/loopy.json")));
        Console.WriteLine(
            "| Way | Mean total variation | Worst | Worst error of the best score | Warned not-settled |");
        foreach (Way? way in new Way?[] { null, Way.Sampling, Way.Beliefs })
        {
            (double Distance, double Level, bool Warned)[] rows =
                [.. file.RootElement.EnumerateArray().Select(entry => Compare(entry, way))];
            Console.WriteLine($"| {way?.ToString() ?? "Chosen"} | {rows.Average(row => row.Distance):F3} | "
                + $"{rows.Max(row => row.Distance):F3} | "
                + $"{rows.Max(row => row.Level):F2} | {rows.Count(row => row.Warned)} of {rows.Length} |");
        }
    }

    private static (double, double, bool) Compare(JsonElement entry, Way? way)
    {
        var builder = new NetworkBuilder();
        foreach (JsonElement edge in entry.GetProperty("edges").EnumerateArray())
            builder.AddEdge($"{edge[0]}", $"{edge[1]}");
        var snapshot = Snapshot.Of(builder.Build(), entry.GetProperty("states").EnumerateObject().Select(state =>
            new Observation(state.Name, state.Value.GetString() == "R" ? NodeState.Recovered : NodeState.Infectious)));
        double Number(string name) => entry.GetProperty(name).GetDouble();
        var options =
            new LocateOptions { Parameters = Parameters.Sir(Number("p"), Number("q"), Number("steps")), Strict = true };
        Estimate found =
            StrictPosterior.Score(new SourceProblem(snapshot, options, new Execution(1, null, default)), way);
        double[] truth = [.. found.Candidates.Select(node => entry.GetProperty("logLikelihood")
            .GetProperty(snapshot.Network.NameOf(node)))
            .Select(log => log.ValueKind == JsonValueKind.Number ? log.GetDouble() : Logs.Zero)];
        return (
            Logs.Shares(truth).Zip(found.Probabilities!, (one, other) => Math.Abs(one - other)).Sum() / 2,
            Math.Abs(truth.Max() - found.Scores.Max()),
            found.Warnings.Any(warning => warning.Code == WarningCodes.NotSettled));
    }
}
