using System.Text.Json.Nodes;
using PatientZero.Numerics;
using PatientZero.Reports.Investigation.Timeline;
using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation;

/// <summary>The report of <c>locate</c>, for one snapshot or several.</summary>
internal static class InvestigationPage
{
    public const string Script = "investigation.js";

    // Together these keep the file small and the drawing quick.
    private const int MostInFull = 12;
    private const int MostNodes = 7000;

    /// <param name="findings">Each snapshot and its result.</param>
    /// <param name="options">What they were located with.</param>
    /// <param name="inputs">The files that were read, for the record.</param>
    /// <param name="command">The command that repeats the work.</param>
    /// <param name="execution">How to run the other methods.</param>
    public static string Render(
        IReadOnlyList<Finding> findings, LocateOptions options, IEnumerable<(string Label, string Value)> inputs, string command, Execution execution)
    {
        int inFull = Math.Min(findings.Count, MostInFull);
        var sections = new List<Html>();
        var maps = new JsonArray();
        foreach ((int index, Finding finding) in findings.Take(inFull).Index())
        {
            IReadOnlyList<Transmission> spread = Investigator.LikelySpread(finding.Snapshot, finding.Result);
            var map = new MapSection(finding, new Scene(finding, spread, MostNodes / inFull));
            sections.Add(Html.Of($"""
                <section class="finding" id="snapshot-{index + 1}">
                {(findings.Count > 1 ? Html.Of($"<h2 class=\"title\">{finding.Name} <small>{Extent(finding)}</small></h2>") : Html.Empty)}
                {AnswerSection.Render(finding)}
                {map.Render()}
                {TimelineSection.Render(finding, options.Tests)}
                {QuestionsSection.Render(finding)}
                {UnreportedSection.Render(finding)}
                {new SpreadSection(finding, spread).Render()}
                {ParameterSection.Render(finding.Result)}
                {OtherMethodsSection.Render(finding, options, execution)}
                {Notes(finding.Result)}
                </section>
                """));
            execution.Cancellation.ThrowIfCancellationRequested();
            maps.Add(map.Data());
            execution.Progress?.Report((index + 1.0) / inFull);
        }

        Html body = Html.Of($"""
            {(findings.Count > 1 ? Overview(findings) : Html.Empty)}
            {sections}
            <section class="record"><h2>How to repeat this</h2>
            {Html.Facts([.. inputs, .. Settings(findings, options)])}
            <pre>{command}</pre></section>
            """);
        return new HtmlPage("Where did the outbreak start?", body)
        {
            Subtitle = findings is [Finding only] ? $"{Path.GetFileName(only.Name)}: {Extent(only)}" : $"{findings.Count} snapshots, each analysed by itself",
            StyleSheet = "investigation.css",
            Script = Script,
            Data = maps,
        }.Render();
    }

    private static string Extent(Finding finding)
    {
        Snapshot snapshot = finding.Snapshot;
        return $"{Words.Count(snapshot.Cases.Count, "case")} in a network of {Words.Count(snapshot.Network.NodeCount, "node")}"
            + (snapshot.Unobserved.Count > 0 ? $", {snapshot.Unobserved.Count:N0} unobserved" : "")
            + (snapshot.Onsets.Count > 0 ? $", with {Words.Count(snapshot.Onsets.Count, "onset")}" : "");
    }

    private static Html Overview(IReadOnlyList<Finding> findings)
    {
        static Html[] Row(Finding finding, int index) =>
        [
            index < MostInFull ? Html.Of($"<a href=\"#snapshot-{index + 1}\">{finding.Name}</a>") : Html.Text(finding.Name),
            Words.Nodes(finding.Result.Sources ?? [.. finding.Result.Ranking.TakeWhile(row => row.Rank == 1).Select(row => row.Node)], most: 3),
            Html.Text(string.Join(", ", finding.Result.Warnings.Select(warning => warning.Code.Replace('-', ' ')))),
            Html.Text(finding.Result.Ranking[0].Probability is double chance ? Words.Chance(chance) : "–"),
            Html.Text(finding.Result.CredibleSet is { } set ? $"{set.Nodes.Count:N0}" : "–"),
            Html.Of($"{finding.Snapshot.Cases.Count:N0}"),
        ];

        return Html.Of($"""
            {Html.Table(["Snapshot", "First choice", "Warnings", "Probability", "Shortlist", "Cases"], findings.Select(Row), firstNumber: 3)}
            {(findings.Count > MostInFull ? Html.Of($"<p class=\"muted\">The first {MostInFull} follow in full. For another, report on it alone.</p>") : Html.Empty)}
            """);
    }

    private static Html Notes(LocateResult result)
    {
        Html[] notes =
            [.. result.Notes.Select(PlainWords.WithoutFlags).Where(note => note != "").Select(note => Html.Of($"<li>{note}</li>"))];
        return notes.Length == 0 ? Html.Empty : Html.Of($"<h2>Choices that the method made</h2><ul>{notes}</ul>");
    }

    private static (string Label, string Value)[] Settings(IReadOnlyList<Finding> findings, LocateOptions options) =>
    [
        ("Method", string.Join(", ", findings.Select(finding => finding.Result.Method).Distinct())),
        ("Model", options.Model.Name),
        ("Parameters given", options.Parameters.Given.Count == 0 ? "none" : options.Parameters.ToString()),
        ("Prior", options.Prior == SourcePrior.Uniform ? "uniform" : options.Prior == SourcePrior.Degree ? "by degree" : "from a file"),
        ("Seed", $"{options.Seed}"),
        ("Version", $"PatientZero {HtmlPage.Version}"),
    ];
}
