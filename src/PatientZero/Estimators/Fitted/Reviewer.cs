using System.Globalization;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// Says what looks wrong with the records, from plain counts and from the fitted network's estimates.
/// </summary>
internal static class Reviewer
{
    // These decide only what is worth a sentence. No probability depends on them.
    private const double NotableShare = 0.1, Probable = 0.5;
    private const int NamesShown = 5;

    public static RecordsReview Review(Snapshot snapshot, Judgement judgement)
    {
        double unreported = judgement.Origins[(int)Origin.UnreportedCase];
        double unrecorded = judgement.Origins[(int)Origin.UnrecordedContact];
        double outside = judgement.Origins[(int)Origin.Outside];
        string[] suspects =
        [
            .. judgement.WrongOnsets.Where(pair => pair.Value > Probable).OrderBy(pair => (-pair.Value, pair.Key))
                .Select(pair => snapshot.Network.NameOf(pair.Key)),
        ];
        List<string> findings = [];
        if (unreported + unrecorded >= NotableShare)
        {
            findings.Add(
                $"About {Percent(unreported)} of the cases seem to have been infected by someone who is not on the "
                + $"case list, and {Percent(unrecorded)} along a contact that is not recorded.");
        }

        if (outside >= NotableShare)
            findings.Add($"About {Percent(outside)} of the cases seem to come from outside the network.");
        if (suspects.Length > 0)
        {
            string names = string.Join(", ", suspects.Take(NamesShown).Select(name => $"'{name}'"));
            findings.Add($"Check the onset of {names}{(suspects.Length > NamesShown ? " and others" : "")}, which "
                + "fits the rest badly.");
        }

        if (!snapshot.Cases.Any(node => HasHealthyContact(snapshot, node)))
        {
            findings.Add(
                "No case has a healthy contact on record. Who stayed healthy is much of the evidence for a source.");
        }

        return new RecordsReview(unreported, unrecorded, outside, suspects, findings);
    }

    public static IEnumerable<Warning> Warnings(SourceProblem problem, Basis basis)
    {
        if (problem.Options.Missed == 0 && Groups(problem.Snapshot) is int groups and > 1)
        {
            yield return new Warning(
                WarningCodes.Background, $"The cases form {groups} groups that no recorded contact joins. The answer "
                + "allows for unrecorded contacts, unreported cases and infection from outside.");
        }

        if (basis.Records?.FromOutside > Probable)
        {
            yield return new Warning(
                WarningCodes.PoorFit, "Little of this looks like spread along the network: most cases seem to come "
                + "from outside it. There may be no single source.");
        }

        if (basis.UnlistedSource > Probable)
        {
            yield return new Warning(WarningCodes.SourceMayBeUnlisted,
                $"With a chance of {Percent(basis.UnlistedSource)} the source is not on "
                + "the case list. Look for an earlier case among the contacts of the leading candidates.");
        }
    }

    private static string Percent(double share) => string.Create(CultureInfo.InvariantCulture, $"{100 * share:F0} %");

    private static bool HasHealthyContact(Snapshot snapshot, int node)
    {
        foreach (int contact in snapshot.Network.Neighbours(node))
        {
            if (snapshot.StateOf(contact) == NodeState.Susceptible) return true;
        }

        return false;
    }

    /// <summary>The groups of cases that are joined, in either direction, by cases and unobserved nodes.</summary>
    private static int Groups(Snapshot snapshot)
    {
        bool[] seen = new bool[snapshot.Network.NodeCount];
        int groups = 0;
        foreach (int first in snapshot.Cases.Where(node => !seen[node]))
        {
            groups++;
            ConnectedPart.Mark(snapshot.Network, [first], seen, node =>
                snapshot.StateOf(node) != NodeState.Susceptible);
        }

        return groups;
    }
}
