using System.Collections.Concurrent;
using System.Security.Cryptography;
using PatientZero.Cluster.Wire;
using PatientZero.Numerics;

namespace PatientZero.Cluster.Worker;

/// <summary>The networks and priors that clients have sent, by SHA-256. One that lies unused is dropped.</summary>
internal sealed class ValueStore(Action<string> log) : ILargeValues
{
    private static readonly TimeSpan Shelf = TimeSpan.FromMinutes(30);

    private readonly ConcurrentDictionary<string, Entry> _entries = new();

    public bool Has(string hash) => _entries.TryGetValue(hash, out Entry? entry) && entry.Touch().IsWhole;

    /// <summary>Returns null, or the status of a job that needs a value for which there is no room.</summary>
    public JobStatus? Add(string hash, int index, int count, byte[] part)
    {
        try
        {
            // The parts are joined to be decoded. Refusing now is better than running out while one is being received.
            if (index == 0) MemoryLimit.Require(2.0 * (count - 1) * Parcel.PartSize, "Receiving the input", "Allow more memory.");
            AddPart(hash, index, count, part);
            return null;
        }
        catch (Exception error) when (MemoryLimit.ShortageBehind(error) is not null)
        {
            return JobStatus.Of(error);
        }
    }

    private void AddPart(string hash, int index, int count, byte[] part)
    {
        Entry entry = _entries.GetOrAdd(hash, _ => new Entry()).Touch();
        lock (entry.Parts)
        {
            if (entry.IsWhole) return;
            entry.Parts[index] = part;
            if (entry.Parts.Count < count) return;
            using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            foreach (byte[] each in entry.Parts.Values) digest.AppendData(each);
            entry.IsWhole = Convert.ToHexStringLower(digest.GetHashAndReset()) == hash;
            if (entry.IsWhole) log($"Received {hash[..12]} ({entry.Parts.Values.Sum(each => (long)each.Length)} bytes).");
            else entry.Parts.Clear();
        }
    }

    public T Find<T>(string hash, Func<byte[], T> decode)
        where T : class
    {
        Entry entry = _entries[hash].Touch();
        return (T)LazyInitializer.EnsureInitialized(ref entry.Value, ref entry.Decoding, () =>
        {
            byte[] bytes = new byte[entry.Parts.Values.Sum(part => part.Length)];
            foreach ((int index, byte[] part) in entry.Parts) part.CopyTo(bytes, index * Parcel.PartSize);
            T value = decode(bytes);
            entry.Parts.Clear();
            return value;
        });
    }

    string ILargeValues.HashOf<T>(T value, Func<T, byte[]> encode) => throw new InvalidOperationException($"A result must not hold a {typeof(T).Name}.");

    public void DropUnused()
    {
        foreach (KeyValuePair<string, Entry> pair in _entries.Where(pair => Environment.TickCount64 - pair.Value.LastUse > Shelf.TotalMilliseconds))
            _entries.TryRemove(pair);
    }

    private sealed class Entry
    {
        public object? Value, Decoding;

        public SortedDictionary<int, byte[]> Parts { get; } = [];

        public bool IsWhole { get; set; }

        public long LastUse { get; private set; } = Environment.TickCount64;

        public Entry Touch()
        {
            LastUse = Environment.TickCount64;
            return this;
        }
    }
}
