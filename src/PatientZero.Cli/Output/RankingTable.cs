using System.Globalization;
using PatientZero.Formats.Writing;

namespace PatientZero.Cli.Output;

/// <summary>A result as a person reads it.</summary>
internal static class RankingTable
{
    public const int DefaultRows = 20;
    private const int NamesInALine = 12;

    public static void Write(TextWriter output, LocateResult result, int rows)
    {
        if (result.Sources is { } sources) output.WriteLine($"Best set of sources ({sources.Count}): {Names(sources)}\n");
        bool hasProbabilities = result.Ranking.Any(source => source.Probability is not null);
        HashSet<string> credible = [.. result.CredibleSet?.Nodes ?? []];
        List<(string Title, Func<RankedSource, Cell> Cell)> columns = [("rank", source => source.Rank), ("node", source => source.Node)];
        if (hasProbabilities) columns.Add(("probability", source => new Cell(Percent(source.Probability ?? 0), IsNumber: true)));
        columns.Add(("score", source => new Cell(double.IsFinite(source.Score) ? Rounded(source.Score, 6) : "impossible", IsNumber: true)));
        if (result.CredibleSet is not null) columns.Add(("90 % set", source => credible.Contains(source.Node) ? "yes" : ""));

        TextTable.Write(
            output,
            [.. columns.Select(column => column.Title)],
            [.. result.Ranking.Take(rows).Select(source => columns.Select(column => column.Cell(source)).ToArray())]);
        if (result.Ranking.Count > rows) output.WriteLine($"… and {result.Ranking.Count - rows} more; --top 0 lists all.");

        output.WriteLine($"\nMethod: {result.Method}{(hasProbabilities ? "" : ". Its scores rank the candidates; they are not probabilities.")}");
        if (result.CredibleSet is { } set)
            output.WriteLine($"With 90 % chance the source is {(set.Nodes.Count == 1 ? "" : $"one of {set.Nodes.Count}: ")}{Names(set.Nodes)}");
        BasisOutput.WriteLines(output, result);
        if (result.Parameters.Count == 0) return;
        output.WriteLine();
        TextTable.Write(output, ["parameter", "mean", "90 % interval"], [.. result.Parameters.Select(pair => new Cell[]
        {
            pair.Key,
            new(Rounded(pair.Value.Mean, 3), IsNumber: true),
            pair.Value.Low == pair.Value.High ? Rounded(pair.Value.Low, 3) : $"{Rounded(pair.Value.Low, 3)} to {Rounded(pair.Value.High, 3)}",
        })]);
    }

    private static string Names(IReadOnlyList<string> nodes) =>
        string.Join(", ", nodes.Take(NamesInALine).Select(SafeText.ForTerminal)) + (nodes.Count > NamesInALine ? ", …" : "");

    // Rounding must not turn a doubt into a certainty.
    private static string Percent(double chance) => chance switch
    {
        0 => "0 %",
        < 0.0005 => "< 0.1 %",
        > 0.9995 and < 1 => "> 99.9 %",
        _ => string.Create(CultureInfo.InvariantCulture, $"{100 * chance:0.0} %"),
    };

    private static string Rounded(double value, int digits) =>
        value.ToString(Math.Abs(value) >= Math.Pow(10, digits) ? "0" : $"g{digits}", CultureInfo.InvariantCulture);
}
