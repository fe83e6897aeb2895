namespace PatientZero.Networks;

/// <summary>
/// Node names, shortest first and then by character, which puts whole numbers in order. A network
/// is thus numbered alike, and gives the same results, whatever the order of its file.
/// </summary>
internal sealed class NodeNames(string[] sorted, string[] appended)
{
    public static IComparer<string> Order { get; } = Comparer<string>.Create(
        (a, b) => a.Length != b.Length ? a.Length - b.Length : string.CompareOrdinal(a, b));

    /// <summary>Other distinct names for the original nodes, where their file gave several, such as ids and labels.</summary>
    public IReadOnlyList<(string Attribute, string[] Names)> Aliases { get; private set; } = [];

    public int Count => sorted.Length + appended.Length;

    public string this[int node] => node < sorted.Length ? sorted[node] : appended[node - sorted.Length];

    /// <summary>The node with this name, or -1.</summary>
    public int Find(string name)
    {
        int node = Array.BinarySearch(sorted, name, Order);
        if (node >= 0) return node;
        node = Array.BinarySearch(appended, name, Order);
        return node >= 0 ? sorted.Length + node : -1;
    }

    /// <summary>Only for a network that is still being read. The two lists are in the same order, whichever that is.</summary>
    public void AddAliases(string attribute, string[] names, string[] aliases)
    {
        string[] byNode = new string[names.Length];
        for (int i = 0; i < names.Length; i++) byNode[Find(names[i])] = aliases[i];
        Aliases = [.. Aliases, (attribute, byNode)];
    }

    /// <summary>Adds new names after the original ones, which keep their numbers.</summary>
    public NodeNames Append(IEnumerable<string> names) => new(sorted, [.. appended.Concat(names).Order(Order)]) { Aliases = Aliases };
}
