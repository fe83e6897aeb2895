namespace PatientZero;

/// <summary>What a snapshot says of one node.</summary>
public enum NodeState : byte
{
    /// <summary>Not reached.</summary>
    Susceptible,

    /// <summary>Nothing is known.</summary>
    Unobserved,

    /// <summary>Reached, with no word on its present stage.</summary>
    Reached,

    /// <summary>Reached, and not yet infectious.</summary>
    Exposed,

    /// <summary>Reached; under <see cref="ObservationMode.Current"/>, still infectious.</summary>
    Infectious,

    /// <summary>Reached, and no longer infectious.</summary>
    Recovered,
}

/// <summary>How to take the states I and R.</summary>
public enum ObservationMode
{
    /// <summary>Both mean only "reached".</summary>
    Ever,

    /// <summary>I means still infectious, and R recovered.</summary>
    Current,
}

#pragma warning disable RS0027 // The other constructors take a date, so no call can be ambiguous.

/// <summary>One row of a case list.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="State">What was seen of it.</param>
/// <param name="Onset">When it was reached, in any unit; dates count in days. Only differences matter.</param>
public readonly record struct Observation(string Node, NodeState State = NodeState.Reached, double? Onset = null)
{
    /// <summary>A row whose onset is a date.</summary>
    public Observation(string node, NodeState state, DateOnly onset)
        : this(node, state, onset.DayNumber) => OnsetIsDate = true;

    /// <summary>A row whose onset is a date and a time of day, whatever its zone.</summary>
    public Observation(string node, NodeState state, DateTime onset)
        : this(node, state, ((Moment)onset).Value) => OnsetIsDate = true;

    /// <summary>Whether the onset is a date, in days as <see cref="DateOnly.DayNumber"/> counts them.</summary>
    public bool OnsetIsDate { get; init; }
}
