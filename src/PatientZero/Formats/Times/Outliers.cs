namespace PatientZero.Formats;

/// <summary>Finds the times of a column that do not fit together with the rest.</summary>
internal static class Outliers
{
    /// <summary>A gap this long between dates, in days, is a wrong year even among a few.</summary>
    public const double WrongYear = 300;

    public static HashSet<double> In(IEnumerable<double> times, bool areDates)
    {
        double[] all = [.. times.Order()];
        HashSet<double> odd =
            [.. all.Distinct().Where(time => areDates ? IsLoneEpoch(time, all) : IsLoneCode(time, all))];
        odd.UnionWith(FarFromCore([.. all.Where(time => !odd.Contains(time))], areDates));
        return odd;
    }

    /// <summary>
    /// An epoch is a real date only among others close by. Excel shows a time of day as one on its epoch.
    /// </summary>
    private static bool IsLoneEpoch(double day, double[] all) =>
        TimeValues.IsEpoch(day) && !all.Any(other =>
            other != day && Math.Abs(other - day) < 60 && (!TimeValues.IsEpoch(other) || other % 1 != 0));

    /// <summary>A code such as -99 or 999 is a real number only where the others reach about as far.</summary>
    private static bool IsLoneCode(double number, double[] all)
    {
        static bool IsCode(double value) => Placeholders.IsCode(Writing.SafeText.Number(value));
        if (!IsCode(number)) return false;
        double[] others = Array.FindAll(all, other => other != number && (Math.Abs(other) < 77 || !IsCode(other)));
        if (others.Length == 0) return number <= -9;
        double gap = Math.Max(others[0] - number, number - others[^1]);

        // An outbreak does not start with its largest day, so a heap of -1 below all else means "never".
        bool isHeap = all.Count(number.Equals) > all.Count(others[0].Equals);
        return (number < 0 && others[0] >= 0 && (number <= -9 || isHeap))
            || (number is < 0 or >= 77 && gap > Math.Max(5, others[^1] - others[0]));
    }

    /// <summary>
    /// Grows the middle of the times outwards, for as long as the next gap is within a multiple of the span so far.
    /// An index case may be well ahead and a cascade has a long tail, so the multiple is large.
    /// </summary>
    private static IEnumerable<double> FarFromCore(double[] sorted, bool areDates)
    {
        if (sorted.Length < (areDates ? 3 : 4)) return [];
        double grain = areDates || sorted.All(double.IsInteger) ? 1
            : sorted.Zip(sorted.Skip(1), (one, next) => next - one).Where(gap => gap > 0).DefaultIfEmpty(1).Min();
        int low = Math.Min(sorted.Length / 3, Math.Max(2, sorted.Length / 5)), high = sorted.Length - 1 - low;
        while (true)
        {
            double reach = (areDates ? 10 : 30) * Math.Max(sorted[high] - sorted[low], 3 * grain);
            if (sorted.Length < 5) reach = areDates ? Math.Max(reach, WrongYear) : 30 * reach;
            if (low > 0 && sorted[low] - sorted[low - 1] <= reach) low--;
            else if (high < sorted.Length - 1 && sorted[high + 1] - sorted[high] <= reach) high++;
            else break;
        }

        return sorted.Length < 5 && low == high ? [] : [.. sorted[..low], .. sorted[(high + 1)..]];
    }
}
