namespace PatientZero.Formats;

/// <summary>Reads a prior: a table of nodes and weights, or a ranking that <c>locate</c> wrote.</summary>
internal static class PriorFile
{
    private const string WeightWords = "weight prior priorweight weights probability prob p risk value w";

    public static (SourcePrior Prior, Reading Reading) Load(InputSource source, Network network, ReadOptions options) =>
        InputFile.Read(source, options, file => (Read(file, network), file.Reading));

    private static SourcePrior Read(InputFile file, Network network)
    {
        Reading reading = file.Reading;
        var nodes = new NodeMatcher(network);
        Table table = NodeTable.Open(file, nodes, "prior priors weights", cell => Words.IsOneOf(cell, WeightWords), Numbers.IsNumber);
        if (table.Sample.Count == 0) throw reading.Error("The prior is empty. It needs rows of node,weight.");
        (int nodeColumn, int weightColumn) = FindColumns(table, nodes);
        table.Record(("node", nodeColumn), ("weight", weightColumn));
        var numbers = Numbers.For(reading, file.Options, table.Values(weightColumn));
        var weights = new Dictionary<string, double>(StringComparer.Ordinal);
        while (table.Next() is Row row)
        {
            if (row.IsComment && !nodes.IsKnown(row.Text(0))) continue;
            table.CheckWidth(row);
            string name = nodes.Resolve(row.Text(nodeColumn));
            if (!nodes.IsKnown(name) && NodeCells.IsTotal(name)) continue;
            if (name.Length == 0) throw reading.Error(row.Line, "The row names no node.");
            if (table.Header is null && row.Width > 2) throw reading.Error(row.Line, $"The row has {row.Width} cells, but a prior without a header has two: node and weight.");
            double weight = numbers.Weight(row[weightColumn], row.Line);
            if (!weights.TryAdd(name, weight) && weights[name] != weight) throw reading.Error(row.Line, $"The node {Phrase.Quote(name)} has two different weights.");
        }

        if (nodes.NamingOf(weights.Keys, reading) is int naming and >= 0)
        {
            weights = weights.DistinctBy(pair => nodes.NameOf(pair.Key, naming))
                .ToDictionary(pair => nodes.NameOf(pair.Key, naming), pair => pair.Value);
        }

        reading.Counts.Add(("weight", weights.Count));
        List<string> unknown = [.. weights.Keys.Where(name => !network.TryFind(name, out _))];
        if (unknown.Count == weights.Count) throw reading.Error($"None of the prior's nodes is in the network: {NearMatches.Describe(unknown, network, 4)}.");
        if (weights.Values.All(weight => weight == 0)) throw reading.Error("Every weight is 0, so no node could be the source.");
        if (unknown.Count > 0) reading.Note($"No node of the network matches {NearMatches.Describe(unknown, network)}.");
        int unlisted = network.NodeCount - (weights.Count - unknown.Count);
        if (unlisted > 0) reading.Note($"The prior leaves out {Phrase.Count(unlisted, "node")}, which thus cannot be the source.");
        return SourcePrior.Of(weights);
    }

    private static (int Node, int Weight) FindColumns(Table table, NodeMatcher nodes)
    {
        if (table.Header is not string[] header) return (0, 1);
        int weight = Enumerable.Range(0, header.Length).Where(column => Words.IsOneOf(header[column], WeightWords))
            .OrderBy(column => Words.Place(Words.Key(header[column]), WeightWords)).DefaultIfEmpty(-1).First();
        if (weight >= 0 && header.Contains("rank") && !table.Values(weight).Any())
            throw table.Reading.Error("The ranking has no probabilities, so it cannot be a prior. Make it with --method posterior.");
        int node = NodeColumn.Find(table, nodes, [weight]).Index;
        if (weight < 0 && Enumerable.Range(0, header.Length).Where(column => column != node && !table.IsIndex(column)).ToArray() is [int only]) weight = only;
        return weight >= 0 ? (node, weight) : throw table.Reading.Error(table.Reading.HeaderLine, $"No column is named weight. The columns are {Phrase.List(header)}.");
    }
}
