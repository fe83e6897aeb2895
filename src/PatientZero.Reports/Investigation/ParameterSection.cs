using System.Globalization;
using PatientZero.Reports.Charts;
using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation;

/// <summary>What was inferred of the contagion itself, with a chart for each parameter that is uncertain.</summary>
internal static class ParameterSection
{
    private const int MostListedValues = 12;

    private static readonly int[] RoundSteps = [1, 2, 5, 10, 20];

    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["p"] = "Chance per step of passing it to a contact",
        ["q"] = "Chance per step of recovering",
        ["incubation"] = "Chance per step of turning infectious",
        ["missed"] = "Chance that a case is missed",
        [Parameters.StepsName] = "Steps since it began",
        [Parameters.InfectionRateName] = "Rate of passing it to a contact",
        [Parameters.RecoveryRateName] = "Rate of recovering",
        [Parameters.DurationName] = "Time since it began",
        [ContagionModel.BackgroundName] = "Chance per step of infection from outside",
    };

    public static Html Render(LocateResult result)
    {
        var inferred = result.Parameters.Where(pair => pair.Value.Low < pair.Value.High || pair.Value.Distribution.Count > 1).ToArray();
        return inferred.Length == 0 ? Html.Empty : Html.Of($"""
            <h2>What the snapshot says of the contagion</h2>
            <div class="parameters">{inferred.Select(pair => Figure(pair.Key, pair.Value))}</div>
            <p class="muted">Taller bars are likelier values. The ranking allows for all of this uncertainty.</p>
            """);
    }

    private static Html Figure(string name, ParameterEstimate estimate)
    {
        string meaning = Meanings.GetValueOrDefault(name, name);
        return Html.Of($"""
            <figure><figcaption><strong>{meaning}</strong><br>About {Words.Number(estimate.Mean, 2)};
            with 90&nbsp;% chance {Words.Number(estimate.Low, 2)} to {Words.Number(estimate.High, 2)}</figcaption>
            {(estimate.Distribution.Count < 2 ? Html.Empty : Bars(name, meaning, estimate.Distribution))}</figure>
            """);
    }

    private static Html Bars(string name, string meaning, IReadOnlyList<(double Value, double Share)> distribution)
    {
        // A fine grid stands for a continuum, and may be uneven, so its bars show a density.
        bool density = name != Parameters.StepsName && distribution.Count > MostListedValues;
        ChartPoint[] all = [.. distribution.Select((bar, index) => new ChartPoint(bar.Value, bar.Share / (density ? Width(distribution, index) : 1)))];

        // Tails too low to see would only squeeze the rest.
        double visible = 0.005 * all.Max(bar => bar.Y);
        int first = Array.FindIndex(all, bar => bar.Y >= visible), last = Array.FindLastIndex(all, bar => bar.Y >= visible);
        ChartPoint[] bars = [.. all.Take(Math.Max(first - 1, 0)..(last + 2))];
        double span = bars[^1].X - bars[0].X, unit = Math.Pow(10, Math.Floor(Math.Log10(span / 4)));
        double step = unit * RoundSteps.First(multiple => multiple * unit >= span / 4);
        var values = new ChartAxis(name)
        {
            Step = name == Parameters.StepsName ? Math.Max(step, 1) : step,
            Label = value => value.ToString("0.########", CultureInfo.InvariantCulture),
        };
        var shares = density
            ? new ChartAxis("Probability density", 0) { Label = _ => "" }
            : new ChartAxis("Probability", 0) { Label = share => $"{100 * share:0.#} %" };
        return new Chart(meaning, values, shares, [new ChartSeries(null, bars, SeriesKind.Bars)]) { Width = 340, Height = 210 }.ToSvg();
    }

    private static double Width(IReadOnlyList<(double Value, double Share)> grid, int index)
    {
        int before = Math.Max(index - 1, 0), after = Math.Min(index + 1, grid.Count - 1);
        return Math.Max((grid[after].Value - grid[before].Value) / (after - before), 1e-300);
    }
}
