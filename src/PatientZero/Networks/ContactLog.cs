namespace PatientZero.Networks;

/// <summary>One row of a log. An instant ends when it begins; an interval covers [Begin, End).</summary>
internal readonly record struct Contact(double Begin, double End, double Weight) : IComparable<Contact>
{
    public bool IsInstant => Begin == End;

    public int CompareTo(Contact other) => (Begin, End, Weight).CompareTo((other.Begin, other.End, other.Weight));
}

/// <summary>The weight of an arc in one step.</summary>
internal readonly record struct StepWeight(int Step, double Weight);

/// <summary>Contacts in columns. There are no ends where all are instants, and no weights where all are 1.</summary>
internal sealed record ContactColumns(double[] Begins, double[]? Ends, double[]? Weights)
{
    public Contact this[int row] => new(Begins[row], (Ends ?? Begins)[row], Weights?[row] ?? 1);
}

/// <summary>
/// When the edges of a network were there. Contacts are filed by the arcs of <see cref="Network.Outgoing"/>, in order
/// of time, and the two arcs of an undirected edge share theirs. Immutable and thread-safe.
/// </summary>
/// <param name="pairOfArc">The pair of nodes that each arc joins; null where arcs and pairs are the same.</param>
/// <param name="pairStarts">Pair i has the rows pairStarts[i]..pairStarts[i+1].</param>
/// <param name="rows">The contacts.</param>
/// <param name="clock">What times they cover.</param>
internal sealed class ContactLog(int[]? pairOfArc, int[] pairStarts, ContactColumns rows, LogClock clock)
{
    /// <summary>The number of contacts, without those of a node with itself.</summary>
    public int Count => pairStarts[^1];

    public LogClock Clock => clock;

    public bool HasIntervals => rows.Ends is not null;

    public bool HasWeights => rows.Weights is not null;

    public Contact this[int row] => rows[row];

    /// <summary>An arc has the rows from First up to, but without, End.</summary>
    public (int First, int End) RowsOf(int arc)
    {
        int pair = pairOfArc?[arc] ?? arc;
        return (pairStarts[pair], pairStarts[pair + 1]);
    }

    /// <summary>
    /// Appends the arc's weight in each step where that is above 0, in rising order of step. An instant adds its weight
    /// to its step. An interval adds its weight times the share of the step that it covers, so one that lasts
    /// throughout acts as an edge of a static network. The cost follows the arc's contacts within the steps.
    /// </summary>
    public void Cut(int arc, TimeSteps steps, List<StepWeight> weights)
    {
        (int first, int end) = RowsOf(arc);
        int own = weights.Count;
        int row = FirstFrom(steps.Start - steps.Length - clock.LongestInterval, first, end);
        for (; row < end && rows.Begins[row] < steps.End; row++)
        {
            Contact contact = rows[row];
            if (contact.IsInstant)
            {
                if (steps.Holds(contact.Begin)) Add(weights, own, steps.StepOf(contact.Begin), contact.Weight);
                continue;
            }

            double from = Math.Max(0, steps.Position(contact.Begin));
            double to = steps.Position(Math.Min(contact.End, steps.End));
            for (int step = (int)from; step < Math.Min(to, steps.Count); step++)
                Add(weights, own, step, contact.Weight * (Math.Min(to, step + 1) - Math.Max(from, step)));
        }
    }

    // Steps come in order unless intervals overlap, so the search from the end is short.
    private static void Add(List<StepWeight> weights, int own, int step, double weight)
    {
        if (weight <= 0) return;
        int place = weights.Count;
        while (place > own && weights[place - 1].Step > step) place--;
        if (place > own && weights[place - 1].Step == step)
            weights[place - 1] = new StepWeight(step, weights[place - 1].Weight + weight);
        else weights.Insert(place, new StepWeight(step, weight));
    }

    private int FirstFrom(double time, int low, int high)
    {
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (rows.Begins[middle] < time) low = middle + 1;
            else high = middle;
        }

        return low;
    }
}
