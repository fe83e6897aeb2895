namespace PatientZero;

/// <summary>How two sets of reached nodes are compared, over the observed nodes.</summary>
public enum Similarity
{
    /// <summary>Nodes reached in both, over nodes reached in either.</summary>
    Jaccard,

    /// <summary>The share of nodes on which the two agree.</summary>
    Xnor,
}

/// <summary>What is known besides the snapshot, and how to compute. Every option has a usable default. Immutable.</summary>
public sealed record LocateOptions
{
    /// <summary>How the contagion spreads. The default is SIR.</summary>
    public ContagionModel Model { get; init; } = ContagionModel.Sir;

    /// <summary>What is known of the model's parameters.</summary>
    public Parameters Parameters { get; init; } = Parameters.Unknown;

    /// <summary>The method: one of <see cref="SourceEstimators"/>, or your own. Null takes the best for the model.</summary>
    public ISourceEstimator? Method { get; init; }

    /// <summary>How AUCDF and AvgTopK compare a run with the snapshot.</summary>
    public Similarity Similarity { get; init; }

    /// <summary>Simulations per candidate, always run in full. Null lets the method choose, and drop hopeless candidates early.</summary>
    public int? Runs { get; init; }

    /// <summary>The soft margin's width a, above 0. Null takes the smallest at which the answer is stable.</summary>
    public double? SoftMarginWidth { get; init; }

    /// <summary>How to take the states I and R. Null means current if the snapshot has an R, else ever.</summary>
    public ObservationMode? Observed { get; init; }

    /// <summary>How likely each node is to be the source beforehand.</summary>
    public SourcePrior Prior { get; init; } = SourcePrior.Uniform;

    /// <summary>The chance per step of infection from outside the network. Null lets the posterior infer it.</summary>
    public double? Background { get; init; }

    /// <summary>The chance that a reached node is reported healthy.</summary>
    public double Missed { get; init; }

    /// <summary>The chance that a healthy node is reported as a case.</summary>
    public double FalseAlarms { get; init; }

    /// <summary>How far an onset may be off, in the onsets' unit. Null lets the method choose.</summary>
    public double? OnsetTolerance { get; init; }

    /// <summary>The length of one step, in the onsets' unit. Null lets the method choose.</summary>
    public double? StepLength { get; init; }

    /// <summary>With timed contacts: when the outbreak began, on the contacts' clock. Null infers it.</summary>
    public TimeRange? Start { get; init; }

    /// <summary>With timed contacts: when the snapshot was taken. Later contacts do not count. Null is the log's end.</summary>
    public Moment? AsOf { get; init; }

    /// <summary>How long the disease's stages last. These override any that the model states.</summary>
    public Delays Delays { get; init; } = Delays.None;

    /// <summary>Dated test results, whose errors are <see cref="Missed"/> and <see cref="FalseAlarms"/>.</summary>
    public IReadOnlyList<TestResult> Tests { get; init => field = Values.Of(value); } = Values.Of<TestResult>([]);

    /// <summary>The number of sources, from 1. Null estimates it.</summary>
    public int? Sources { get; init; } = 1;

    /// <summary>
    /// Whether the posterior takes the model and the records as exactly true. Otherwise it does so only where every
    /// parameter is given and the snapshot fits them.
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>Whether to compute every candidate and parameter value in full, however hopeless.</summary>
    public bool Exhaustive { get; init; }

    /// <summary>Whether a model without a posterior gets a 90 % set, calibrated on simulated outbreaks.</summary>
    public bool Calibrate { get; init; } = true;

    /// <summary>Fixes all random choices.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; null for one a core. It never changes a result.</summary>
    public int? Threads { get; init; }

    /// <summary>The delays that apply: those given here, and else the model's.</summary>
    internal Delays AllDelays => Delays.Over(Model.Delays);

    internal void Validate()
    {
        static void Require(bool holds, string name, object? value, string rule)
        {
            if (!holds) throw new InputException($"{name} is {value}; {rule}.");
        }

        ArgumentNullException.ThrowIfNull(Model);
        ArgumentNullException.ThrowIfNull(Parameters);
        ArgumentNullException.ThrowIfNull(Prior);
        ArgumentNullException.ThrowIfNull(Delays);
        ArgumentNullException.ThrowIfNull(Tests);
        const string ChanceRule = "a chance must be between 0 and 1";
        Require(Runs is null or >= 1, "runs", Runs, "it must be at least 1");
        Require(Threads is null or >= 1, "threads", Threads, "it must be at least 1");
        Require(Sources is null or >= 1, "sources", Sources, "it must be at least 1");
        Require(Background is null or (>= 0 and <= 1), "background", Background, ChanceRule);
        Require(Missed is >= 0 and <= 1, "missed", Missed, ChanceRule);
        Require(FalseAlarms is >= 0 and <= 1, "false-alarms", FalseAlarms, ChanceRule);
        Require(SoftMarginWidth is null or (> 0 and < double.PositiveInfinity), "width", SoftMarginWidth, "it must be above 0");
        Require(StepLength is null or (> 0 and < double.PositiveInfinity), "step-length", StepLength, "it must be above 0");
        Require(AsOf is null || double.IsFinite(AsOf.Value.Value), "as-of", AsOf, "it must be a finite time");
        Require(Start is null || Start.IsValid, "start", Start, "it must run forwards, from date to date or number to number");
        Require(OnsetTolerance is null or (>= 0 and < double.PositiveInfinity), "onset-tolerance", OnsetTolerance, "it must be 0 or more");
    }
}
