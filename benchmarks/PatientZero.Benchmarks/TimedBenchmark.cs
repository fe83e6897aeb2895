using System.Globalization;
using System.Text.Json;

namespace PatientZero.Benchmarks;

/// <summary>
/// The default answer on four real contact logs, for simulated outbreaks of five cases or more, on one thread.
/// Arguments: logs as a comma list, outbreaks, conditions as a comma list, and the first seed. The conditions are
/// "given" (p, q, the start and the step), "nothing", and "unrecorded" (given, but 15 % of the pairs and of the cases
/// other than the source are lost). With "summed-" before one, the log's times are ignored.
/// </summary>
internal static class TimedBenchmark
{
    private const double Lost = 0.15;

    public static void Run(string[] args)
    {
        int outbreaks = int.Parse(args.ElementAtOrDefault(1) ?? "400", CultureInfo.InvariantCulture);
        int firstSeed = int.Parse(args.ElementAtOrDefault(3) ?? "2026000", CultureInfo.InvariantCulture);
        var infectors = new Calibration();
        var unreported = new Calibration();
        Console.WriteLine(PosteriorTrials.Header);
        foreach (string name in (args.ElementAtOrDefault(0) ?? "hospital,office,highschool,rocha").Split(','))
        {
            (Network log, LocateOptions truth) = Read(name);
            Outbreak[] drawn = [.. Enumerable.Range(firstSeed, 1_000_000)
                .Select(seed => Outbreak.Spread(log, truth with { Seed = seed }))
                .Where(outbreak => outbreak.Cases.Count >= 5).Take(outbreaks)];
            foreach (string condition in (args.ElementAtOrDefault(2) ?? "given,nothing,unrecorded").Split(','))
            {
                var trials = new PosteriorTrials();
                foreach ((int index, Outbreak outbreak) in drawn.Index())
                {
                    Snapshot snapshot = Observe(outbreak, condition, truth, new Random(index));
                    LocateResult result =
                        trials.Add(snapshot, log.NameOf(outbreak.Sources[0]), Options(condition, truth));
                    Score(result, outbreak, condition == "given" ? infectors : null, condition == "unrecorded"
                        ? unreported
                        : null);
                }

                Console.WriteLine(trials.Summary($"{name}, {condition}"));
            }
        }

        Console.WriteLine($"Infectors, given: {infectors}");
        Console.WriteLine($"Unreported cases, unrecorded: {unreported}");
    }

    private static (Network Log, LocateOptions Truth) Read(string name)
    {
        using var settings = JsonDocument.Parse(File.ReadAllText(Workload.Shared($"data/timed/{name}/settings.json")));
        double Setting(string key) => settings.RootElement.GetProperty(key).GetDouble();
        Network log = NetworkFile.Read(Workload.Shared($"data/timed/{name}/contacts.csv"),
            new NetworkReadOptions { Times = "time" });
        double start = log.Log!.Clock.First;
        return (log, new LocateOptions
        {
            Parameters = Parameters.Unknown.With("p", Setting("p")).With("q", Setting("q")),
            Start = start,
            StepLength = Setting("L"),
            AsOf = start + (Setting("L") * Setting("T")),
            Observed = ObservationMode.Current,
            Threads = 1,
        });
    }

    private static LocateOptions Options(string condition, LocateOptions truth)
    {
        var nothing = new LocateOptions { Observed = truth.Observed, Threads = 1 };
        return condition.StartsWith("summed-", StringComparison.Ordinal) ? nothing
            : condition == "nothing" ? nothing with { AsOf = truth.AsOf }
            : truth;
    }

    private static Snapshot Observe(Outbreak outbreak, string condition, LocateOptions truth, Random random)
    {
        double lost = condition.EndsWith("unrecorded", StringComparison.Ordinal) ? Lost : 0;
        Network log = outbreak.Network;
        Observation[] cases =
            [.. outbreak.Cases.Where(node => node == outbreak.Sources[0] || random.NextDouble() >= lost)
            .Select(node => new Observation(log.NameOf(node), outbreak.StateOf(node)))];
        Dictionary<(int, int), bool> kept = [];
        bool Keeps(int one, int other)
        {
            (int, int) pair = (Math.Min(one, other), Math.Max(one, other));
            kept.TryAdd(pair, random.NextDouble() >= lost);
            return kept[pair];
        }

        // A summed log must not count the contacts that came after the snapshot.
        bool isSummed = condition.StartsWith("summed-", StringComparison.Ordinal);
        bool MetInTime(int one, int other) =>
            log.Log![log.Log.RowsOf(log.Outgoing.Find(one, other)).First].Begin < truth.AsOf!.Value.Value;
        Network seen = lost == 0 && !isSummed
            ? log
            : log.Rebuilt(log.NameOf, (one, other) => Keeps(one, other) && (!isSummed || MetInTime(one, other)));
        return Snapshot.Of(isSummed ? seen.WithoutTimes() : seen, cases);
    }

    private static void Score(LocateResult result, Outbreak outbreak, Calibration? infectors, Calibration? unreported)
    {
        foreach (Infection infection in result.Reconstruction?.Infections ?? [])
        {
            outbreak.Network.TryFind(infection.Node, out int node);
            string? infector = outbreak.InfectorOf(node) is int other ? outbreak.Network.NameOf(other) : null;
            foreach (Infector guess in infection.Infectors) infectors?.Add(guess.Probability, guess.Node == infector);
            if (!infection.IsReported) unreported?.Add(infection.Probability, outbreak.Cases.Contains(node));
        }
    }

    /// <summary>How often claims came true, by the fifth in which their probability lies.</summary>
    private sealed class Calibration
    {
        private readonly List<(double Claimed, bool WasTrue)> _claims = [];

        public void Add(double claimed, bool wasTrue) => _claims.Add((claimed, wasTrue));

        public override string ToString() =>
            string.Join("; ", _claims.GroupBy(claim => Math.Min(4, (int)(5 * claim.Claimed)))
            .OrderBy(fifth => fifth.Key).Select(fifth =>
                $"{fifth.Average(claim => claim.Claimed):F2} came true "
                    + $"{fifth.Average(claim => claim.WasTrue ? 1 : 0):F2} of {fifth.Count()}"));
    }
}
