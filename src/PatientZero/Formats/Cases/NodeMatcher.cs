using System.Globalization;

namespace PatientZero.Formats;

/// <summary>Matches the names in a case list or a prior to the nodes of a network.</summary>
internal sealed class NodeMatcher(Network network)
{
    private readonly Dictionary<string, int>[] _aliases =
        [.. network.Names.Aliases.Select(naming =>
            naming.Names.Index().ToDictionary(pair => pair.Item, pair => pair.Index))];

    /// <summary>Whether the text is a node's name or one of its other names.</summary>
    public bool IsKnown(string text) => Find(text) >= 0;

    /// <summary>The node with this name or other name, or -1.</summary>
    public int Find(string text) => network.TryFind(Resolve(text), out int node) ? node
        : _aliases.Select(naming => naming.GetValueOrDefault(text, -1)).FirstOrDefault(found => found >= 0, -1);

    /// <summary>
    /// Which of the nodes' other names a list goes by, if more of it matches those than their names; else -1. A list
    /// that fits two namings gets a note.
    /// </summary>
    public int NamingOf(IReadOnlyCollection<string> texts, Reading reading)
    {
        int Node(int naming, string text) => naming >= 0 ? _aliases[naming].GetValueOrDefault(text, -1)
            : network.TryFind(Resolve(text), out int node) ? node : -1;
        int Matches(int naming) => texts.Count(text => Node(naming, text) >= 0);
        int[] namings = [.. Enumerable.Range(-1, _aliases.Length + 1).OrderByDescending(Matches)];
        string Attribute(int naming) => naming < 0 ? "usual names"
            : Phrase.Quote(network.Names.Aliases[naming].Attribute);
        if (namings is [int best, int next, ..] && Matches(next) * 2 > Matches(best)
            && texts.Any(text => Node(next, text) >= 0 && Node(next, text) != Node(best, text)))
        {
            reading.Note(
                $"The names fit both the nodes' {Attribute(best)} and their {Attribute(next)}, and are taken as the "
                    + "first. "
                + "To settle it, add --node-names id or --node-names label.");
        }

        return namings[0];
    }

    /// <summary>The name in the network of the node that a list calls so; the text itself if there is none.</summary>
    public string NameOf(string text, int naming) =>
        naming < 0 ? Resolve(text) : _aliases[naming].TryGetValue(text, out int node) ? network.NameOf(node) : text;

    /// <summary>The same network under other names, numbered as if its file had given only those.</summary>
    public Network Renamed(int naming)
    {
        string[] names = network.Names.Aliases[naming].Names;
        if (names.Length < network.NodeCount) return network;
        Network renamed = network.Rebuilt(node => names[node], (_, _) => true);
        renamed.Names.AddAliases("former names", names, [.. Enumerable.Range(0, names.Length).Select(network.NameOf)]);
        foreach ((string attribute, string[] others) in network.Names.Aliases.Where(other => other.Names != names))
            renamed.Names.AddAliases(attribute, names, others);
        return renamed;
    }

    /// <summary>The node's name that the text spells, undoing padding and the escapes of our own output; else the text.</summary>
    public string Resolve(string text)
    {
        if (network.TryFind(text, out _)) return text;
        string[] forms = [Unescape(text), text.Trim(), "'" + text, Writing.SafeText.ForFile(text)];
        return forms.FirstOrDefault(form => network.TryFind(form, out _)) ?? text;
    }

    private static string Unescape(string text)
    {
        string[] parts = text.Split("\\u");
        return parts[0] + string.Concat(parts.Skip(1).Select(part =>
            part.Length >= 4 && ushort.TryParse(part.AsSpan(0, 4), NumberStyles.AllowHexSpecifier, null, out ushort code) ? (char)code + part[4..] : "\\u" + part));
    }
}
