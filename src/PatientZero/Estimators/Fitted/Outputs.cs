namespace PatientZero.Estimators.Fitted;

/// <summary>The columns of the network's output for each node.</summary>
internal static class NodeOutput
{
    /// <summary>The log odds of being the source, where the strict model is false, and where it is true.</summary>
    public const int Source = 0, StrictSource = 1;

    /// <summary>How late it was infected. It only helps the fit, by giving every case a label.</summary>
    public const int Lateness = 2;

    /// <summary>The log odds that its onset is wildly wrong.</summary>
    public const int WrongOnset = 3;
}

/// <summary>The columns of the network's output for the whole snapshot.</summary>
internal static class WholeOutput
{
    /// <summary>The log odds that the source is none of the candidates.</summary>
    public const int Unlisted = 0;

    /// <summary>Given that it is one, the log odds that the strict model is true.</summary>
    public const int Strict = 1;

    /// <summary>
    /// Given that too, the log odds that it is an unobserved node beyond the <see cref="Vicinity"/>.
    /// </summary>
    public const int Remote = 2;

    /// <summary>From here on, a log share of the cases for each <see cref="Origin"/>.</summary>
    public const int Origins = 3, OriginCount = 4;

    /// <summary>From here on, the mean and the log deviation of each of the three <see cref="Pace"/> values.</summary>
    public const int Paces = Origins + OriginCount;
}

/// <summary>How a listed case came by its infection, as against the records.</summary>
internal enum Origin
{
    /// <summary>As the records allow: it is the source, or had it from a candidate along a recorded contact.</summary>
    OnRecord,

    /// <summary>From a case that is taken for healthy.</summary>
    UnreportedCase,

    /// <summary>From a candidate, along a contact that is not recorded.</summary>
    UnrecordedContact,

    /// <summary>From outside the network, or not at all.</summary>
    Outside,
}
