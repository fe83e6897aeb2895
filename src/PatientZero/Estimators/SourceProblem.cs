using PatientZero.Numerics;

namespace PatientZero;

/// <summary>All that an estimator is given. Immutable.</summary>
public sealed class SourceProblem
{
    /// <summary>The problem that <see cref="SourceLocator.Locate"/> would pose, for testing a method of your own.</summary>
    /// <exception cref="InputException">An option is out of bounds.</exception>
    public SourceProblem(Snapshot snapshot, LocateOptions? options = null, CancellationToken cancellation = default)
        : this(
            snapshot ?? throw new ArgumentNullException(nameof(snapshot)),
            options ?? new LocateOptions(),
            new Execution(options?.Threads ?? Environment.ProcessorCount, null, cancellation)) => Options.Validate();

    internal SourceProblem(Snapshot snapshot, LocateOptions options, Execution execution, IReadOnlyList<int>? candidates = null)
    {
        Snapshot = snapshot;
        Options = options;
        Execution = execution;
        Candidates = candidates ?? [.. snapshot.Cases.Concat(snapshot.Unobserved).Order()];
    }

    /// <summary>What was observed.</summary>
    public Snapshot Snapshot { get; }

    /// <summary>The snapshot's network.</summary>
    public Network Network => Snapshot.Network;

    /// <summary>The nodes to score, in rising order: the reached and the unobserved ones.</summary>
    public IReadOnlyList<int> Candidates { get; }

    /// <summary>What else the user knows.</summary>
    public LocateOptions Options { get; }

    /// <summary>Signals that the work should stop.</summary>
    public CancellationToken Cancellation => Execution.Cancellation;

    internal Execution Execution { get; }

    internal ObservationMode Observed => Options.Observed ?? Snapshot.DefaultMode;
}
