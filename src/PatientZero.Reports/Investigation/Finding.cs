using System.Globalization;

namespace PatientZero.Reports.Investigation;

/// <summary>One snapshot and what was made of it.</summary>
/// <param name="Name">The snapshot's file.</param>
/// <param name="Snapshot">What was observed.</param>
/// <param name="Result">The ranking.</param>
internal sealed record Finding(string Name, Snapshot Snapshot, LocateResult Result)
{
    public bool HasProbabilities => Result.Ranking[0].Probability is not null;

    public bool HasSeveralSources => Result.Sources?.Count > 1;

    /// <summary>The best candidate, or the best set.</summary>
    public IReadOnlyList<string> Origins => Result.Sources ?? [Result.Ranking[0].Node];

    public int NodeOf(string name) => Snapshot.Network.TryFind(name, out int node) ? node : throw new KeyNotFoundException(name);

    /// <summary>What was seen of a node, in a few words.</summary>
    public string Seen(int node) => Snapshot.StateOf(node) switch
    {
        NodeState.Susceptible => "healthy",
        NodeState.Unobserved => "unobserved",
        NodeState.Exposed => "exposed",
        NodeState.Infectious => "infected",
        NodeState.Recovered => "recovered",
        _ => "case",
    } + (Snapshot.Onsets.TryGetValue(node, out double onset) ? $", onset {Onset(onset)}" : "");

    private string Onset(double onset) => Snapshot.OnsetsAreDates
        ? new Moment(onset, IsDate: true).ToString().Replace('T', ' ')
        : onset.ToString("0.###", CultureInfo.InvariantCulture);
}
