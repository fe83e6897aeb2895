using System.Globalization;
using PatientZero.Experiments;

namespace PatientZero.Benchmarks;

/// <summary>
/// The posterior under the paper's protocol. Arguments: rows (a comma list of workloads, each with "?" after it to withhold
/// the parameters, "!" for the full computation and "*" for the default answer in place of the strict one), outbreaks, seed.
/// </summary>
internal static class PosteriorBenchmark
{
    private const string Rows = "power-grid,power-grid?,barabasi-albert,small-world,grid";

    public static void Run(string[] args)
    {
        int outbreaks = int.Parse(args.ElementAtOrDefault(1) ?? "300", CultureInfo.InvariantCulture);
        long seed = long.Parse(args.ElementAtOrDefault(2) ?? "2026", CultureInfo.InvariantCulture);
        Console.WriteLine(PosteriorTrials.Header);
        foreach (string row in (args.ElementAtOrDefault(0) ?? Rows).Split(','))
        {
            Workload workload = Workload.Named(row.TrimEnd('?', '!', '*'));
            Network network = workload.ReadNetwork();
            var sampler = new OutbreakSampler(
                network, new EvaluationOptions { Locate = new() { Parameters = workload.Parameters, Seed = seed } });
            var options = new LocateOptions
            {
                Parameters = row.Contains('?') ? Parameters.Unknown : workload.Parameters,
                Exhaustive = row.Contains('!'),
                Strict = !row.Contains('*'),
            };
            var trials = new PosteriorTrials();
            foreach (int index in Enumerable.Range(0, outbreaks))
            {
                ObservedOutbreak outbreak = sampler.Draw(index, CancellationToken.None);
                trials.Add(outbreak.Snapshot, network.NameOf(outbreak.Truth.Sources[0]), options);
            }

            Console.WriteLine(trials.Summary(row));
        }

        Console.WriteLine($"Peak memory: {System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
    }
}
