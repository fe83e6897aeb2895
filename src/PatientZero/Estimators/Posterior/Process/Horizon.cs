using PatientZero.Networks;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Time, cut into steps that end at the snapshot. Step k leads from time k to time k + 1, and the snapshot is at time
/// <see cref="Steps"/>. The outbreak starts at some time up to then. Immutable.
/// </summary>
/// <param name="Grid">The steps, on the user's clock, for a gap of 0.</param>
/// <param name="StartPrior">The chance of each starting time, 0..Steps.</param>
/// <param name="AreDates">Whether the user's clock is a calendar.</param>
internal sealed record Horizon(TimeSteps Grid, double[] StartPrior, bool AreDates)
{
    public int Steps => Grid.Count;

    /// <summary>The time of whatever has not happened by the snapshot.</summary>
    public int Never => Grid.Count + 1;

    public int FirstStart { get; } = Array.FindIndex(StartPrior, mass => mass > 0);

    public int LastStart { get; } = Array.FindLastIndex(StartPrior, mass => mass > 0);

    /// <summary>Whether times on the grid can be compared with those of the records.</summary>
    public bool HasClock { get; init; }

    /// <summary>
    /// Where only differences between onsets are known, the snapshot comes an unknown number of steps after the last
    /// onset: the gap. The likelihood is summed over FirstGap..LastGap, and a gap moves the grid that much later.
    /// </summary>
    public int FirstGap { get; init; }

    public int LastGap { get; init; }

    public int Gaps => LastGap - FirstGap + 1;

    /// <summary>The grid, and a prior on its starting time from one on the outbreak's age in steps.</summary>
    public static Horizon Of(TimeSteps grid, Axis age, bool areDates)
    {
        double[] prior = new double[grid.Count + 1];
        foreach ((double steps, double mass) in age.Values.Zip(age.Masses))
            prior[grid.Count - (int)Math.Min(Math.Round(steps), grid.Count)] += mass;
        return new Horizon(grid, prior, areDates);
    }

    /// <summary>A length of time, in the user's unit.</summary>
    public string Describe(double length)
    {
        (double size, string unit) = !AreDates ? (1, "")
            : length is 0 or >= 1 ? (1, " day")
            : length >= 1 / 24.0 ? (1 / 24.0, " hour")
            : (1 / 1440.0, " minute");
        string count = FormattableString.Invariant($"{length / size:0.###}");
        return count + unit + (AreDates && count != "1" ? "s" : "");
    }
}
