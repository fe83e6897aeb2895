namespace PatientZero.Formats;

/// <summary>
/// Reads Cytoscape's SIF: a node, a kind of relation, then any number of nodes. Tabs separate if there are any.
/// </summary>
internal static class SifReader
{
    public static LoadedNetwork Read(InputFile file, NetworkReadOptions options)
    {
        Reading reading = file.Reading;
        if (EdgeSink.WantedWeights(options) is not (null or "count"))
            throw reading.Error("SIF has no weights. Leave out --weights.");
        var sink = new EdgeSink(reading, options, NetworkFormat.Sif, counts: options.Weights == "count");
        char separator = options.Separator ?? (file.Text.Head().Contains((byte)'\t') ? '\t' : ' ');
        reading.Separator = Separators.NameOf(separator);
        var table = new Table(new DelimitedRows(file.Text, reading, separator), reading, separator);
        table.Begin(0, table.Sample.Count > 0
            && (options.Header ?? Words.IsOneOf(table.Sample[0][1], "interaction interactiontype")));
        while (table.Next() is Row row)
        {
            if (row.IsComment) continue;
            if (row[0].IsEmpty || row.Width == 2)
            {
                throw reading.Error(
                    row.Line, "A row of SIF is a node alone, or a node, a kind of relation and other nodes.");
            }

            int node = sink.Node(row[0], row.Line);
            for (int column = 2; column < row.Width; column++)
            {
                if (!row[column].IsEmpty) sink.Connect(node, sink.Node(row[column], row.Line), 1, Direction.Unstated);
            }
        }

        return sink.Finish();
    }
}
