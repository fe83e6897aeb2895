using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation;

/// <summary>The answer in plain words, how sure it is, and the reasons to doubt it.</summary>
internal static class AnswerSection
{
    public static Html Render(Finding finding) => Html.Of($"""
        <div class="answer"><p class="headline">{Headline(finding)}</p><p>{Certainty(finding)}</p>
        {Basis(finding.Result)}</div>
        {finding.Result.Warnings.Select(warning => Html.Of($"<p class=\"warning\"><strong>Warning.</strong> {PlainWords.Of(warning)}</p>"))}
        <p class="muted">This is a lead, not proof. It rests on the recorded contacts and cases{(
            finding.HasSeveralSources ? "" : ", and on there being a single source")}.</p>
        """);

    private static Html Basis(LocateResult result) => Html.Of($"""
        {(result.StrictWeight is null ? Html.Empty : Html.Of($"<p class=\"basis\">{string.Join(' ', BasisWords.Of(result))}</p>"))}
        {(result.Records?.Findings ?? []).Select(finding => Html.Of($"<p><strong>The records.</strong> {finding}</p>"))}
        """);

    private static Html Headline(Finding finding)
    {
        LocateResult result = finding.Result;
        if (finding.HasSeveralSources) return Html.Of($"The best set of {finding.Origins.Count} sources is {Words.Nodes(finding.Origins)}.");
        string[] leaders = [.. result.Ranking.TakeWhile(row => row.Rank == 1).Select(row => row.Node)];
        Html first = Words.Nodes(leaders, most: 4);
        if (result.Ranking[0].Probability is not double chance)
            return Html.Of($"The method {result.Method} puts {first} first{(leaders.Length > 1 ? ", in a tie" : "")}.");

        string percent = Words.Chance(chance);
        return (leaders.Length, chance) switch
        {
            ( > 1, _) => Html.Of($"No one source stands out. {first} are equally likely, at {percent} each."),
            (_, >= 0.9) when result.Warnings.Count == 0 => Html.Of($"{first} is very likely the source, with a probability of {percent}."),
            (_, >= 0.5) => Html.Of($"{first} is the most likely source, with a probability of {percent}."),
            _ => Html.Of($"The source is uncertain. The likeliest is {first}, with a probability of {percent}."),
        };
    }

    private static Html Certainty(Finding finding)
    {
        LocateResult result = finding.Result;
        string caution = result.Warnings.Count switch
        {
            0 => "",
            1 => " Read the warning below before relying on this.",
            _ => " Read the warnings below before relying on this.",
        };
        if (finding.HasSeveralSources) return Html.Of($"A set has no probability, and each of its nodes may be a neighbour or two off.{caution}");
        if (result.CredibleSet is not { } set)
            return Html.Of($"It ranks {Words.Count(result.Ranking.Count, "candidate")}, but cannot say how sure it is: its scores are not probabilities.{caution}");
        return set.Nodes.Count == 1
            ? Html.Of($"Of {Words.Count(result.Ranking.Count, "candidate")}, it alone makes the shortlist that holds the source with {Words.Chance(set.Level)} chance.{caution}")
            : Html.Of($"With {Words.Chance(set.Level)} chance the source is on a shortlist of {set.Nodes.Count:N0} out of {result.Ranking.Count:N0} candidates: {Words.Nodes(set.Nodes)}.{caution}");
    }
}
