using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using PatientZero.Cluster.Wire;

namespace PatientZero.Cluster.Client;

/// <summary>Turns work items into jobs, and keeps their large values for the workers that ask. Thread-safe.</summary>
internal sealed class Outbox : ILargeValues
{
    private readonly Dictionary<object, string> _hashes = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentDictionary<string, byte[]> _bytes = new();
    private readonly HashSet<string> _needs = [];
    private readonly Lock _packing = new();
    private readonly JsonSerializerOptions _format;

    public Outbox() => _format = WireFormat.Create(this);

    public byte[] this[string hash] => _bytes[hash];

    public Job Pack(string id, object item, bool allThreads)
    {
        lock (_packing)
        {
            _needs.Clear();
            byte[] packed = Parcel.Pack(item, _format);
            if (packed.Length <= Parcel.PartSize) return new Job(id, item.GetType().Name, packed, [.. _needs], allThreads);
            string[] referred = [.. _needs];
            return new Job(id, item.GetType().Name, null, [.. referred, ((ILargeValues)this).HashOf(packed, bytes => bytes)], allThreads);
        }
    }

    public TResult Unpack<TResult>(byte[] result) => (TResult)Parcel.Unpack(result, typeof(TResult), _format);

    string ILargeValues.HashOf<T>(T value, Func<T, byte[]> encode)
    {
        if (!_hashes.TryGetValue(value, out string? hash))
        {
            byte[] bytes = encode(value);
            _hashes[value] = hash = Convert.ToHexStringLower(SHA256.HashData(bytes));
            _bytes[hash] = bytes;
        }

        _needs.Add(hash);
        return hash;
    }

    T ILargeValues.Find<T>(string hash, Func<byte[], T> decode) => throw new InvalidOperationException($"A result must not hold a {typeof(T).Name}.");
}
