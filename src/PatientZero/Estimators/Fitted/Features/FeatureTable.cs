namespace PatientZero.Estimators.Fitted;

/// <summary>
/// Fills the columns of a <see cref="Description"/> in turn. The fitted weights depend on that order.
/// </summary>
internal sealed class FeatureTable(Matrix nodes, Matrix whole)
{
    // Features are scaled to about ±1. One far beyond that is a snapshot unlike any that was fitted on.
    private const double Largest = 5;

    private int _nodeColumns, _wholeColumns;

    public Matrix Nodes => nodes;

    public Matrix Whole => whole;

    /// <summary>The quotient, or 0 where there is nothing to divide by.</summary>
    public static double Ratio(double part, double total) => total == 0 ? 0 : part / total;

    public static double Flag(bool holds) => holds ? 1 : 0;

    /// <summary>Linear near 0 and logarithmic far from it.</summary>
    public static double Soft(double value) => Math.CopySign(Math.Log(1 + Math.Abs(value)), value);

    public void Add(Func<int, double> ofNode)
    {
        for (int node = 0; node < nodes.Rows; node++) nodes[node][_nodeColumns] = Bounded(ofNode(node));
        _nodeColumns++;
    }

    public void AddWhole(params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            whole.Values[_wholeColumns] = Bounded(value);
            _wholeColumns++;
        }
    }

    private static float Bounded(double value) => (float)Math.Clamp(value, -Largest, Largest);
}
