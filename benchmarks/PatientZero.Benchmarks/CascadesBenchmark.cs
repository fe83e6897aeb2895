using System.Globalization;
using PatientZero.Numerics;

namespace PatientZero.Benchmarks;

/// <summary>The default answer on real cascades, with no parameters. Argument: a part of the rows' names.</summary>
internal static class CascadesBenchmark
{
    private const int Whole = int.MaxValue, FewestCases = 10;

    // A set's snapshots are the first so many cases of each event that has them. A tree's onsets would give it away.
    private static readonly (string Folder, int Cases, double[] OnsetShares)[] Sets =
    [
        ("twitter-pheme", 30, [0, 0.5]),
        ("outbreak-trees", Whole, [0]),
        ("stackexchange-android", 20, [0, 0.5]),
        ("innovations-classic", 15, [0, 0.5]),
        ("covid-2020-china-cities", 30, [0, 1]),
        ("raccoon-rabies-1991", 30, [0, 1]),
        ("seal-distemper-2002", 10, [0, 1]),
        ("tomato-wilt-virus", 30, [0, 1]),
    ];

    public static void Run(string[] args)
    {
        Console.WriteLine(Scorecard.Header);
        foreach ((string folder, int cases, double[] shares) in Sets.Where(set => args.All(set.Folder.Contains)))
        {
            string path = Workload.Shared($"data/cascades/{folder}");
            bool weighted = folder.StartsWith("covid", StringComparison.Ordinal);
            Network network = NetworkFile.Read(
                $"{path}/contacts.csv", new NetworkReadOptions { Weights = weighted ? "weight" : null });
            ILookup<string, string> sources = Rows($"{path}/sources.csv").ToLookup(row => row[0], row => row[1]);
            foreach (double share in shares)
            {
                var card = new Scorecard();
                var random = new RandomStream(1, "onsets");
                foreach (IGrouping<string, string[]> cascade in Rows($"{path}/events.csv").GroupBy(row => row[0]))
                {
                    Observation[] first = [.. cascade.Take(cases).Select(row =>
                        new Observation(row[1], Onset: random.Happens(share)
                            ? double.Parse(row[2], CultureInfo.InvariantCulture)
                            : null))];
                    bool usable = first.Length >= (cases == Whole ? FewestCases : cases)
                        && first.Any(row => network.TryFind(row.Node, out _));
                    if (usable) card.Add(Snapshot.Of(network, first), [.. sources[cascade.Key]], new LocateOptions());
                }

                Console.WriteLine(card.Summary($"{folder}, {100 * share} % of onsets"));
            }
        }
    }

    private static IEnumerable<string[]> Rows(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(','));
}
