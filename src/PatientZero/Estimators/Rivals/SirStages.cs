namespace PatientZero.Estimators.Rivals;

/// <summary>Reads a snapshot's states as SIR knows them.</summary>
internal static class SirStages
{
    /// <summary>A node's state, with infectious and recovered kept apart only where they mean the present stage.</summary>
    public static NodeState[] StagesOf(this SourceProblem problem, IEnumerable<int> nodes)
    {
        bool current = problem.Observed == ObservationMode.Current;
        return [.. nodes.Select(problem.Snapshot.StateOf)
            .Select(state => state == NodeState.Exposed || (state > NodeState.Reached && !current) ? NodeState.Reached : state)];
    }
}
