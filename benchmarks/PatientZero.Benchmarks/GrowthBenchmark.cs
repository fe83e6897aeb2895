using System.Diagnostics;
using System.Globalization;
using PatientZero.Numerics;
using PatientZero.Worlds;

namespace PatientZero.Benchmarks;

/// <summary>
/// How the default's honesty, time and memory go with the size of an outbreak in the world "field", on one thread.
/// Arguments: rows, each as NETWORK:CASES:OUTBREAKS. Memory is the process's peak, so sizes should rise.
/// </summary>
internal static class GrowthBenchmark
{
    private static readonly string[] Rows =
    [
        "power-grid:2:300", "power-grid:5:300", "power-grid:300:200", "facebook:1000:100",
        "small-world:100:200", "small-world:1000:100", "small-world:10000:30", "small-world:100000:4",
    ];

    public static void Run(string[] args)
    {
        Console.WriteLine("| Row | Gain | 90 % set holds the source | Its mean size | CPU ms | Peak MB |");
        var networks = new Dictionary<string, Network>();
        foreach (string[] row in (args.Length > 0 ? args : Rows).Select(row => row.Split(':')))
        {
            if (!networks.ContainsKey(row[0])) networks[row[0]] = Named(row[0]);
            WorldSampler sampler = WorldSampler.Of(networks[row[0]], WorldChoice.Parse($"field,cases={row[1]}"), new());
            int count = int.Parse(row[2], CultureInfo.InvariantCulture);
            var trials = Enumerable.Range(0, count).Select(number => Try(sampler, number)).ToArray();
            Console.WriteLine($"| {string.Join(", ", row)} | {trials.Average(trial => trial.Gain):F2} "
                + $"| {trials.Count(trial => trial.Covered)} of {count} | {trials.Average(trial => trial.SetSize):F0} "
                + $"| {trials.Average(trial => trial.Milliseconds):F1} "
                + $"| {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} |");
        }
    }

    private static Network Named(string name) => name switch
    {
        "facebook" => NetworkFile.Read(Workload.Shared("data/networks/facebook_combined.txt")),
        "small-world" => NetworkGenerator.SmallWorld(200_000, 4, 0.1, seed: 1),
        _ => Workload.Named(name).ReadNetwork(),
    };

    private static (double Gain, bool Covered, int SetSize, double Milliseconds) Try(WorldSampler sampler, int number)
    {
        WorldOutbreak drawn = sampler.Draw(new RandomStream(2026, "growth").Fork(number), CancellationToken.None);
        string source = drawn.Network.NameOf(drawn.Course.Source);
        TimeSpan used = Environment.CpuUsage.TotalTime;
        LocateResult result = SourceLocator.Locate(drawn.Records.Snapshot, new LocateOptions { Threads = 1 });
        double milliseconds = (Environment.CpuUsage.TotalTime - used).TotalMilliseconds;
        double chance = result.Ranking.Single(row => row.Node == source).Probability ?? 0;
        IReadOnlyList<string> set = result.CredibleSet!.Nodes;
        return (Math.Log(Math.Max(chance, 1e-6) * result.Ranking.Count), set.Contains(source), set.Count, milliseconds);
    }
}
