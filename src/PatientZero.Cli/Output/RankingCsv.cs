using PatientZero.Formats.Writing;

namespace PatientZero.Cli.Output;

/// <summary>
/// Results as rows of CSV. Every method has the same columns, left empty where it has nothing to say.
/// </summary>
internal static class RankingCsv
{
    public static void WriteHeader(TextWriter output) => CsvWriter.WriteRow(
        output, "node", "rank", "score", "probability", "in_credible_set", "in_sources", "snapshot",
        "reported", "infected_probability", "infected_at", "infector", "infector_probability", "outbreak_start");

    public static void Write(TextWriter output, string snapshotPath, LocateResult result, int rows)
    {
        HashSet<string>? credible = result.CredibleSet?.Nodes.ToHashSet();
        HashSet<string>? sources = result.Sources?.ToHashSet();
        Reconstruction? course = result.Reconstruction;
        Dictionary<string, Infection>? infections = course?.Infections.ToDictionary(infection => infection.Node);
        Cell Time(ParameterEstimate? time) => time is null ? "" : Cell.Of(new Moment(time.Mean, course!.TimesAreDates));
        Cell[] Course(string node)
        {
            Infection? infection = infections?.GetValueOrDefault(node);
            Infector? infector = infection?.Infectors is [Infector likeliest, ..] ? likeliest : null;
            return
            [
                course is null ? "" : infection?.IsReported == true ? "true" : "false",
                course is null ? null : (double?)(infection?.Probability ?? 0),
                Time(infection?.Time), infector?.Node, infector?.Probability, Time(course?.Start),
            ];
        }

        foreach (RankedSource source in result.Ranking.Take(rows))
        {
            Cell Member(HashSet<string>? set) => set is null ? "" : set.Contains(source.Node) ? "true" : "false";
            Cell[] ranked =
                [source.Node, source.Rank, source.Score, source.Probability, Member(credible), Member(sources)];
            CsvWriter.WriteRow(output, [.. ranked, snapshotPath, .. Course(source.Node)]);
        }

        // A node that was listed as healthy may be an unreported case without being a candidate.
        HashSet<string> candidates = [.. result.Ranking.Select(source => source.Node)];
        IEnumerable<Infection> others = course?.Unreported.Where(each => !candidates.Contains(each.Node)) ?? [];
        foreach (Infection other in others.Take(rows - Math.Min(rows, candidates.Count)))
            CsvWriter.WriteRow(output, [other.Node, "", "", "", "", "", snapshotPath, .. Course(other.Node)]);
    }
}
