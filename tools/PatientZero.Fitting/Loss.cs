using MathNet.Numerics;
using PatientZero.Estimators.Fitted;

namespace PatientZero.Fitting;

/// <summary>
/// The loss of one example, and its slope by each output. Each term is a negative log-likelihood, so its
/// minimiser is the posterior under the prior.
/// </summary>
internal sealed record Loss(double Value, Matrix ByNodes, Matrix ByWhole)
{
    // Lateness labels every case, and so teaches the shape of an outbreak far sooner than its one source does.
    private const double LatenessWeight = 1.5;

    // What is only reported beside the source should not crowd it out of the network.
    private const double WrongOnsetWeight = 0.3, OriginWeight = 1, PaceWeight = 0.06;

    public static Loss Of(Example example, NetOutput output, Workspace space)
    {
        Matrix byNodes = space.Zero(output.Nodes.Rows, NetWeights.Outputs), byWhole = space.Zero(1, NetWeights.Outputs);
        double value = YesOrNo(output.Whole, byWhole, 0, WholeOutput.Unlisted, example.IsUnlisted, 1);
        if (!example.IsUnlisted) value += YesOrNo(output.Whole, byWhole, 0, WholeOutput.Strict, example.IsStrict, 1);
        if (!example.IsUnlisted && example.IsRemote is bool remote)
            value += YesOrNo(output.Whole, byWhole, 0, WholeOutput.Remote, remote, 1);
        if (example.Source is int source) value += Source(example, output.Nodes, byNodes, source);
        value += Origins(example.Origins, output.Whole, byWhole);
        value += Paces(example.Paces, output.Whole, byWhole);

        int cases = example.Lateness.Length;
        for (int node = 0; node < cases; node++)
        {
            if (example.WrongOnsets[node] is bool wrong)
            {
                value += YesOrNo(
                    output.Nodes, byNodes, node, NodeOutput.WrongOnset, wrong, WrongOnsetWeight / Math.Sqrt(cases));
            }

            if (example.Lateness[node] is not double lateness) continue;
            double error = output.Nodes[node][NodeOutput.Lateness] - lateness;
            double weight = LatenessWeight / Math.Sqrt(cases * 6.0);
            value += weight * error * error / 2;
            byNodes[node][NodeOutput.Lateness] = (float)(weight * error);
        }

        return new Loss(value, byNodes, byWhole);
    }

    private static double YesOrNo(Matrix output, Matrix slopes, int row, int column, bool truth, double weight)
    {
        double chance = SpecialFunctions.Logistic(output[row][column]);
        slopes[row][column] = (float)(weight * (chance - (truth ? 1 : 0)));
        return -weight * Math.Log(Math.Max(truth ? chance : 1 - chance, double.Epsilon));
    }

    private static double Source(Example example, Matrix output, Matrix slopes, int source)
    {
        double[] chances = Judgement.SourceChances(output, example.IsStrict);
        for (int node = 0; node < chances.Length; node++)
        {
            float slope = (float)(chances[node] - (node == source ? 1 : 0));
            slopes[node][NodeOutput.Source] = slope;
            if (example.IsStrict) slopes[node][NodeOutput.StrictSource] = slope;
        }

        return -Math.Log(Math.Max(chances[source], double.Epsilon));
    }

    private static double Paces(double[] truth, Matrix output, Matrix slopes)
    {
        double value = 0;
        foreach ((int index, double real) in truth.Index())
        {
            int mean = WholeOutput.Paces + (2 * index), spread = mean + 1;
            double deviation = Pace.Deviation(output.Values[spread]), error = (output.Values[mean] - real) / deviation;
            value += PaceWeight * (Math.Log(deviation) + (error * error / 2));
            slopes.Values[mean] = (float)(PaceWeight * error / deviation);
            slopes.Values[spread] =
                (float)(PaceWeight * (1 - (error * error)) * Math.Exp(output.Values[spread]) / deviation);
        }

        return value;
    }

    private static double Origins(double[] truth, Matrix output, Matrix slopes)
    {
        double[] shares = Judgement.OriginShares(output);
        for (int origin = 0; origin < shares.Length; origin++)
            slopes.Values[WholeOutput.Origins + origin] = (float)(OriginWeight * (shares[origin] - truth[origin]));
        return -OriginWeight * truth.Zip(shares, (share, guess) => share * Math.Log(guess)).Sum();
    }
}
