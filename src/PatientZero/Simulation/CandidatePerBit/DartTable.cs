namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>
/// Coins of a small chance p, as darts. If a Poisson number of darts, with mean -n·ln(1-p), falls evenly on n arcs, each
/// arc is hit with chance p, independently of the others. The work then follows the heads and not the arcs. Immutable.
/// </summary>
internal sealed class DartTable
{
    /// <summary>A vector of eight hashes places this many darts, and its last says how many there are.</summary>
    public const int Quick = 7;

    /// <summary>More darts than this on one span have a chance below 2⁻³².</summary>
    public const int MostDarts = 23;

    /// <summary>With this mean, under one span in 200 has more than <see cref="Quick"/> darts.</summary>
    private const double MostMean = 2.5;

    /// <summary>A dart's place has 24 bits, so on this many arcs it is even to one part in 30,000.</summary>
    private const int LongestSpan = 255;

    /// <summary>With shorter spans, tossing 32 coins at a time is as quick.</summary>
    private const int ShortestSpan = 12;

    /// <summary>The words for one length of span, and the place of its scale among them.</summary>
    public const int Row = 32, Scale = MostDarts + 1;

    private DartTable(int spanArcs, int[] rows) => (SpanArcs, Rows) = (spanArcs, rows);

    /// <summary>The most arcs at which darts are thrown together.</summary>
    public int SpanArcs { get; }

    /// <summary>
    /// For each length of span, the distribution function of the count, spread over the range of an int; then the float
    /// that turns 24 bits into a place. That product never rounds up to the length.
    /// </summary>
    public int[] Rows { get; }

    /// <summary>Null where the chance is too large to gain by darts.</summary>
    public static DartTable? For(double chance)
    {
        double hazard = -Math.Log(1 - chance);
        int spanArcs = hazard > 0 ? (int)Math.Min(LongestSpan, MostMean / hazard) : LongestSpan;
        if (spanArcs < ShortestSpan) return null;
        int[] rows = new int[(spanArcs + 1) * Row];
        for (int arcs = 0; arcs <= spanArcs; arcs++)
        {
            rows[(arcs * Row) + Scale] = BitConverter.SingleToInt32Bits(MathF.ScaleB(arcs, -24));
            double mean = arcs * hazard, term = Math.Exp(-mean), atMost = 0;
            for (int count = 0; count <= MostDarts; count++)
            {
                atMost += term;
                term *= mean / (count + 1);
                double highest = count == MostDarts ? int.MaxValue : Math.Round(Math.ScaleB(atMost, 32)) - 1 + int.MinValue;
                rows[(arcs * Row) + count] = (int)Math.Min(highest, int.MaxValue);
            }
        }

        return new DartTable(spanArcs, rows);
    }

    /// <summary>The darts on a span: the number of its thresholds that a hash is above.</summary>
    public int Count(int arcs, int hash)
    {
        int count = 0;
        while (hash > Rows[(arcs * Row) + count]) count++;
        return count;
    }
}
