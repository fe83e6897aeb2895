namespace PatientZero.Networks;

/// <summary>Contacts in the order of their arrival. A column takes no room until some row needs it.</summary>
internal sealed class ContactList
{
    private readonly List<double> _begins = [];
    private List<double>? _ends;
    private List<double>? _weights;

    public bool HasIntervals => _ends is not null;

    public bool HasWeights => _weights is not null;

    public Contact this[int row] => new(_begins[row], (_ends ?? _begins)[row], _weights?[row] ?? 1);

    public void Add(Contact contact)
    {
        if (!contact.IsInstant) _ends ??= [.. _begins];
        if (contact.Weight != 1) _weights ??= [.. Enumerable.Repeat(1.0, _begins.Count)];
        _begins.Add(contact.Begin);
        _ends?.Add(contact.End);
        _weights?.Add(contact.Weight);
    }
}
