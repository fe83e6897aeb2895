using PatientZero.Numerics;

namespace PatientZero.Estimators;

/// <summary>Locates the sources of several snapshots. Each gets the result that it would get alone.</summary>
internal static class SnapshotBatch
{
    // With this many snapshots a thread, giving each one thread keeps all cores busy to near the end.
    private const int PlentyPerThread = 4;

    /// <summary>A fault in one snapshot is reported under its name.</summary>
    public static LocateResult[] Locate(IReadOnlyList<Snapshot> snapshots, IReadOnlyList<string> names, LocateOptions options, Execution execution)
    {
        int count = snapshots.Count;
        var results = new LocateResult[count];
        void Fill(int index, Execution part) => results[index] = LocateOne(snapshots[index], count > 1 ? names[index] : null, options, part);

        if (count / PlentyPerThread >= execution.Threads) execution.ForEach(count, index => Fill(index, execution.Nested));
        else for (int index = 0; index < count; index++) Fill(index, execution.Stage((double)index / count, (index + 1.0) / count));
        return results;
    }

    /// <summary>A fault is reported under the name, if there is one.</summary>
    public static LocateResult LocateOne(Snapshot snapshot, string? name, LocateOptions options, Execution execution)
    {
        try
        {
            return SourceLocator.Locate(snapshot, options with { Threads = execution.Threads }, execution.Progress, execution.Cancellation);
        }
        catch (InputException error) when (name is not null && error is { File: null, IsMemoryShortage: false })
        {
            throw new InputException(name, null, error.Message);
        }
    }
}
