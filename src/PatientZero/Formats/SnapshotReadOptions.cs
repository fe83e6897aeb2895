namespace PatientZero;

/// <summary>The order of the parts of a date such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    DayFirst,

    /// <summary>Month, day, year.</summary>
    MonthFirst,

    /// <summary>Year, month, day.</summary>
    YearFirst,
}

/// <summary>How to read a case list. A column is given by its name, or by its number from 1.</summary>
public sealed record SnapshotReadOptions : ReadOptions
{
    /// <summary>The column of node names.</summary>
    public string? NodeColumn { get; init; }

    /// <summary>The column of states, or <c>none</c> if every row is a case.</summary>
    public string? StateColumn { get; init; }

    /// <summary>The column of onsets, or <c>none</c> to leave them out.</summary>
    public string? OnsetColumn { get; init; }

    /// <summary>The order of dates that could be read more than one way.</summary>
    public new DateOrder? DateOrder
    {
        // Declared here too, since compiled programs look for it here.
        get => base.DateOrder;
        init => base.DateOrder = value;
    }

    /// <summary>What the file's own words for states mean, in any letter case. The word <c>blank</c> stands for an empty cell.</summary>
    public IReadOnlyDictionary<string, NodeState>? States { get; init => field = Values.ByName(value); }

    /// <summary>The state of nodes that the file does not list: susceptible or unobserved.</summary>
    public NodeState Unlisted { get; init; } = NodeState.Susceptible;
}
