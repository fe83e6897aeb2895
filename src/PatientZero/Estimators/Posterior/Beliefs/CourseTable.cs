using System.Numerics;
using System.Runtime.CompilerServices;
using PatientZero.Models;
using Lanes = System.Numerics.Vector<double>;

namespace PatientZero.Estimators.Posterior;

/// <summary>The weights with which none, and at least one, of some causes infects a node at its time.</summary>
internal readonly record struct Causes(Lanes None, Lanes Some)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Causes operator *(in Causes left, in Causes right) =>
        new(left.None * right.None, (left.Some * (right.None + right.Some)) + (left.None * right.Some));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Causes operator *(in Causes causes, Lanes factor) => new(causes.None * factor, causes.Some * factor);

    /// <summary>1 / total, and 0 where that is too small to divide by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Inverse(Lanes total) =>
        (Lanes.One / total) & Vector.GreaterThan<double>(total, new Lanes(1e-300));
}

/// <summary>
/// The courses that share their times of infection and of turning infectious. Entry i is infectious until time
/// Infectious + 1 + i. A row that turns infectious too late to transmit has one entry.
/// </summary>
internal readonly record struct CourseRow(int Infected, int Infectious, int Offset, int Count);

/// <summary>
/// The layout of a table over a node's courses, with times counted from the start. Courses that differ only after the
/// last step share an entry. The last row is never being infected. Immutable.
/// </summary>
internal sealed class CourseTable(int steps, CourseRow[] rows, int[] firstRows)
{
    public int Steps => steps;

    public int Size { get; } = rows[^1].Offset + 1;

    public static CourseTable Of(Setting setting, int steps)
    {
        static int Longest(StepLaw law) => law.AtLeast(law.Head) == 0 ? law.Head - 1 : Parameters.MostSteps;
        List<CourseRow> rows = [];
        int[] firstRows = new int[steps + 2];
        int offset = 0;
        for (int infected = 0; infected <= steps + 1; infected++)
        {
            firstRows[infected] = rows.Count;
            int latest = infected == 0 ? 0 : Math.Max(infected, Math.Min(steps, infected + Longest(setting.Latent)));
            for (int infectious = infected; infectious <= latest; infectious++)
            {
                if (infected > 0 && infectious < steps && setting.Latent.Hazard(infectious - infected) == 0) continue;
                int count = Math.Max(1, Math.Min(steps - infectious, Longest(setting.Infectious)));
                rows.Add(new CourseRow(infected, infectious, offset, count));
                offset += count;
            }
        }

        return new CourseTable(steps, [.. rows], firstRows);
    }

    /// <summary>The rows of the courses that begin at a time or later.</summary>
    public ReadOnlySpan<CourseRow> From(int time) => rows.AsSpan(firstRows[time]);

    public int OffsetOf(int time) => rows[firstRows[time]].Offset;
}
