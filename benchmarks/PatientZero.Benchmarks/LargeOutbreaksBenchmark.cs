using System.Diagnostics;
using System.Globalization;

namespace PatientZero.Benchmarks;

/// <summary>
/// Large outbreaks on dense networks, with no parameters given. Arguments: outbreaks, networks as a comma list, and "full" for the full computation.
/// </summary>
internal static class LargeOutbreaksBenchmark
{
    private static readonly (string Name, string File, int Cases, double P)[] Networks =
        [("facebook", "facebook_combined.txt", 1000, 0.04), ("enron", "email-Enron.txt", 5000, 0.04)];

    public static void Run(string[] args)
    {
        int outbreaks = int.Parse(args.ElementAtOrDefault(0) ?? "3", CultureInfo.InvariantCulture);
        Console.WriteLine(PosteriorTrials.Header);
        foreach (string name in args.ElementAtOrDefault(1)?.Split(',') ?? Networks.Select(row => row.Name))
        {
            var trials = new PosteriorTrials();
            var options = new LocateOptions { Exhaustive = args.Contains("full") };
            foreach (Outbreak outbreak in Outbreaks(name).Take(outbreaks))
                trials.Add(outbreak.ToSnapshot(), outbreak.Network.NameOf(outbreak.Sources[0]), options);
            Console.WriteLine(trials.Summary(name));
        }

        Console.WriteLine($"Peak memory: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
    }

    public static IEnumerable<Outbreak> Outbreaks(string name)
    {
        (_, string file, int cases, double p) = Networks.Single(row => row.Name == name);
        Network network = NetworkFile.Read(Workload.Shared($"data/networks/{file}"));
        var parameters = Parameters.Sir(p, 0.3, ParameterValue.Between(5, 9));
        return Enumerable.Range(1, int.MaxValue)
            .Select(seed => Outbreak.Simulate(network, ContagionModel.Sir, parameters, seed: seed))
            .Where(outbreak => outbreak.Cases.Count >= cases && outbreak.Cases.Count <= 1.2 * cases);
    }
}
