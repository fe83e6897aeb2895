using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// A sparse matrix: row r has Weights[k] in column Columns[k], for k from Starts[r] up to Starts[r + 1].
/// </summary>
internal sealed record Links(int[] Starts, int[] Columns, float[] Weights)
{
    public int Rows => Starts.Length - 1;

    /// <summary>
    /// Multiplies one vector's width of <paramref name="from"/>, and adds that to one of <paramref name="to"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Carry(Matrix from, int fromSlot, Matrix to, int toSlot)
    {
        Span<Vector256<float>> sent = Matrix.AsVectors(from.All)[fromSlot..];
        Span<Vector256<float>> heard = Matrix.AsVectors(to.All)[toSlot..];
        int fromStep = from.Columns / Matrix.Lanes, toStep = to.Columns / Matrix.Lanes;
        for (int row = 0; row < Rows; row++)
        {
            Vector256<float> sum = heard[row * toStep];
            for (int link = Starts[row]; link < Starts[row + 1]; link++)
                sum += sent[Columns[link] * fromStep] * Weights[link];
            heard[row * toStep] = sum;
        }
    }
}

/// <summary>
/// Three weights from each landmark to each node, by the hops between them: falling, rising and centred on the mean.
/// </summary>
/// <param name="Distances">The landmarks and the hops.</param>
/// <param name="Near">For each number of hops, the falling weight.</param>
/// <param name="Far">The rising weight.</param>
/// <param name="Centred">The centred weight.</param>
/// <param name="Scales">For each node, the factors that make its falling and its rising weights add up to 1.</param>
internal sealed record Bearings(
    Distances Distances, float[] Near, float[] Far, float[] Centred, (float Near, float Far)[] Scales)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Carry(Matrix from, Matrix to, int slot)
    {
        Span<Vector256<float>> sent = Matrix.AsVectors(from.All)[slot..];
        int[] landmarks = Distances.Landmarks;
        for (int node = 0; node < Scales.Length; node++)
        {
            Vector256<float> near = default, far = default, centred = default;
            ReadOnlySpan<ushort> row = Distances.Of(node);
            for (int index = 0; index < row.Length; index++)
            {
                int at = landmarks[index] * (NetWeights.Message / Matrix.Lanes), hops = row[index];
                near += sent[at] * Near[hops];
                far += sent[at + 1] * Far[hops];
                centred += sent[at + 2] * Centred[hops];
            }

            Span<Vector256<float>> heard = Matrix.AsVectors(to[node])[slot..];
            heard[0] = near * Scales[node].Near;
            heard[1] = far * Scales[node].Far;
            heard[2] = centred;
        }
    }
}

/// <summary>
/// The ways by which nodes hear of each other. Each carries its own slots, of one vector each, of a message.
/// </summary>
/// <param name="Infectors">From the nodes that can infect a node, by their share of its contact with them.</param>
/// <param name="Infectees">From the nodes that it can infect, by its share of their contact.</param>
/// <param name="ToBridges">To the healthy nodes that several touch, which may be unreported cases.</param>
/// <param name="FromBridges">Back from those.</param>
/// <param name="Bearings">From the landmark cases, across the whole outbreak.</param>
internal sealed record Channels(Links Infectors, Links Infectees, Links ToBridges, Links FromBridges, Bearings Bearings)
{
    public const int BridgeSlot = 4, BearingSlot = 5;

    public IEnumerable<(Links Links, int Slot)> Direct =>
        [(Infectors, 0), (Infectors, 1), (Infectees, 2), (Infectees, 3)];

    public void Deliver(Matrix sent, Matrix heard, Workspace space)
    {
        foreach ((Links links, int slot) in Direct) links.Carry(sent, slot, heard, slot);
        Matrix atBridges = space.Zero(ToBridges.Rows, Matrix.Lanes);
        ToBridges.Carry(sent, BridgeSlot, atBridges, 0);
        FromBridges.Carry(atBridges, 0, heard, BridgeSlot);
        Bearings.Carry(sent, heard, BearingSlot);
    }
}
