using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PatientZero.Estimators.Fitted;

namespace PatientZero.Fitting;

/// <summary>
/// The chain rule through <see cref="ForwardPass"/>. A name that starts with "by" is the loss's slope by that value.
/// </summary>
/// <param name="turned">The weights, each matrix transposed.</param>
/// <param name="slopes">Where the slopes by the weights are added up.</param>
/// <param name="space">For the values on the way.</param>
internal sealed class BackwardPass(NetWeights turned, NetWeights slopes, Workspace space)
{
    public static NetWeights Transposed(NetWeights weights)
    {
        static GateWeights Turn(GateWeights gate) =>
            new(gate.Mix.Transposed(), gate.Context.Transposed(), gate.Back.Transposed());
        return new NetWeights(
            weights.Skip.Transposed(),
            Turn(weights.Entry),
            [.. weights.Rounds.Select(round => new RoundWeights(round.Send.Transposed(), Turn(round.Update)))],
            weights.NodeHead.Transposed(),
            Turn(weights.WholeHead));
    }

    public void Run(Description input, NetOutput output, Loss loss)
    {
        Matrix byStates = space.Zero(input.Nodes.Rows, NetWeights.State);
        Matrix byHead = Gate(output.Head, turned.WholeHead, slopes.WholeHead, loss.ByWhole).ByMixed;
        slopes.NodeHead.AddTransposedProduct(output.End.States, loss.ByNodes);
        Normalise(output.End, space.Product(loss.ByNodes, turned.NodeHead), space.Product(byHead, turned.WholeHead.Mix),
            byStates);

        int lent = space.Lent;
        for (int index = output.Rounds.Count - 1; index >= 0; index--)
        {
            Round(output.Rounds[index], turned.Rounds[index], slopes.Rounds[index], input.Channels, byStates);
            space.Lent = lent;
        }

        Gate(output.Entry, turned.Entry, slopes.Entry, byStates);
        slopes.Skip.AddTransposedProduct(input.Nodes, byStates);
    }

    private void Round(
        RoundTrace trace, RoundWeights weights, RoundWeights byWeights, Channels channels, Matrix byStates)
    {
        (Matrix byMixed, Matrix byShared) = Gate(trace.Update, weights.Update, byWeights.Update, byStates);
        Matrix byHeard = space.Product(byMixed, weights.Update.Mix);
        Matrix bySent = space.Zero(byStates.Rows, NetWeights.Message);
        ReturnedMessages.Add(channels, byHeard, bySent, space);
        byWeights.Send.AddTransposedProduct(trace.Start.States, bySent);
        Matrix byScaled = space.Product(bySent, weights.Send);
        for (int node = 0; node < byScaled.Rows; node++)
            Matrix.Add(byScaled[node], byHeard[node][NetWeights.Message..]);
        Normalise(trace.Start, byScaled, space.Product(byShared, weights.Update.Context), byStates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Matrix ByMixed, Matrix ByShared) Gate(
        GateTrace trace, GateWeights weights, GateWeights byWeights, Matrix byTarget)
    {
        byWeights.Back.AddTransposedProduct(trace.Gated, byTarget);
        Matrix byGated = space.Product(byTarget, weights.Back);
        Matrix byMixed = space.Zero(trace.Mixed.Rows, trace.Mixed.Columns);
        Matrix byShared = space.Zero(1, trace.Mixed.Columns);
        for (int row = 0; row < byMixed.Rows; row++)
        {
            Span<Vector256<float>> halves = Matrix.AsVectors(trace.Mixed[row]);
            Span<Vector256<float>> byHalves = Matrix.AsVectors(byMixed[row]);
            Span<Vector256<float>> byProducts = Matrix.AsVectors(byGated[row]);
            for (int at = 0, half = byProducts.Length; at < half; at++)
            {
                Vector256<float> passed = byProducts[at] & Vector256.GreaterThan(halves[at], Vector256<float>.Zero);
                byHalves[at] = passed * halves[at + half];
                byHalves[at + half] = passed * halves[at];
            }

            Matrix.Add(byShared.All, byMixed[row]);
        }

        byWeights.Mix.AddTransposedProduct(trace.Input, byMixed);
        byWeights.Context.AddTransposedProduct(trace.Context, byShared);
        return (byMixed, byShared);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Normalise(Normalised trace, Matrix byScaled, Matrix byContext, Matrix byStates)
    {
        Span<Vector256<float>> summary = Matrix.AsVectors(trace.Context.All);
        Span<Vector256<float>> bySummary = Matrix.AsVectors(byContext.All);
        float share = 1f / byScaled.Rows;
        for (int row = 0; row < byScaled.Rows; row++)
        {
            Span<Vector256<float>> scaled = Matrix.AsVectors(trace.States[row]), by = Matrix.AsVectors(byScaled[row]);
            for (int at = 0; at < by.Length; at++)
            {
                // The slope by the greatest value goes to the first node that has it.
                Vector256<float> taken =
                    bySummary[at + by.Length] & Vector256.Equals(scaled[at], summary[at + by.Length]);
                bySummary[at + by.Length] -= taken;
                by[at] += (bySummary[at] * share) + taken;
            }

            float along = ForwardPass.Dot(scaled, by) / NetWeights.State, factor = trace.Factors.Values[row];
            Span<Vector256<float>> sums = Matrix.AsVectors(byStates[row]);
            for (int at = 0; at < by.Length; at++) sums[at] += (by[at] - (scaled[at] * along)) * factor;
        }
    }
}
