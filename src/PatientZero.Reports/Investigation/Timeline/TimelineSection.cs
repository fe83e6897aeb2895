using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation.Timeline;

/// <summary>When it happened: the epidemic curve, and a row for each case, on one axis.</summary>
internal static class TimelineSection
{
    private const int MostRows = 60;

    /// <summary>A node that is no reported case gets a row if it more likely was one than not.</summary>
    private const double Likely = 0.5;

    /// <summary>Nothing where no case has a time.</summary>
    public static Html Render(Finding finding, IReadOnlyList<TestResult> tests)
    {
        Reconstruction? past = finding.Result.Reconstruction;
        CaseRow[] rows = [.. Rows(finding).OrderBy(row => row.Time ?? double.PositiveInfinity)];
        if (rows[0].Time is null) return Html.Empty;

        TimeAxis axis = AxisFor(finding, rows, tests);
        var curve = new EpidemicCurve(finding, axis);
        ILookup<string, TestResult> testsOf =
            tests.Where(test => axis.Covers(test.Time.Value, test.Time.Value)).ToLookup(test => test.Node);

        // Without times of contacts or infection, the row of a case that has no onset would be empty.
        CaseRow[] shown = [.. rows.Where(row => row.Time is not null || finding.Snapshot.Network.IsTimed).Take(MostRows)];
        return Html.Of($"""
            <h2>When it happened</h2>
            <p class="began">{Beginning(finding, axis)}</p>
            <figure class="timeline">{Legend(finding, tests.Count > 0)}
            <table>
            <thead><tr class="curve"><th scope="row"><span>{curve.Peak}</span><small>per {axis.Per}</small><span>0</span></th><td>{curve.Render()}</td><td></td></tr>
            <tr><th scope="col">Case</th><th scope="col" aria-label="Time">{axis.Labels()}</th>
            <th scope="col">{(past is null ? "Cases in contact" : "Likely infected by")}</th></tr></thead>
            <tbody>{shown.Select(row => row.Render(axis, testsOf[row.Name]))}</tbody>
            </table>
            <figcaption>{Caption(finding, rows.Length - shown.Length)}</figcaption></figure>
            """);
    }

    /// <summary>A 90 % interval of times, as it follows a verb.</summary>
    public static string Between(TimeAxis axis, ParameterEstimate time, bool withYear = false) =>
        axis.Spell(time.Low) == axis.Spell(time.High)
            ? $"around {axis.Spell(time.High, withYear)}"
            : $"between {axis.Spell(time.Low)} and {axis.Spell(time.High, withYear)}";

    private static IEnumerable<CaseRow> Rows(Finding finding) => finding.Result.Reconstruction is { } past
        ? past.Infections.Where(infection => infection.IsReported || infection.Probability >= Likely)
            .Select(infection => new CaseRow(finding, finding.NodeOf(infection.Node), infection))
        : finding.Snapshot.Cases.Select(node => new CaseRow(finding, node, null));

    private static TimeAxis AxisFor(Finding finding, CaseRow[] rows, IReadOnlyList<TestResult> tests)
    {
        Snapshot snapshot = finding.Snapshot;
        Reconstruction? past = finding.Result.Reconstruction;
        double[] onsets = [.. snapshot.Onsets.Values];
        List<double> times = [.. onsets];
        foreach (ParameterEstimate infected in rows.Select(row => row.Infected).OfType<ParameterEstimate>())
            times.AddRange(infected.Low, infected.High);
        HashSet<string> names = [.. rows.Select(row => row.Name)];
        times.AddRange(tests.Where(test => test.Positive && names.Contains(test.Node)).Select(test => test.Time.Value));

        bool areWhole = onsets.Length > 0 && onsets.All(double.IsInteger);
        double resolution = Math.Max(areWhole ? 1 : 0, past?.StepLength ?? 0);

        // A margin keeps the first mark off the edge, and shows the contacts that came just before it.
        times.Add(times.Min() - Math.Max(resolution, (times.Max() - times.Min()) / 30));
        return new TimeAxis(times, resolution, past?.TimesAreDates ?? snapshot.OnsetsAreDates);
    }

    private static string Beginning(Finding finding, TimeAxis axis)
    {
        Snapshot snapshot = finding.Snapshot;
        string began = finding.Result.Reconstruction is { } past
            ? $"With {Words.Chance(0.9)} chance the outbreak began {Between(axis, past.Start, withYear: true)}. "
            : "";
        if (snapshot.Onsets.Count > 0)
            return $"{began}The first onset on record is {axis.Spell(snapshot.Onsets.Values.Min(), withYear: true)}.";
        return snapshot.Network.IsTimed ? began : $"{began}No case has an onset, so time is in steps, with the snapshot at 0.";
    }

    private static Html Legend(Finding finding, bool hasTests)
    {
        bool hasHistories = finding.Result.Reconstruction is not null, isTimed = finding.Snapshot.Network.IsTimed;
        (bool Applies, string Key, string Meaning)[] entries =
        [
            (finding.Snapshot.Onsets.Count > 0, "onset", "onset"),
            (hasHistories, "infected", $"likely time of infection ({Words.Chance(0.9)})"),
            (isTimed, "contact", "contact with a case"),
            (isTimed && hasHistories, "infector", "with its likeliest infector"),
            (hasTests, "positive", "positive test"),
            (hasTests, "negative", "negative test"),
        ];
        IEnumerable<Html> keys = entries.Where(entry => entry.Applies)
            .Select(entry => Html.Of($"<span><i class=\"mark {entry.Key}\"></i>{entry.Meaning}</span>"));
        return Html.Of($"<div class=\"legend\">{keys}</div>");
    }

    private static string Caption(Finding finding, int leftOut)
    {
        Reconstruction? past = finding.Result.Reconstruction;
        string rest = leftOut == 0 ? ""
            : $" Not shown: {Words.Count(leftOut, "case")} that came later{(past is null ? " or without an onset" : "")}.";
        string unreported = past?.Unreported.Any(infection => infection.Probability >= Likely) == true
            ? " A shaded row is no reported case, but probably was one, with the chance beside its name."
            : "";
        return past is null
            ? $"The bars count the onsets. Each row is a case, earliest first.{rest}"
            : "The bars count the onsets (dark) and the likely infections (orange). Each row is a case, earliest first."
                + $"{unreported}{rest} Times of infection and infectors hold only as far as the model and the records do.";
    }
}
