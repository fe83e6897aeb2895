using MathNet.Numerics;
using PatientZero.Estimators.Fitted;

namespace PatientZero.Fitting;

/// <summary>How well the network does on examples that it has not yet learned from. Thread-safe.</summary>
internal sealed class Scores
{
    private static readonly double[] UnlistedBands = [0, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8];

    private readonly List<Row> _rows = [];

    public void Add(Example example, NetOutput output)
    {
        double strict = SpecialFunctions.Logistic(output.Whole.Values[WholeOutput.Strict]);
        double[] chances = [.. Judgement.SourceChances(output.Nodes, strict: false)
            .Zip(Judgement.SourceChances(output.Nodes, strict: true), (field, exact) =>
                field + (strict * (exact - field)))];
        double? own = example.Source is int source ? chances[source] : null;
        var row = new Row(
            example.Lateness.Length,
            example.IsStrict,
            example.WrongOnsets.Any(wrong => wrong is not null),
            example.IsUnlisted,
            own is double chance ? Math.Log(Math.Max(chance, 1e-6) * chances.Length) : null,
            chances.Where(other => other > own).Sum() < 0.9,
            strict,
            SpecialFunctions.Logistic(output.Whole.Values[WholeOutput.Unlisted]));
        lock (_rows) _rows.Add(row);
    }

    public override string ToString()
    {
        double Gain(Func<Row, bool> chosen) => _rows.Where(chosen).Average(row => row.Gain) ?? 0;
        double Weight(bool strict) =>
            _rows.Where(row => row.IsStrict == strict).Average(row => (double?)row.Strict) ?? 0;
        return $"gain {Gain(row => !row.IsStrict && !row.HasOnsets):F3}, with onsets "
            + $"{Gain(row => !row.IsStrict && row.HasOnsets):F3}, "
            + $"strict {Gain(row => row.IsStrict):F3}; weight of the strict model {Weight(true):F2} where true, else "
            + $"{Weight(false):F2}";
    }

    /// <summary>Coverage by size, and the calibration of the chance that the source is unlisted.</summary>
    public IEnumerable<string> Calibration()
    {
        foreach (IGrouping<int, Row> band in _rows.Where(row => row.Gain is not null)
            .GroupBy(row => (int)Math.Log10(row.Cases)).OrderBy(band => band.Key))
        {
            yield return $"From {Math.Pow(10, band.Key)} cases: the 90 % set holds the source in "
                + $"{Share(band, row => row.IsCovered)}.";
        }

        foreach (IGrouping<double, Row> band in _rows.GroupBy(row => UnlistedBands.Last(low => low <= row.Unlisted))
            .OrderBy(band => band.Key))
        {
            yield return $"Said to be unlisted with chance {band.Average(row => row.Unlisted):F3}: it was in "
                + $"{Share(band, row => row.IsUnlisted)}.";
        }

        foreach (IGrouping<bool, Row> group in _rows.Where(row => !row.IsStrict).GroupBy(row => row.HasOnsets)
            .OrderBy(group => group.Key))
        {
            double[] listed = [.. group.Where(row => !row.IsUnlisted).Select(row => row.Unlisted).Order()];
            double area = group.Where(row => row.IsUnlisted)
                .Average(row => Math.Abs(Array.BinarySearch(listed, row.Unlisted) + 1.0));
            yield return $"{(group.Key ? "With" : "Without")} onsets, that chance tells the two apart with an AUC of "
                + $"{area / listed.Length:F3}.";
        }
    }

    private static string Share(IEnumerable<Row> rows, Func<Row, bool> holds)
    {
        int count = rows.Count();
        double share = (double)rows.Count(holds) / count;
        return $"{share:F3} ± {Math.Sqrt(share * (1 - share) / count):F3} of {count}";
    }

    private sealed record Row(
        int Cases, bool IsStrict, bool HasOnsets, bool IsUnlisted, double? Gain, bool IsCovered, double Strict,
            double Unlisted);
}
