using System.Globalization;
using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation.Timeline;

/// <summary>A stretch of time cut into bins of a round width, with places as percentages so that it fits any page.</summary>
internal sealed class TimeAxis
{
    private const int MostBins = 40;
    private const int MostLabels = 6;
    private const double Hour = 1 / 24.0;
    private const double Minute = Hour / 60;

    private static readonly double[] PartsOfDays =
        [Minute, 5 * Minute, 15 * Minute, Hour, 3 * Hour, 6 * Hour, 12 * Hour, 1, 2, 7, 14, 28, 91, 364];

    private readonly bool _areDates;
    private readonly double _first;

    /// <param name="times">What must fit.</param>
    /// <param name="resolution">No bin is narrower, as the times tell no more.</param>
    /// <param name="areDates">Whether times are day numbers.</param>
    public TimeAxis(IReadOnlyCollection<double> times, double resolution, bool areDates)
    {
        _areDates = areDates;
        double least = Math.Max((times.Max() - times.Min()) / MostBins, resolution);
        BinWidth = RoundAbove(least > 0 ? least : 1);
        _first = Math.Floor((times.Min() / BinWidth) + 1e-6) * BinWidth;
        Bins = BinOf(times.Max()) + 1;
    }

    public double BinWidth { get; }

    public int Bins { get; }

    /// <summary>The width of a bin in words, as in "cases per day".</summary>
    public string Per => !_areDates ? (BinWidth == 1 ? "unit of time" : $"{Words.Number(BinWidth)} units of time")
        : BinWidth >= 7 ? Several(BinWidth / 7, "week")
        : BinWidth >= 1 ? Several(BinWidth, "day")
        : BinWidth >= Hour ? Several(BinWidth / Hour, "hour")
        : Several(BinWidth / Minute, "minute");

    public int BinOf(double time) => (int)Math.Floor(((time - _first) / BinWidth) + 1e-6);

    public double StartOf(int bin) => _first + (bin * BinWidth);

    public double Percent(double time) => Math.Clamp(100 * (time - _first) / (Bins * BinWidth), 0, 100);

    public bool Covers(double from, double to) => to >= _first && from < StartOf(Bins);

    /// <summary>A time as exactly as the axis shows it.</summary>
    public string Spell(double time, bool withYear = false)
    {
        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(BinWidth)), 0, 15);
        if (!_areDates) return (Math.Round(time, decimals) + 0.0).ToString("G15", CultureInfo.InvariantCulture);
        double days = Math.Clamp(time + (Minute / 2), 0, DateOnly.MaxValue.DayNumber);
        string format = $"d MMM{(withYear || BinWidth > 7 ? " yyyy" : "")}{(BinWidth < 1 ? " HH:mm" : "")}";
        return DateTime.MinValue.AddDays(days).ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>A line of labels. A narrow page shows every second one.</summary>
    public Html Labels() => Html.Of($"""
        <svg class="axis" aria-hidden="true">{Ticks().Select(time => Html.Of($"<text x=\"{Percent(time):0.##}%\" dx=\"3\" y=\"13\">{Spell(time)}</text>"))}{Grid()}</svg>
        """);

    public IEnumerable<Html> Grid() => Ticks().Select(time =>
        Html.Of($"<line class=\"grid\" x1=\"{Percent(time):0.##}%\" x2=\"{Percent(time):0.##}%\" y2=\"100%\"/>"));

    private static string Several(double count, string unit) =>
        Math.Round(count) == 1 ? unit : Words.Count((int)Math.Round(count), unit);

    private IEnumerable<double> Ticks()
    {
        int stride = (Bins + MostLabels - 1) / MostLabels;
        return Enumerable.Range(0, Math.Max(1, (Bins + (stride / 3)) / stride)).Select(tick => StartOf(tick * stride));
    }

    private double RoundAbove(double width)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(width)));
        double[] plain = [unit, 2 * unit, 5 * unit, 10 * unit];
        return (_areDates && width <= PartsOfDays[^1] ? PartsOfDays : plain).First(round => round >= width * (1 - 1e-6));
    }
}
