using System.Runtime.InteropServices;

namespace PatientZero.Networks;

/// <summary>Contacts in the order of their arrival. A column takes no room until some row needs it.</summary>
internal sealed class ContactList
{
    private readonly List<double> _begins = [];
    private List<double>? _ends;
    private List<double>? _weights;

    public bool HasIntervals => _ends is not null;

    public bool HasWeights => _weights is not null;

    /// <summary>Copies the rows in the low halves of the keys. In loops this tight, the cache misses overlap.</summary>
    public void Gather(long[] keys, ContactColumns rows)
    {
        (List<double>?, double[]?)[] columns = [(_begins, rows.Begins), (_ends, rows.Ends), (_weights, rows.Weights)];
        foreach ((List<double>? from, double[]? to) in columns)
        {
            ReadOnlySpan<double> column = CollectionsMarshal.AsSpan(from);
            for (int row = 0; to is not null && row < keys.Length; row++) to[row] = column[(int)keys[row]];
        }
    }

    public void Add(Contact contact)
    {
        if (!contact.IsInstant) _ends ??= [.. _begins];
        if (contact.Weight != 1) _weights ??= [.. Enumerable.Repeat(1.0, _begins.Count)];
        _begins.Add(contact.Begin);
        _ends?.Add(contact.End);
        _weights?.Add(contact.Weight);
    }
}
