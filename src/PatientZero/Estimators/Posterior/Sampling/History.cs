using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>A node's infection step, its last infectious step, and the units of infectious contact that it had when infected.</summary>
internal record struct OldCourse(int Onset, int End, long Pressure = 0);

/// <summary>
/// One possible history of the outbreak. The snapshot is at step <see cref="Horizon"/>, and the source's onset sets how long
/// the outbreak has run. A node that was never infected has both steps at <see cref="Never"/>.
/// </summary>
internal sealed class History(Contacts contacts, int horizon)
{
    public OldCourse[] Courses { get; } = new OldCourse[contacts.Healthy.Length];

    public int Horizon { get; } = horizon;

    public int Never => Horizon + 1;

    public int Source { get; set; }

    public int Start => Courses[Source].Onset;

    /// <summary>Moves one node, and keeps its neighbours' pressures right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int node, OldCourse course)
    {
        OldCourse[] courses = Courses;
        OldCourse old = courses[node];
        courses[node] = course;
        if (old.Onset == course.Onset && old.End == course.End) return;
        foreach (ref readonly Contact arc in contacts.Of(node))
        {
            ref OldCourse other = ref courses[arc.Node];
            other.Pressure += (long)(Acts(course, other.Onset) - Acts(old, other.Onset)) * arc.Out;
        }
    }

    /// <summary>1 if a node is infectious during this step, else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Acts(in OldCourse course, int step) => (uint)(step - course.Onset - 1) < (uint)(course.End - course.Onset) ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RecountPressures()
    {
        for (int node = 0; node < Courses.Length; node++)
        {
            long pressure = 0;
            foreach (ref readonly Contact arc in contacts.Of(node)) pressure += (long)Acts(Courses[arc.Node], Courses[node].Onset) * arc.In;
            Courses[node].Pressure = pressure;
        }
    }

    /// <summary>The infected nodes, other than the source, that had no infectious contact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Orphans()
    {
        int count = -1, never = Never;
        foreach (ref readonly OldCourse course in Courses.AsSpan()) count += (course.Pressure == 0 ? 1 : 0) & (course.Onset < never ? 1 : 0);
        return count;
    }

    /// <summary>The first onset after the source's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SecondOnset()
    {
        int second = Never;
        for (int node = 0; node < Courses.Length; node++) second = Math.Min(second, node == Source ? second : Courses[node].Onset);
        return second;
    }

    /// <summary>The node infected at this step, if there is exactly one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? OnlyOnsetAt(int step)
    {
        int? found = null;
        for (int node = 0; node < Courses.Length; node++)
        {
            if (Courses[node].Onset != step) continue;
            if (found is not null) return null;
            found = node;
        }

        return found;
    }

    /// <summary>Starts the outbreak so many steps later, and pushes back the onsets that would then be too early.</summary>
    public void Postpone(int steps)
    {
        int start = Start + steps;
        for (int node = 0; node < Courses.Length; node++)
        {
            int earliest = node == Source ? start : start + 1;
            if (Courses[node].Onset < earliest) Courses[node] = new(earliest, Math.Min(Horizon, Math.Max(Courses[node].End, earliest + 1)));
        }

        RecountPressures();
    }

    /// <summary>Moves all events one step, but leaves those infectious at the end so. False if that cannot be undone by the opposite shift.</summary>
    public bool TryShift(int by, bool movesStart)
    {
        for (int node = 0; node < Courses.Length; node++)
        {
            ref OldCourse course = ref Courses[node];
            if (course.Onset == Never) continue;
            if (by > 0 && (course.Onset == Horizon || course.End == Horizon - 1)) return false;
            if (node != Source || movesStart) course.Onset += by;
            if (course.End < Horizon) course.End += by;
        }

        if (Start < 0 || Courses[Source].End <= Start || SecondOnset() <= Start) return false;
        RecountPressures();
        return true;
    }
}
