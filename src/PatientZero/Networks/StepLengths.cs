namespace PatientZero.Networks;

/// <summary>Chooses the length of a step where the user gives none.</summary>
internal static class StepLengths
{
    /// <summary>Contacts within a step lose their order, so more steps keep more of the log, at a linear cost.</summary>
    private const int UsualSteps = 48;

    private static readonly int[] RoundDigits = [1, 2, 3, 4, 5, 6, 8, 10];

    /// <summary>Round lengths on a clock, in seconds: from one second to four weeks.</summary>
    private static readonly double[] OnAClock =
    [
        1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 10_800, 14_400, 21_600, 28_800, 43_200,
        86_400, 172_800, 259_200, 345_600, 604_800, 1_209_600, 2_419_200,
    ];

    /// <summary>The shortest round multiple of the log's tick that cuts a span into at most so many steps.</summary>
    public static double Choose(LogClock clock, double span, int mostSteps = UsualSteps)
    {
        double least = span / mostSteps;
        if (least <= clock.Tick) return clock.Tick;
        IEnumerable<double> round = clock.AreDates
            ? OnAClock.Select(seconds => seconds / Moment.SecondsPerDay)
            : Decimals(least);
        return round.Where(length => length >= least && length < 2.5 * least && IsMultiple(length, clock.Tick))
            .FirstOrDefault(Math.Ceiling(least / clock.Tick) * clock.Tick);
    }

    private static IEnumerable<double> Decimals(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return RoundDigits.Select(digit => digit * power);
    }

    private static bool IsMultiple(double length, double tick) =>
        Math.Abs(Math.IEEERemainder(length, tick)) <= 1e-9 * length;
}
