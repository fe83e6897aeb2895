namespace PatientZero.Numerics;

/// <summary>Refuses a computation that cannot fit in memory before it starts.</summary>
internal static class MemoryLimit
{
    private const double Megabyte = 1 << 20;

    /// <summary>Returns the free bytes, which are at least those asked for. Else the error names the job and says what to change.</summary>
    public static double Require(double bytes, string job, string advice)
    {
        // Garbage counts as used, so it is collected before it can be the reason for a refusal.
        double free = Free(collect: false);
        if (free < bytes) free = Free(collect: true);
        return free >= bytes
            ? free
            : throw InputException.ShortOfMemory(
                $"{job} needs about {bytes / Megabyte:F0} MB of memory, and {free / Megabyte:F0} MB is free. {advice}");
    }

    /// <summary>The error to show if a lack of memory, foreseen or not, is behind this one; else null.</summary>
    public static InputException? ShortageBehind(Exception? error) => error switch
    {
        null => null,
        InputException { IsMemoryShortage: true } foreseen => foreseen,
        OutOfMemoryException => InputException.ShortOfMemory(
            "Out of memory. Use fewer --threads, fewer --steps, a smaller input or a machine with more memory."),
        _ => ShortageBehind(error.InnerException),
    };

    private static double Free(bool collect) => Math.Max(0, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - GC.GetTotalMemory(collect));
}
