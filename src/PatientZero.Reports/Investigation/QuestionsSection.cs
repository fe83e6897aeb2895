using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation;

/// <summary>What to find out next, or why there is nothing to ask.</summary>
internal static class QuestionsSection
{
    public static Html Render(Finding finding)
    {
        IReadOnlyList<Question> questions = Investigator.NextQuestions(finding.Snapshot, finding.Result);
        Html advice = questions.Count == 0 ? Html.Of($"<p>{WhyNone(finding)}</p>") : Html.Of($"""
            <p>These answers would narrow down the source. Add them to the case list and run the analysis again.
            {(finding.Snapshot.Onsets.Count == 0 ? "Get at least two onsets: only the gaps between them count." : "")}</p>
            <ol class="questions">{questions.Select(question => question.Ask == QuestionKind.Onset
                ? Html.Of($"<li>When was the onset of {Words.Node(question.Node)}?</li>")
                : Html.Of($"<li>Was {Words.Node(question.Node)} a case, and if so from when?</li>"))}</ol>
            """);
        return Html.Of($"<h2>What to find out next</h2>{advice}");
    }

    private static string WhyNone(Finding finding) => finding switch
    {
        { HasSeveralSources: true } => "Questions are planned for a single source only. Onsets of the sources named and of their contacts are a good start.",
        { HasProbabilities: false } => "Planning questions needs probabilities, which this method does not give. The method posterior does, for SIR and SI.",
        { Snapshot: { Unobserved.Count: 0 } snapshot } when snapshot.Onsets.Count == snapshot.Cases.Count =>
            "Every state and onset is known already. Check the earliest onsets, and look for cases and contacts that the records lack.",
        _ => "No second candidate is likely enough to need ruling out. Check for cases and contacts that the records lack.",
    };
}
