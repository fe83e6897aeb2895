using PatientZero.Estimators.Posterior;

namespace PatientZero.FollowUp;

/// <summary>
/// Of the sampled histories from one source, the one whose links the others share most. Unlike each case's likeliest
/// infector taken alone, its links form a tree that keeps to the order of time.
/// </summary>
internal static class TypicalHistory
{
    /// <summary>The links that lead from the source to cases; null if no history has that source.</summary>
    public static IReadOnlyList<Transmission>? From(int source, Snapshot snapshot, SampledHistories samples)
    {
        SampledHistory[] histories = [.. samples.Draws.Where(history => samples.Nodes[history.Source] == source)];
        if (histories.Length == 0) return null;
        int[] cases = [.. Enumerable.Range(0, samples.Nodes.Length).Where(place => snapshot.IsCase(samples.Nodes[place]))];
        var shared = histories.SelectMany(history => cases.Select(place => (place, history.Infectors[place])))
            .CountBy(link => link).ToDictionary();
        SampledHistory typical = histories.MaxBy(history => cases.Sum(place => shared[(place, history.Infectors[place])]))!;

        int[] inOrder = [.. Enumerable.Range(0, samples.Nodes.Length).Where(place => typical.Infectors[place] >= 0)
            .OrderBy(place => typical.Courses[place].Infected)];
        HashSet<int> leadsToCase = [.. cases];
        foreach (int place in inOrder.Reverse().Where(leadsToCase.Contains)) leadsToCase.Add(typical.Infectors[place]);

        string NameOf(int place) => snapshot.Network.NameOf(samples.Nodes[place]);
        var generations = new Dictionary<int, int> { [typical.Source] = 0 };
        var links = new List<Transmission>();
        foreach (int place in inOrder.Where(leadsToCase.Contains))
        {
            if (!generations.TryGetValue(typical.Infectors[place], out int before)) continue;
            generations[place] = before + 1;
            links.Add(new Transmission(NameOf(typical.Infectors[place]), NameOf(place), before + 1));
        }

        return [.. links.OrderBy(link => link.Generation)];
    }
}
