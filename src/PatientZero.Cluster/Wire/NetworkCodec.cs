using PatientZero.Networks;

namespace PatientZero.Cluster.Wire;

/// <summary>A network as bytes. Nodes are numbered by their names, so the rebuilt network has the same numbers.</summary>
internal static class NetworkCodec
{
    public static byte[] Encode(Network network)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        ContactLog? log = network.Log;
        var kind = new Kind(
            network.IsDirected, log?.HasWeights ?? network.IsWeighted, network.IsTimed, log?.HasIntervals ?? false,
            log?.Clock.AreDates ?? false);
        foreach (bool flag in new[] { kind.Directed, kind.Weighted, kind.Timed, kind.Intervals, kind.Dates }) writer.Write(flag);
        writer.Write(network.NodeCount);
        for (int node = 0; node < network.NodeCount; node++) writer.Write(network.NameOf(node));
        for (int node = 0; node < network.NodeCount; node++)
        {
            // Each neighbour is written as its gap from the last, and a gap of 0 ends the list.
            for (int arc = network.Outgoing.Starts[node], last = -1; arc < network.Outgoing.Starts[node + 1]; arc++)
            {
                int target = network.Outgoing.Targets[arc];
                if (!network.IsDirected && target > node) break;
                writer.Write7BitEncodedInt(target - last);
                if (log is not null) WriteContacts(writer, log, arc);
                else if (kind.Weighted) writer.Write(network.Outgoing.WeightOf(arc));
                last = target;
            }

            writer.Write7BitEncodedInt(0);
        }

        return bytes.ToArray();
    }

    public static Network Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var kind = new Kind(
            reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadBoolean());
        var builder = new NetworkBuilder(kind.Directed, kind.Weighted) { TimesAreDates = kind.Dates };
        int[] nodes = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => builder.Number(reader.ReadString()))];
        foreach (int node in nodes)
        {
            int target = -1;
            for (int gap = reader.Read7BitEncodedInt(); gap > 0; gap = reader.Read7BitEncodedInt())
            {
                target += gap;
                if (!kind.Timed) builder.Connect(node, nodes[target], kind.Weighted ? reader.ReadDouble() : 1);
                for (int left = kind.Timed ? reader.Read7BitEncodedInt() : 0; left > 0; left--)
                    builder.Connect(node, nodes[target], ReadContact(reader, kind));
            }
        }

        return builder.Build();
    }

    private static void WriteContacts(BinaryWriter writer, ContactLog log, int arc)
    {
        (int first, int end) = log.RowsOf(arc);
        writer.Write7BitEncodedInt(end - first);
        for (int row = first; row < end; row++)
        {
            writer.Write(log[row].Begin);
            if (log.HasIntervals) writer.Write(log[row].End);
            if (log.HasWeights) writer.Write(log[row].Weight);
        }
    }

    private static Contact ReadContact(BinaryReader reader, Kind kind)
    {
        double begin = reader.ReadDouble();
        return new Contact(begin, kind.Intervals ? reader.ReadDouble() : begin, kind.Weighted ? reader.ReadDouble() : 1);
    }

    private sealed record Kind(bool Directed, bool Weighted, bool Timed, bool Intervals, bool Dates);
}
