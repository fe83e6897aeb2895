using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PatientZero.Estimators.Fitted;

/// <summary>The values inside a gated unit.</summary>
internal sealed record GateTrace(Matrix Input, Matrix Context, Matrix Mixed, Matrix Gated);

/// <summary>States scaled to a root mean square of 1, the factor for each, and their summary.</summary>
internal sealed record Normalised(Matrix States, Matrix Factors, Matrix Context);

/// <summary>The values inside one round of messages.</summary>
internal sealed record RoundTrace(Normalised Start, GateTrace Update);

/// <summary>A row of outputs for each node, one for the whole snapshot, and the values that led to them.</summary>
internal sealed record NetOutput(
    Matrix Nodes, Matrix Whole, GateTrace Entry, IReadOnlyList<RoundTrace> Rounds, Normalised End, GateTrace Head);

/// <summary>
/// Runs the message-passing network. Each round adds a gated function of a node's state, of what it hears along each
/// channel, and of a summary of all nodes. The cost is in line with the nodes and their links.
/// </summary>
internal static class ForwardPass
{
    /// <summary>Unless <paramref name="keepsRounds"/>, the rounds share their memory and leave no trace.</summary>
    public static NetOutput Run(NetWeights weights, Description input, Workspace space, bool keepsRounds = false)
    {
        Matrix states = space.Product(input.Nodes, weights.Skip);
        int lent = space.Lent;
        GateTrace entry = AddGate(states, weights.Entry, input.Nodes, input.Whole, space);
        List<RoundTrace> rounds = [];
        foreach (RoundWeights round in weights.Rounds)
        {
            if (!keepsRounds) space.Lent = lent;
            Normalised start = Normalise(states, input.Whole, space);
            Matrix heard = space.Zero(states.Rows, NetWeights.State + NetWeights.Message);
            for (int node = 0; node < states.Rows; node++) start.States[node].CopyTo(heard[node][NetWeights.Message..]);
            input.Channels.Deliver(space.Product(start.States, round.Send), heard, space);
            GateTrace update = AddGate(states, round.Update, heard, start.Context, space);
            if (keepsRounds) rounds.Add(new RoundTrace(start, update));
        }

        Normalised end = Normalise(states, input.Whole, space);
        Matrix whole = space.Zero(1, NetWeights.Outputs);
        GateTrace head = AddGate(whole, weights.WholeHead, end.Context, input.Whole, space);
        return new NetOutput(space.Product(end.States, weights.NodeHead), whole, entry, rounds, end, head);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GateTrace AddGate(Matrix target, GateWeights weights, Matrix input, Matrix context, Workspace space)
    {
        Matrix shared = space.Product(context, weights.Context), mixed = space.Zero(input.Rows, shared.Columns);
        for (int row = 0; row < input.Rows; row++) shared.All.CopyTo(mixed[row]);
        mixed.AddProduct(input, weights.Mix);
        Matrix gated = space.Zero(input.Rows, weights.Back.Rows);
        for (int row = 0; row < input.Rows; row++)
        {
            Span<Vector256<float>> halves = Matrix.AsVectors(mixed[row]), products = Matrix.AsVectors(gated[row]);
            for (int at = 0; at < products.Length; at++)
                products[at] = Vector256.MaxNative(halves[at], Vector256<float>.Zero) * halves[at + products.Length];
        }

        target.AddProduct(gated, weights.Back);
        return new GateTrace(input, context, mixed, gated);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Normalised Normalise(Matrix states, Matrix whole, Workspace space)
    {
        const float Floor = 1e-4f;
        Matrix scaled = space.Zero(states.Rows, states.Columns), factors = space.Zero(states.Rows, 1);
        Matrix context = space.Zero(1, NetWeights.Context);
        context.All.Slice(NetWeights.State, NetWeights.State).Fill(float.MinValue);
        whole.All.CopyTo(context.All[(2 * NetWeights.State)..]);
        Span<Vector256<float>> summary = Matrix.AsVectors(context.All);
        float share = 1f / states.Rows;
        for (int row = 0; row < states.Rows; row++)
        {
            Span<Vector256<float>> from = Matrix.AsVectors(states[row]), to = Matrix.AsVectors(scaled[row]);
            float factor = 1 / MathF.Sqrt((Dot(from, from) / states.Columns) + Floor);
            factors.Values[row] = factor;
            for (int at = 0; at < to.Length; at++)
            {
                to[at] = from[at] * factor;
                summary[at] += to[at] * share;
                summary[at + to.Length] = Vector256.MaxNative(summary[at + to.Length], to[at]);
            }
        }

        return new Normalised(scaled, factors, context);
    }

    /// <summary>The lanes are added in a stated order, which <see cref="Vector256.Sum"/> does not promise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(ReadOnlySpan<Vector256<float>> left, ReadOnlySpan<Vector256<float>> right)
    {
        Vector256<float> sums = Vector256<float>.Zero;
        for (int at = 0; at < left.Length; at++) sums = Vector256.FusedMultiplyAdd(left[at], right[at], sums);
        Vector128<float> half = sums.GetLower() + sums.GetUpper();
        return half[0] + half[1] + (half[2] + half[3]);
    }
}
