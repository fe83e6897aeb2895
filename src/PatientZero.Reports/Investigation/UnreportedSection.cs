using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation;

/// <summary>Who is probably a case that nobody reported.</summary>
internal static class UnreportedSection
{
    private const int MostNamed = 10;
    private const double WorthNaming = 0.1;

    public static Html Render(Finding finding)
    {
        Infection[] unreported = [.. finding.Result.Reconstruction?.Unreported ?? []];
        Infection[] named = [.. unreported.TakeWhile(each => each.Probability >= WorthNaming).Take(MostNamed)];
        if (named.Length == 0) return Html.Empty;
        IEnumerable<Html[]> rows = named.Select(each => new[]
        {
            Words.Node(each.Node),
            Html.Text(finding.Seen(finding.NodeOf(each.Node))),
            Html.Text(Words.Chance(each.Probability)),
        });
        return Html.Of($"""
            <h2>Who may be an unreported case</h2>
            <p>The list of cases probably lacks about {unreported.Sum(each => each.Probability):0.#}. These are the likeliest.</p>
            <div class="unlisted">{Html.Table(["Who", "On record as", "Chance of having been infected"], rows, firstNumber: 2)}</div>
            """);
    }
}
