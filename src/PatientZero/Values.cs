using System.Collections.ObjectModel;

namespace PatientZero;

/// <summary>Copies of collections for records: no cast can change them, and they are equal if their contents are.</summary>
internal static class Values
{
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(items))]
    public static IReadOnlyList<T>? Of<T>(IEnumerable<T>? items) =>
        items is null ? null : items as ValueList<T> ?? new ValueList<T>([.. items]);

    /// <summary>Keeps the order of the pairs.</summary>
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(pairs))]
    public static IReadOnlyDictionary<string, T>? ByName<T>(IReadOnlyDictionary<string, T>? pairs) =>
        pairs is null ? null : pairs as ValueMap<T> ?? new ValueMap<T>(new(pairs, StringComparer.Ordinal));

    private sealed class ValueList<T>(T[] items) : ReadOnlyCollection<T>(items)
    {
        public override bool Equals(object? obj) => obj is ValueList<T> other && this.SequenceEqual(other);

        public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);
    }

    private sealed class ValueMap<T>(Dictionary<string, T> pairs) : ReadOnlyDictionary<string, T>(pairs)
    {
        public override bool Equals(object? obj) =>
            obj is ValueMap<T> other
            && other.Count == Count
            && this.All(pair => other.TryGetValue(pair.Key, out T? value) && Equals(value, pair.Value));

        public override int GetHashCode() =>
            this.Aggregate(0, (hash, pair) => hash ^ HashCode.Combine(pair.Key, pair.Value));
    }
}
