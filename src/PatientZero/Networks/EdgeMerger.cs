namespace PatientZero.Networks;

/// <summary>How the weights of a repeated edge combine.</summary>
internal enum MergeRule
{
    Sum,
    Largest,

    /// <summary>Sum, but where every edge is listed both ways with one weight, that weight counts once.</summary>
    SumUnlessMirrored,
}

/// <summary>What building a network dropped or merged.</summary>
/// <param name="SelfLoops">Edges from a node to itself.</param>
/// <param name="Repeats">Edges that joined a pair already joined.</param>
/// <param name="BothWays">In an undirected network, the pairs that were listed in both orders.</param>
/// <param name="Mirrored">Whether every pair was, with the same weight.</param>
internal sealed record MergeSummary(int SelfLoops, int Repeats, int BothWays, bool Mirrored);

/// <summary>Turns a list of edges into sorted neighbour lists without repeats. The order of the list changes no bit of the result.</summary>
internal static class EdgeMerger
{
    /// <summary>The edges are consecutive pairs of <paramref name="ends"/>; <paramref name="weights"/> is null or has one for each.</summary>
    public static (Adjacency Outgoing, MergeSummary Summary) Merge(
        int nodes, ReadOnlySpan<int> ends, List<double>? weights, bool directed, MergeRule rule)
    {
        Adjacency listed = Bucket(nodes, ends, weights, directed);
        (int[] starts, int[] keys, double[]? values) = listed;
        int kept = 0, bothWays = 0;
        bool mirrored = !directed && keys.Length > 0;
        for (int node = 0, first = 0; node < nodes; node++)
        {
            int end = starts[node + 1];
            if (values is null) Array.Sort(keys, first, end - first);
            else Array.Sort(keys, values, first, end - first);
            while (first < end)
            {
                int target = keys[first] >> 1, middle = first, last;
                while (middle < end && keys[middle] == target << 1) middle++;
                for (last = middle; last < end && keys[last] >> 1 == target;) last++;
                bool both = first < middle && middle < last;
                if (both) bothWays++;
                mirrored &= both;
                if (values is not null)
                {
                    double there = Combine(values.AsSpan(first..middle), rule), back = Combine(values.AsSpan(middle..last), rule);
                    mirrored &= there == back;
                    values[kept] = rule == MergeRule.Largest ? Math.Max(there, back) : there + back;
                    if (double.IsInfinity(values[kept])) throw new InputException("The weights of a repeated edge add up to more than a number can hold.");
                }

                keys[kept++] = target;
                first = last;
            }

            starts[node + 1] = kept;
        }

        if (mirrored && rule == MergeRule.SumUnlessMirrored && values is not null)
            for (int arc = 0; arc < kept; arc++) values[arc] /= 2;
        var summary = new MergeSummary((ends.Length / 2) - keys.Length, keys.Length - kept, bothWays, mirrored);
        return (directed ? new Adjacency(starts, keys[..kept], values?[..kept]) : BothWays(listed), summary);
    }

    /// <summary>Files each edge under its source, or its lower end. A key is twice the other end, plus 1 if the edge was turned round.</summary>
    private static Adjacency Bucket(int nodes, ReadOnlySpan<int> ends, List<double>? weights, bool directed)
    {
        int[] starts = new int[nodes + 1];
        for (int i = 0; i < ends.Length; i += 2)
            if (ends[i] != ends[i + 1]) starts[(directed ? ends[i] : Math.Min(ends[i], ends[i + 1])) + 1]++;
        int[] fill = Accumulate(starts);
        int[] keys = new int[starts[nodes]];
        double[]? values = weights is null ? null : new double[keys.Length];
        for (int i = 0; i < ends.Length; i += 2)
        {
            (int from, int to) = (ends[i], ends[i + 1]);
            if (from == to) continue;
            int owner = directed ? from : Math.Min(from, to), slot = fill[owner]++;
            keys[slot] = ((from ^ to ^ owner) << 1) | (owner == from ? 0 : 1);
            values?[slot] = weights![i / 2];
        }

        return new Adjacency(starts, keys, values);
    }

    private static double Combine(Span<double> weights, MergeRule rule)
    {
        if (weights.Length > 2) weights.Sort();
        double total = 0;
        foreach (double weight in weights) total = rule == MergeRule.Largest ? Math.Max(total, weight) : total + weight;
        return total;
    }

    /// <summary>Adds the reverse of each arc, given sorted lists that hold only higher neighbours.</summary>
    public static Adjacency BothWays(Adjacency upward)
    {
        int nodes = upward.Starts.Length - 1;
        int[] starts = new int[nodes + 1];
        for (int node = 0; node < nodes; node++) starts[node + 1] = upward.Starts[node + 1] - upward.Starts[node];
        foreach (int target in upward.Targets.AsSpan(0, upward.Starts[nodes])) starts[target + 1]++;
        int[] fill = Accumulate(starts);
        int[] targets = new int[starts[nodes]];
        double[]? weights = upward.Weights is null ? null : new double[targets.Length];
        for (int node = 0; node < nodes; node++)
        {
            for (int arc = upward.Starts[node], there = fill[node]; arc < upward.Starts[node + 1]; arc++, there++)
            {
                int target = upward.Targets[arc], back = fill[target]++;
                (targets[there], targets[back]) = (target, node);
                if (weights is not null) weights[there] = weights[back] = upward.Weights![arc];
            }
        }

        return new Adjacency(starts, targets, weights);
    }

    /// <summary>Turns counts into running totals, and returns a copy.</summary>
    public static int[] Accumulate(int[] counts)
    {
        for (int i = 1; i < counts.Length; i++) counts[i] += counts[i - 1];
        return (int[])counts.Clone();
    }
}
