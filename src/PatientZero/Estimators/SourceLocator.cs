using PatientZero.Estimators;
using PatientZero.Estimators.Rivals;
using PatientZero.Estimators.SeveralSources;
using PatientZero.Estimators.Simulated;
using PatientZero.Numerics;

namespace PatientZero;

/// <summary>Finds where a contagion started.</summary>
public static class SourceLocator
{
    /// <summary>The share of the progress bar that the ranking takes, where a calibration follows it.</summary>
    private const double RankingShare = 0.2;

    /// <summary>Ranks the possible sources of a snapshot. The same input gives the same result on any number of threads.</summary>
    /// <param name="snapshot">Who was reached, and on which network.</param>
    /// <param name="options">What else is known; nothing needs to be.</param>
    /// <param name="progress">Told the rising share of the work done, a few hundred times at most, from any thread.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The options do not fit the snapshot or each other.</exception>
    public static LocateResult Locate(
        Snapshot snapshot, LocateOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        options ??= new LocateOptions();
        options.Validate();
        cancellation.ThrowIfCancellationRequested();
        if (snapshot.Cases.Count == 0) throw new InputException("The snapshot has no case: no node in it is reached.");

        ISourceEstimator method = options.Method ?? SourceEstimators.DefaultFor(options.Model);
        var execution = new Execution(options.Threads ?? Environment.ProcessorCount, SteadyProgress.For(progress), cancellation);
        SimulationEstimator? calibrated = CalibratedSet.AppliesTo(options) ? method as SimulationEstimator : null;
        var problem = new SourceProblem(snapshot, options, calibrated is null ? execution : execution.Stage(0, RankingShare));
        LocateResult RankAlone(SourceProblem single) => Ranker.Rank(method.Name, single, SummedLog.Score(method, single));
        LocateResult result = options.Sources == 1 ? RankAlone(problem) : SourceSets.Locate(problem, method, RankAlone);
        if (calibrated is not null) result = CalibratedSet.AddTo(result, calibrated, new SourceProblem(snapshot, options, execution.Stage(RankingShare, 1)));
        result = result with { Notes = [.. result.Notes, .. IgnoredOptions.Notes(method, options)] };
        execution.Progress?.Report(1);
        return snapshot.MissingCases.Count == 0 ? result : result with { Warnings = [MissingCases(snapshot), .. result.Warnings] };
    }

    /// <summary>
    /// Locates many snapshots, sharing the threads among them. Each gets the result that <see cref="Locate"/> would
    /// give it, in the same order.
    /// </summary>
    /// <exception cref="InputException">The options do not fit a snapshot, which the message numbers from 1.</exception>
    public static IReadOnlyList<LocateResult> LocateAll(
        IEnumerable<Snapshot> snapshots,
        LocateOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(snapshots);
        Snapshot[] all = [.. snapshots];
        if (all.Any(snapshot => snapshot is null)) throw new ArgumentException("A snapshot is null.", nameof(snapshots));
        options ??= new LocateOptions();
        options.Validate();
        string[] names = [.. Enumerable.Range(1, all.Length).Select(number => $"Snapshot {number}")];
        int threads = options.Threads ?? Environment.ProcessorCount;
        var execution = new Execution(threads, SteadyProgress.For(progress), cancellation);
        return Values.Of(SnapshotBatch.Locate(all, names, options, execution));
    }

    private static Warning MissingCases(Snapshot snapshot)
    {
        const int Shown = 5;
        IReadOnlyList<string> missing = snapshot.MissingCases;
        string names = string.Join(", ", missing.Take(Shown).Select(name => $"'{name}'")) + (missing.Count > Shown ? ", …" : "");
        return new Warning(WarningCodes.MissingCases, missing.Count == 1
            ? $"1 case is missing from the network and counts as having no contacts: {names}."
            : $"{missing.Count} cases are missing from the network and count as having no contacts: {names}.");
    }
}
