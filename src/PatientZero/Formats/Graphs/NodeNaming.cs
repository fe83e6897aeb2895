namespace PatientZero.Formats;

/// <summary>A node of a <see cref="GraphDocument"/>, with the attributes that may name it.</summary>
internal sealed class DescribedNode(string id, long line)
{
    public string Id => id;

    public long Line => line;

    public bool IsDeclared { get; set; }

    public string? Label { get; set; }

    public string? Name { get; set; }

    /// <summary>The attribute that the user asked for.</summary>
    public string? Asked { get; set; }
}

/// <summary>Chooses between a file's ids and its labels. The others are kept, since a case list may use any.</summary>
internal static class NodeNaming
{
    public static (string[] Names, (string Attribute, string[] Names)[] Aliases) Choose(
        List<DescribedNode> nodes, NetworkFormat format, NetworkReadOptions options, Reading reading)
    {
        string[] ids = [.. nodes.Select(node => node.Id)];
        if (options.NodeNames is string asked)
        {
            reading.Columns.Add(("names", asked));
            return (asked == "id" ? ids : Asked(nodes, asked, reading), []);
        }

        string[]? labels = Distinct(nodes, node => node.Label), names = Distinct(nodes, node => node.Name);
        (string attribute, string[]? words) = labels is not null && !labels.SequenceEqual(ids) && (names is null || format == NetworkFormat.Gml) ? ("label", labels)
            : names is not null ? ("name", names) : ("label", labels);

        // GML, Pajek and CX number their nodes, igraph's GraphML calls them n0, n1, and JSON may give them only a
        // place.
        bool idsAreMadeUp = format is NetworkFormat.Gml or NetworkFormat.Pajek or NetworkFormat.Cx
            || (format == NetworkFormat.GraphML && attribute == "name" && ids.Select((id, place) => id == $"n{place}").All(same => same));
        if (words is null && idsAreMadeUp && nodes.Exists(node => node.Label is not null))
            reading.Note("Some nodes have the same label, so all are named by their ids.");
        bool differ = words is not null && !words.SequenceEqual(ids);
        reading.Columns.Add(("names", differ && idsAreMadeUp ? attribute : "id"));
        string[] chosen = differ && idsAreMadeUp ? words! : ids;
        (string Attribute, string[]? Names)[] all = [("id", ids), ("name", names), ("label", labels)];
        return (chosen, [.. all.Where(each => each.Names?.SequenceEqual(chosen) == false)
            .Select(each => (each.Attribute, each.Names!))]);
    }

    /// <summary>The attribute of each node, or its id where it has none; null if none has it, or two are the same.</summary>
    private static string[]? Distinct(List<DescribedNode> nodes, Func<DescribedNode, string?> attribute)
    {
        if (!nodes.Exists(node => attribute(node) is not null)) return null;
        string[] words = [.. nodes.Select(node => attribute(node) ?? node.Id)];
        return new HashSet<string>(words, StringComparer.Ordinal).Count == words.Length ? words : null;
    }

    private static string[] Asked(List<DescribedNode> nodes, string attribute, Reading reading)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (DescribedNode node in nodes)
        {
            if (node.Asked is null) throw reading.Error(node.Line, $"The node {Phrase.Quote(node.Id)} has no {Phrase.Quote(attribute)} for --node-names.");
            if (!seen.Add(node.Asked)) throw reading.Error(node.Line, $"Two nodes have the {attribute} {Phrase.Quote(node.Asked)}, so it cannot name them. Use --node-names id.");
        }

        return [.. nodes.Select(node => node.Asked!)];
    }
}
