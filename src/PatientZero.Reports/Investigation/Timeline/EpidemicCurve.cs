using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation.Timeline;

/// <summary>The recorded onsets in each bin, beside the infections that the histories put there on average.</summary>
internal sealed class EpidemicCurve
{
    private readonly TimeAxis _axis;
    private readonly double[] _onsets, _infections;

    public EpidemicCurve(Finding finding, TimeAxis axis)
    {
        _axis = axis;
        _onsets = InBins(finding.Snapshot.Onsets.Values.Select(onset => (onset, 1.0)));
        _infections = InBins(
            from infection in finding.Result.Reconstruction?.Infections ?? []
            from chance in infection.Time?.Distribution ?? []
            select (chance.Value, chance.Share * infection.Probability));
        Peak = (int)Math.Ceiling(Math.Max(_onsets.Max(), _infections.Max()) - 1e-9);
    }

    public int Peak { get; }

    public Html Render() => Html.Of($"""
        <svg class="curve" role="img" aria-label="The epidemic curve, with at most {Peak} per {_axis.Per}">{_axis.Grid()}
        {Bars(_infections, "infections", inset: 0.02)}{Bars(_onsets, "onsets", inset: _infections.Max() > 0 ? 0.28 : 0.06)}</svg>
        """);

    private double[] InBins(IEnumerable<(double Time, double Count)> events)
    {
        double[] counts = new double[_axis.Bins];
        foreach ((double time, double count) in events.Where(each => _axis.Covers(each.Time, each.Time)))
            counts[Math.Clamp(_axis.BinOf(time), 0, counts.Length - 1)] += count;
        return counts;
    }

    private IEnumerable<Html> Bars(double[] counts, string kind, double inset) =>
        from bin in Enumerable.Range(0, counts.Length)
        where counts[bin] > 0.005
        let width = 100.0 / counts.Length
        let height = 100 * counts[bin] / Peak
        select Html.Of($"""
            <rect class="{kind}" x="{(bin + inset) * width:0.##}%" width="{(1 - (2 * inset)) * width:0.##}%" y="{100 - height:0.#}%"
             height="{height:0.#}%"><title>{_axis.Spell(_axis.StartOf(bin))}: {counts[bin]:0.#} {kind}</title></rect>
            """);
}
