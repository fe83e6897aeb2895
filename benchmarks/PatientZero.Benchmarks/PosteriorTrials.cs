using System.Diagnostics;
using PatientZero.Experiments;

namespace PatientZero.Benchmarks;

/// <summary>Locates outbreaks with a known source one after another, each on all cores, and sums up how well that went.</summary>
internal sealed class PosteriorTrials
{
    public const string Header = "| Row | Outbreaks | Mean cases | Top 1 | Top 5 | AUC | 90 % set holds the source | Its mean size | Log score | Wall ms | CPU ms | Warnings |";

    private readonly List<(int Cases, Placing Placing, bool Covered, int SetSize, double LogScore, double Wall, double Cpu, string[] Warnings)> _rows = [];

    public LocateResult Add(Snapshot snapshot, string source, LocateOptions options)
    {
        (long started, TimeSpan used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        LocateResult result = SourceLocator.Locate(snapshot, options);
        (double wall, double cpu) = (Stopwatch.GetElapsedTime(started).TotalMilliseconds, (Environment.CpuUsage.TotalTime - used).TotalMilliseconds);
        IReadOnlyList<string> set = result.CredibleSet?.Nodes ?? [];
        double chance = result.Ranking.FirstOrDefault(row => row.Node == source)?.Probability ?? 0;
        Placing placing = Placing.Of(source, result.Ranking, snapshot.Cases.Count + snapshot.Unobserved.Count);
        _rows.Add((snapshot.Cases.Count, placing, set.Contains(source), set.Count, Math.Log(chance), wall, cpu, [.. result.Warnings.Select(warning => warning.Code)]));
        return result;
    }

    /// <summary>One row of the table, with standard errors. The log score is the mean log of the probability given to the source.</summary>
    public string Summary(string name)
    {
        string Mean(IEnumerable<double> values)
        {
            double[] sample = [.. values];
            double mean = sample.Average();
            return $"{mean:F3} ± {Math.Sqrt(sample.Sum(value => Math.Pow(value - mean, 2)) / sample.Length / Math.Max(1, sample.Length - 1)):F3}";
        }

        string warnings = string.Join(", ", _rows.SelectMany(row => row.Warnings).CountBy(code => code).Select(pair => $"{pair.Key} {pair.Value}"));
        return $"| {name} | {_rows.Count} | {_rows.Average(row => row.Cases):F0} | {Mean(_rows.Select(row => row.Placing.InTop(1)))} | "
            + $"{Mean(_rows.Select(row => row.Placing.InTop(5)))} | {Mean(_rows.Select(row => row.Placing.Auc()))} | {Mean(_rows.Select(row => row.Covered ? 1.0 : 0))} | "
            + $"{_rows.Average(row => row.SetSize):F1} | {_rows.Average(row => row.LogScore):F3} | {_rows.Average(row => row.Wall):F1} | {_rows.Average(row => row.Cpu):F1} | {warnings} |";
    }
}
