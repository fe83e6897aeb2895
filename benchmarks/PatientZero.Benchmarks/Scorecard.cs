using MathNet.Numerics.Statistics;
using PatientZero.Experiments;

namespace PatientZero.Benchmarks;

/// <summary>The default answer beside two yardsticks that assume no model: closeness, and the earliest onset.</summary>
internal sealed class Scorecard
{
    public const string Header =
        "| Row | Outbreaks | Mean cases | Gain | 90 % set holds the source | Its mean size | Top 1 | AUC "
        + "| Closeness: top 1, AUC | Earliest onset: top 1, AUC | Strict weight | Unlisted | CPU ms |";

    private readonly List<Row> _rows = [];

    /// <summary>Where several cases share the first onset, any of them counts as the source.</summary>
    public void Add(Snapshot snapshot, IReadOnlyCollection<string> sources, LocateOptions options)
    {
        TimeSpan used = Environment.CpuUsage.TotalTime;
        LocateResult result = SourceLocator.Locate(snapshot, options with { Threads = 1 });
        double milliseconds = (Environment.CpuUsage.TotalTime - used).TotalMilliseconds;
        Placing Place(LocateResult ranked) =>
            Placing.Of(ranked.Ranking.First(row => sources.Contains(row.Node)).Node, ranked.Ranking,
                ranked.Ranking.Count);
        Placing By(ISourceEstimator method) =>
            Place(SourceLocator.Locate(snapshot, new LocateOptions { Method = method, Threads = 1 }));

        double chance = result.Ranking.Where(row => sources.Contains(row.Node)).Average(row => row.Probability ?? 0);
        IReadOnlyList<string> set = result.CredibleSet?.Nodes ?? [];
        _rows.Add(new Row(
            result,
            Math.Log(Math.Max(chance, 1e-6) * result.Ranking.Count),
            set.Any(sources.Contains),
            Place(result),
            By(SourceEstimators.Named("closeness")),
            snapshot.Onsets.Count > 0 ? By(new EarliestOnset()) : null,
            milliseconds));
    }

    public void AddAll(Scorecard other) => _rows.AddRange(other._rows);

    public string Summary(string name)
    {
        string Mean(Func<Row, double> value) => _rows.Count == 1
            ? $"{value(_rows[0]):F2}"
            : $"{_rows.Average(value):F3} ± {_rows.Select(value).StandardDeviation() / Math.Sqrt(_rows.Count):F3}";
        static string Yardstick(Placing[] placings) => placings.Length == 0
            ? ""
            : $"{placings.Average(each => each.InTop(1)):F2}, {placings.Average(each => each.Auc()):F2}";

        string[] cells =
        [
            name,
            $"{_rows.Count}",
            $"{_rows.Average(row => row.Result.Ranking.Count):F0}",
            Mean(row => row.Gain),
            Mean(row => row.IsCovered ? 1 : 0),
            $"{_rows.Average(row => row.Result.CredibleSet?.Nodes.Count):F1}",
            Mean(row => row.Own.InTop(1)),
            $"{_rows.Average(row => row.Own.Auc()):F3}",
            Yardstick([.. _rows.Select(row => row.Closeness)]),
            Yardstick([.. _rows.Select(row => row.Earliest).OfType<Placing>()]),
            $"{_rows.Average(row => row.Result.StrictWeight):F2}",
            $"{_rows.Average(row => row.Result.UnlistedSource):F2}",
            $"{_rows.Average(row => row.Milliseconds):F1}",
        ];
        return $"| {string.Join(" | ", cells)} |";
    }

    private sealed record Row(
        LocateResult Result,
        double Gain,
        bool IsCovered,
        Placing Own,
        Placing Closeness,
        Placing? Earliest,
        double Milliseconds);

    /// <summary>The earlier the likelier, with the cases that have no onset just after the first quarter.</summary>
    private sealed class EarliestOnset : ISourceEstimator
    {
        public string Name => "earliest";

        public Estimate Score(SourceProblem problem)
        {
            IReadOnlyDictionary<int, double> onsets = problem.Snapshot.Onsets;
            double unknown = onsets.Values.Order().ElementAt(onsets.Count / 4) + 0.5;
            return new Estimate(
                problem.Candidates, [.. problem.Candidates.Select(node => -onsets.GetValueOrDefault(node, unknown))]);
        }
    }
}
