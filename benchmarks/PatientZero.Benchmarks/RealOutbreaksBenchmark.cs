using System.Diagnostics;

namespace PatientZero.Benchmarks;

/// <summary>Where the known source of each real outbreak ranks, with no parameters given. Argument: a part of the rows' names.</summary>
internal static class RealOutbreaksBenchmark
{
    private static readonly (string Folder, string Source)[] Outbreaks =
        [("sars-2003", "China"), ("h1n1-2009", "Mexico"), ("covid-2020", "China"), ("hagelloch-1861", "184")];

    public static void Run(string[] args)
    {
        Console.WriteLine("| Outbreak | Network | Snapshot | Cases | Posterior's rank | Its probability | In the 90 % set (size) | Closeness's rank | Seconds | Warnings |");
        foreach ((string folder, string source) in Outbreaks)
        {
            string path = Workload.Shared($"data/outbreaks/{folder}");
            bool air = folder != "hagelloch-1861";
            foreach (string contacts in Directory.GetFiles(path, "contacts*.csv").OrderDescending())
            {
                Network network = NetworkFile.Read(contacts, new NetworkReadOptions { Weights = air ? "routes" : null });
                foreach (string file in Directory.GetFiles(path, "snapshot*").OrderBy(name => (name.Length, name)).Append(Path.Combine(path, "cases.csv")))
                {
                    string name = $"{folder} | {Path.GetFileName(contacts)} | {Path.GetFileName(file)}";
                    if (args.All(name.Contains)) Report(name, SnapshotFile.Read(file, network), source, air ? SourcePrior.Degree : SourcePrior.Uniform);
                }
            }
        }
    }

    private static void Report(string name, Snapshot snapshot, string source, SourcePrior prior)
    {
        var watch = Stopwatch.StartNew();
        LocateResult result = SourceLocator.Locate(snapshot, new LocateOptions { Prior = prior });
        double seconds = watch.Elapsed.TotalSeconds;
        RankedSource own = result.Ranking.Single(row => row.Node == source);
        LocateResult closeness = SourceLocator.Locate(snapshot, new LocateOptions { Method = SourceEstimators.Named("closeness") });
        IReadOnlyList<string> set = result.CredibleSet?.Nodes ?? [];
        Console.WriteLine($"| {name} | {snapshot.Cases.Count} | {own.Rank} | {own.Probability:F3} | {(set.Contains(source) ? "yes" : "no")} ({set.Count}) | "
            + $"{closeness.Ranking.Single(row => row.Node == source).Rank} | {seconds:F1} | {string.Join(", ", result.Warnings.Select(warning => warning.Code))} |");
    }
}
