namespace PatientZero.Formats;

/// <summary>Two columns as the ends of an edge, and how well their headings and values suit that.</summary>
internal sealed class EndPair
{
    public EndPair(Column one, Column other, bool comesFirst)
    {
        (int forwards, int backwards) =
            (EndHints.Of(one.Heading, other.Heading), EndHints.Of(other.Heading, one.Heading));
        (Source, Target) = backwards > forwards ? (other, one) : (one, other);
        Hint = Math.Max(forwards, backwards);
        HoldsNames = MayHoldNames(one) && MayHoldNames(other);
        Shares = HoldsNames && (one.Distinct.Overlaps(other.Distinct) || NameLists.Overlap(one, other));
        IsAboutFacts = IsFact(one) || IsFact(other);
        Score = (Hint > 0 ? Hint : Guess(comesFirst)) + Evidence() - (IsAboutFacts ? 3 : 0);
    }

    public Column Source { get; }

    public Column Target { get; }

    public int Hint { get; }

    /// <summary>False for dates, fractions and empty columns.</summary>
    public bool HoldsNames { get; }

    /// <summary>Whether some value stands in both columns.</summary>
    public bool Shares { get; }

    public bool SharesText => Shares && !(Source.IsNumeric && Target.IsNumeric);

    /// <summary>Whether a heading speaks of an age, a weight or the like.</summary>
    public bool IsAboutFacts { get; }

    /// <summary>A pair that leads all others by 1 is taken.</summary>
    public double Score { get; }

    /// <summary>Whether the other pair only describes these nodes, as their labels, wards or sexes do.</summary>
    public bool Determines(EndPair other) =>
        Source.Cells.Concat(Target.Cells).Zip(other.Source.Cells.Concat(other.Target.Cells))
            .Where(cells => cells.Second.Length > 0).Distinct().CountBy(cells => cells.First)
                .All(names => names.Value == 1)
        && (Hint > 0 || Shares) && Source != other.Source && Target != other.Target;

    public bool Holds(string name) => Source.Distinct.Contains(name) || Target.Distinct.Contains(name);

    public override string ToString() => $"{Source} and {Target}";

    private static bool MayHoldNames(Column column) =>
        column.Kind is ValueKind.Whole or ValueKind.Code or ValueKind.Word;

    private static bool IsFact(Column column) => column.Heading.Has(Heading.Facts) || column.Heading.Has(Heading.Clock);

    /// <summary>
    /// Without a hint the first two columns are likeliest, unless the first looks like the row's own key.
    /// </summary>
    private double Guess(bool comesFirst) =>
        (!comesFirst ? 0 : Source.IsUnique && !Shares ? 0.5 : 1.5)
        + (EndHints.NamesNodes(Source.Heading) && EndHints.NamesNodes(Target.Heading) ? 0.5 : 0);

    private double Evidence()
    {
        if (!HoldsNames) return -8;
        if (!Shares) return Source.Kind == Target.Kind || Hint == EndHints.Plainest ? 0 : Hint > 0 ? -3 : -1;

        // No one is their own contact, so columns that often agree hold a category. Small numbers overlap by chance.
        int same = Source.Cells.Zip(Target.Cells).Count(cells => cells.First == cells.Second && cells.First.Length > 0);
        return same * 3 > Source.Cells.Length ? 0 : SharesText ? 3 : 1;
    }
}
