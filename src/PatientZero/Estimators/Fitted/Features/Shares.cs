using PatientZero.Networks;

namespace PatientZero.Estimators.Fitted;

/// <summary>Turns arcs into links that average what they carry.</summary>
internal static class Shares
{
    /// <summary>
    /// Each arc gets its value, by target and weight, over its row's sum plus a slack that damps a weak row.
    /// </summary>
    public static Links Of(Adjacency arcs, Func<int, double, double> value, double slack)
    {
        float[] shares = new float[arcs.Targets.Length];
        for (int row = 0; row < arcs.Starts.Length - 1; row++)
        {
            double sum = slack;
            for (int arc = arcs.Starts[row]; arc < arcs.Starts[row + 1]; arc++)
            {
                shares[arc] = (float)value(arcs.Targets[arc], arcs.WeightOf(arc));
                sum += shares[arc];
            }

            float factor = (float)(1 / sum);
            for (int arc = arcs.Starts[row]; arc < arcs.Starts[row + 1]; arc++) shares[arc] *= factor;
        }

        return new Links(arcs.Starts, arcs.Targets, shares);
    }
}
