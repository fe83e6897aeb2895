namespace PatientZero.Simulation;

/// <summary>Where a node is now, the step at which it first left the first compartment, and who made it.</summary>
internal readonly record struct NodeHistory(int Compartment, int Onset, int? Infector)
{
    /// <summary>The steps by which the onset on record is later than that.</summary>
    public int OnsetDelay { get; init; }

    /// <summary>The step at whose end it leaves its compartment, where a delay says so; else 0.</summary>
    public int Leaves { get; init; }
}
