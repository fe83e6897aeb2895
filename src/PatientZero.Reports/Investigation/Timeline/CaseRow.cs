using PatientZero.Networks;
using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation.Timeline;

/// <summary>One case on the timeline: its contacts with other cases, its tests, its onset and its likely infection.</summary>
internal sealed class CaseRow(Finding finding, int node, Infection? infection)
{
    /// <summary>Contacts are merged into this many slots, so that a long log adds nothing to the page's size.</summary>
    private const int Slots = 250;

    private const int MostTests = 40;

    private readonly Network _network = finding.Snapshot.Network;

    public string Name => _network.NameOf(node);

    public double? Onset => finding.Snapshot.Onsets.TryGetValue(node, out double onset) ? onset : null;

    public ParameterEstimate? Infected => infection?.Time;

    /// <summary>Null where neither its onset nor its infection has a time.</summary>
    public double? Time => Infected?.Mean ?? Onset;

    public Html Render(TimeAxis axis, IEnumerable<TestResult> tests)
    {
        bool isReported = finding.Snapshot.IsCase(node);
        Html doubt = isReported ? Html.Empty : Html.Of($" <small>{Words.Chance(infection!.Probability)}</small>");
        return Html.Of($"""
            <tr class="{(isReported ? "reported" : "unreported")}"><th scope="row">{Words.Node(Name)}{doubt}</th>
            <td><svg role="img" aria-label="{Summary(axis)}"><title>{Summary(axis)}</title>{axis.Grid()}{Band(axis)}{Contacts(axis)}
            {tests.Take(MostTests).Select(test => Test(axis, test))}
            {(Onset is double onset ? Html.Of($"<circle class=\"onset\" cx=\"{axis.Percent(onset):0.##}%\" cy=\"9\" r=\"4\"/>") : Html.Empty)}</svg></td>
            <td>{(infection is null ? CasesInContact() : Origin(infection))}</td></tr>

            """);
    }

    private static Html Test(TimeAxis axis, TestResult test) => Html.Of($"""
        <text class="{(test.Positive ? "positive" : "negative")}" x="{axis.Percent(test.Time.Value):0.##}%" y="14">{(test.Positive ? "+" : "−")}</text>
        """);

    private Html Origin(Infection infection)
    {
        Infector? first = infection.Infectors.Count > 0 ? infection.Infectors[0] : null;

        // The ranking may rest on more than these histories, and the page must give one figure.
        double asSource = finding.Result.Ranking.FirstOrDefault(row => row.Node == Name)?.Probability ?? infection.AsSource;
        (Html Who, double Chance)[] origins =
        [
            (Html.Of($"<em>the source</em>"), asSource),
            (first is null ? Html.Empty : Words.Node(first.Node), first?.Probability ?? 0),
            (Html.Of($"<em>outside</em>"), infection.FromOutside),
        ];
        (Html who, double chance) = origins.MaxBy(origin => origin.Chance);
        return chance == 0 ? Html.Empty : Html.Of($"{who} <small>{Words.Chance(chance)}</small>");
    }

    private string Summary(TimeAxis axis)
    {
        string infected = Infected is null ? "" : $"; likely infected {TimelineSection.Between(axis, Infected)}";
        return $"{Words.Shorten(Name)}: {finding.Seen(node)}{infected}";
    }

    private Html Band(TimeAxis axis) => Infected is null ? Html.Empty : Html.Of($"""
        <line class="infected" x1="{axis.Percent(Infected.Low):0.##}%" x2="{axis.Percent(Infected.High):0.##}%" y1="9" y2="9"/>
        """);

    /// <summary>The cases that could have passed it on.</summary>
    private IEnumerable<int> Partners() => _network.Incoming.Of(node).ToArray().Where(finding.Snapshot.IsCase);

    private Html CasesInContact() => Words.Nodes(
        [.. Partners().OrderBy(other => finding.Snapshot.Onsets.GetValueOrDefault(other, double.MaxValue)).Select(_network.NameOf)],
        most: 2);

    private IEnumerable<Html> Contacts(TimeAxis axis)
    {
        if (_network.Log is not ContactLog log) return [];
        int[] infector = infection?.Infectors is [Infector first, ..] && first.Probability > infection.AsSource
            ? [finding.NodeOf(first.Node)]
            : [];
        return [.. Runs(SlotsWith(Partners(), log, axis), "contact"), .. Runs(SlotsWith(infector, log, axis), "contact infector")];
    }

    private bool[] SlotsWith(IEnumerable<int> partners, ContactLog log, TimeAxis axis)
    {
        int SlotOf(double percent) => Math.Min((int)(percent * Slots / 100), Slots - 1);

        bool[] filled = new bool[Slots];
        foreach (int arc in partners.Select(partner => _network.Outgoing.Find(partner, node)).Where(arc => arc >= 0))
        {
            (int first, int end) = log.RowsOf(arc);
            for (int row = first; row < end; row++)
            {
                Contact contact = log[row];
                if (!axis.Covers(contact.Begin, contact.End)) continue;
                filled.AsSpan(SlotOf(axis.Percent(contact.Begin))..(SlotOf(axis.Percent(contact.End)) + 1)).Fill(true);
            }
        }

        return filled;
    }

    private static IEnumerable<Html> Runs(bool[] filled, string kind)
    {
        const double Width = 100.0 / Slots;
        for (int start = Array.IndexOf(filled, true); start >= 0;)
        {
            int end = Array.IndexOf(filled, false, start) is int gap and >= 0 ? gap : Slots;
            yield return Html.Of($"<rect class=\"{kind}\" x=\"{start * Width:0.#}%\" width=\"{(end - start) * Width:0.#}%\" y=\"16\" height=\"5\"/>");
            start = Array.IndexOf(filled, true, end);
        }
    }
}
