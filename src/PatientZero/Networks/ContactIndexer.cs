using System.Runtime.InteropServices;

namespace PatientZero.Networks;

/// <summary>
/// Files contacts by pair and time, and sums each pair's into an edge. The order of the list changes no bit of the
/// result.
/// </summary>
internal static class ContactIndexer
{
    /// <summary>
    /// Contact i joins ends[2i] and ends[2i+1]. Under <see cref="MergeRule.Largest"/>, only the heaviest of a pair's
    /// contacts with the same times is kept.
    /// </summary>
    public static (Adjacency Outgoing, ContactLog Log, MergeSummary Summary) Index(
        int nodes, ReadOnlySpan<int> ends, ContactList contacts, bool directed, bool areDates, MergeRule rule)
    {
        (int[] starts, long[] keys) = SortByPair(nodes, ends, directed);
        double[]? Column(bool needed) => needed ? new double[keys.Length] : null;
        var rows = new ContactColumns(Column(true)!, Column(contacts.HasIntervals), Column(contacts.HasWeights));
        contacts.Gather(keys, rows);
        int pairs = CountPairs(starts, keys);
        int[] pairsOfNode = new int[nodes + 1], targets = new int[pairs], pairStarts = new int[pairs + 1];
        var ofPair = new List<Contact>();
        for (int node = 0, pair = 0, key = 0; node < nodes; node++)
        {
            for (; key < starts[node + 1]; pair++)
            {
                targets[pair] = TargetOf(keys[key]);
                ofPair.Clear();
                for (; key < starts[node + 1] && TargetOf(keys[key]) == targets[pair]; key++)
                    ofPair.Add(rows[key]);
                pairStarts[pair + 1] = Store(CollectionsMarshal.AsSpan(ofPair), rows, pairStarts[pair], rule);
            }

            pairsOfNode[node + 1] = pair;
        }

        var listed = new Adjacency(pairsOfNode, targets, Sums(pairStarts, rows));
        Adjacency outgoing = directed ? listed : EdgeMerger.BothWays(listed);
        LogClock clock = LogClock.Of(rows, pairStarts[^1], areDates);
        var log = new ContactLog(directed ? null : PairsOfArcs(listed, outgoing), pairStarts, rows, clock);
        return (outgoing, log, new MergeSummary((ends.Length / 2) - keys.Length, keys.Length - pairs, 0, false));
    }

    private static int TargetOf(long key) => (int)(key >> 32);

    /// <summary>Files each contact under its source, or its lower end. A key is the other end, then the row.</summary>
    private static (int[] Starts, long[] Keys) SortByPair(int nodes, ReadOnlySpan<int> ends, bool directed)
    {
        int[] starts = new int[nodes + 1];
        for (int i = 0; i < ends.Length; i += 2)
            if (ends[i] != ends[i + 1]) starts[(directed ? ends[i] : Math.Min(ends[i], ends[i + 1])) + 1]++;
        int[] fill = EdgeMerger.Accumulate(starts);
        long[] keys = new long[starts[nodes]];
        for (int i = 0; i < ends.Length; i += 2)
        {
            (int from, int to) = (ends[i], ends[i + 1]);
            int owner = directed ? from : Math.Min(from, to);
            if (from != to) keys[fill[owner]++] = ((long)(from ^ to ^ owner) << 32) + (i / 2);
        }

        for (int node = 0; node < nodes; node++) Array.Sort(keys, starts[node], starts[node + 1] - starts[node]);
        return (starts, keys);
    }

    private static int CountPairs(int[] starts, long[] keys)
    {
        int pairs = 0;
        for (int node = 0; node < starts.Length - 1; node++)
        {
            for (int key = starts[node]; key < starts[node + 1]; key++)
                if (key == starts[node] || TargetOf(keys[key]) != TargetOf(keys[key - 1])) pairs++;
        }

        return pairs;
    }

    /// <summary>Writes one pair's contacts in order of time, from a row on, and returns the next free row.</summary>
    private static int Store(Span<Contact> contacts, ContactColumns rows, int row, MergeRule rule)
    {
        int inOrder = 1;
        while (inOrder < contacts.Length && contacts[inOrder - 1].CompareTo(contacts[inOrder]) <= 0) inOrder++;
        if (inOrder < contacts.Length) contacts.Sort();
        for (int i = 0; i < contacts.Length; i++)
        {
            (double begin, double end, double weight) = contacts[i];
            bool repeated = i + 1 < contacts.Length && contacts[i + 1].Begin == begin && contacts[i + 1].End == end;
            if (repeated && rule == MergeRule.Largest) continue;
            rows.Begins[row] = begin;
            rows.Ends?[row] = end;
            rows.Weights?[row] = weight;
            row++;
        }

        return row;
    }

    /// <summary>The summed weight of each pair. An interval of the mean length counts as much as an instant.</summary>
    private static double[] Sums(int[] pairStarts, ContactColumns rows)
    {
        double meanLength = Enumerable.Range(0, rows.Ends is null ? 0 : pairStarts[^1])
            .Select(row => rows[row].End - rows[row].Begin).Where(length => length > 0).DefaultIfEmpty(1).Average();
        double[] sums = new double[pairStarts.Length - 1];
        for (int pair = 0; pair < sums.Length; pair++)
        {
            for (int row = pairStarts[pair]; row < pairStarts[pair + 1]; row++)
            {
                Contact contact = rows[row];
                sums[pair] += contact.Weight * (contact.IsInstant ? 1 : (contact.End - contact.Begin) / meanLength);
            }

            if (double.IsInfinity(sums[pair]))
                throw new InputException("The weights of a pair's contacts add up to more than a number can hold.");
        }

        return sums;
    }

    /// <summary>Each list of <paramref name="both"/> has the lower neighbours first, then the higher.</summary>
    private static int[] PairsOfArcs(Adjacency upward, Adjacency both)
    {
        int[] pairOfArc = new int[both.Targets.Length], fill = [.. both.Starts];
        for (int node = 0; node < upward.Starts.Length - 1; node++)
        {
            for (int pair = upward.Starts[node]; pair < upward.Starts[node + 1]; pair++)
            {
                pairOfArc[fill[node]++] = pair;
                pairOfArc[fill[upward.Targets[pair]]++] = pair;
            }
        }

        return pairOfArc;
    }
}
