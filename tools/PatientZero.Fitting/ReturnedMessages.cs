using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PatientZero.Estimators.Fitted;

namespace PatientZero.Fitting;

/// <summary>
/// The transpose of <see cref="Channels.Deliver"/>: from the slope by what was heard to that by what was sent.
/// </summary>
internal static class ReturnedMessages
{
    public static void Add(Channels channels, Matrix byHeard, Matrix bySent, Workspace space)
    {
        foreach ((Links links, int slot) in channels.Direct) Return(links, byHeard, slot, bySent, slot);
        Matrix atBridges = space.Zero(channels.ToBridges.Rows, Matrix.Lanes);
        Return(channels.FromBridges, byHeard, Channels.BridgeSlot, atBridges, 0);
        Return(channels.ToBridges, atBridges, 0, bySent, Channels.BridgeSlot);
        Return(channels.Bearings, byHeard, bySent, Channels.BearingSlot);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Return(Links links, Matrix from, int fromSlot, Matrix to, int toSlot)
    {
        Span<Vector256<float>> byHeard = Matrix.AsVectors(from.All), bySent = Matrix.AsVectors(to.All);
        int fromStep = from.Columns / Matrix.Lanes, toStep = to.Columns / Matrix.Lanes;
        (int[] starts, int[] columns, float[] weights) = links;
        for (int row = 0; row < links.Rows; row++)
        {
            Vector256<float> slope = byHeard[(row * fromStep) + fromSlot];
            for (int link = starts[row]; link < starts[row + 1]; link++)
                bySent[(columns[link] * toStep) + toSlot] += slope * weights[link];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Return(Bearings bearings, Matrix byHeard, Matrix to, int slot)
    {
        Span<Vector256<float>> bySent = Matrix.AsVectors(to.All)[slot..];
        (Distances distances, float[] nears, float[] fars, float[] centreds, _) = bearings;
        int[] landmarks = distances.Landmarks;
        for (int node = 0; node < byHeard.Rows; node++)
        {
            Span<Vector256<float>> slopes = Matrix.AsVectors(byHeard[node])[slot..];
            Vector256<float> near = slopes[0] * bearings.Scales[node].Near;
            Vector256<float> far = slopes[1] * bearings.Scales[node].Far, centred = slopes[2];
            ReadOnlySpan<ushort> row = distances.Of(node);
            for (int index = 0; index < row.Length; index++)
            {
                int at = landmarks[index] * (NetWeights.Message / Matrix.Lanes), hops = row[index];
                bySent[at] += near * nears[hops];
                bySent[at + 1] += far * fars[hops];
                bySent[at + 2] += centred * centreds[hops];
            }
        }
    }
}
