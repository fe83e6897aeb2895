namespace PatientZero.Estimators.Fitted;

/// <summary>The onsets without their unit and origin. It takes two different ones to say anything.</summary>
/// <param name="OfNodes">Each node's onset, counted from the earliest; null where it is not known.</param>
/// <param name="Sorted">The known ones, in rising order.</param>
/// <param name="Ranks">For each node with an onset, how many are earlier, and how many are not later.</param>
/// <param name="Scale">The span of the middle 80 %, which a wild onset does not stretch.</param>
/// <param name="Tick">The smallest gap between two onsets.</param>
internal sealed record OnsetOrder(
    double?[] OfNodes, double[] Sorted, (int Before, int Through)[] Ranks, double Scale, double Tick)
{
    public bool AreKnown => Sorted.Length > 0;

    public static OnsetOrder Of(Vicinity around)
    {
        IReadOnlyDictionary<int, double> given = around.Snapshot.Onsets;
        var ranks = new (int, int)[around.Count];
        if (given.Values.Distinct().Take(2).Count() < 2) return new(new double?[around.Count], [], ranks, 1, 1);

        double first = given.Values.Min();
        double?[] onsets =
            [.. around.Nodes.Select(node => given.TryGetValue(node, out double onset) ? onset - first : (double?)null)];
        int[] order = [.. Enumerable.Range(0, around.Count).Where(node => onsets[node] is not null)
            .OrderBy(node => onsets[node])];
        double[] sorted = [.. order.Select(node => onsets[node]!.Value)];
        double tick = sorted[^1];
        for (int start = 0, end = 0; start < sorted.Length; start = end)
        {
            while (end < sorted.Length && sorted[end] == sorted[start]) end++;
            foreach (int node in order.AsSpan(start..end)) ranks[node] = (start, end);
            if (end < sorted.Length) tick = Math.Min(tick, sorted[end] - sorted[start]);
        }

        int tail = (sorted.Length + 4) / 10;
        return new(onsets, sorted, ranks, Math.Max(sorted[^(tail + 1)] - sorted[tail], tick), tick);
    }

    /// <summary>The share of the onsets that are earlier, with ties counted by half.</summary>
    public double? Quantile(int node) =>
        OfNodes[node] is null ? null : (Ranks[node].Before + Ranks[node].Through) / (2.0 * Sorted.Length);

    public double? Ticks(int node) => OfNodes[node] / Tick;
}
