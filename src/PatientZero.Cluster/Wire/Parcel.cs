using System.IO.Compression;
using System.Text.Json;

namespace PatientZero.Cluster.Wire;

/// <summary>A value as compressed JSON, and bytes as parts that each fit a message.</summary>
internal static class Parcel
{
    /// <summary>Small enough to arrive within the response time-out on a slow line.</summary>
    public const int PartSize = 1 << 20;

    public static byte[] Pack(object value, JsonSerializerOptions format)
    {
        using var bytes = new MemoryStream();
        using (var packing = new DeflateStream(bytes, CompressionLevel.Fastest)) JsonSerializer.Serialize(packing, value, format);
        return bytes.ToArray();
    }

    public static object Unpack(byte[] bytes, Type type, JsonSerializerOptions format)
    {
        using var unpacking = new DeflateStream(new MemoryStream(bytes), CompressionMode.Decompress);
        return JsonSerializer.Deserialize(unpacking, type, format)!;
    }

    public static int PartsOf(byte[] bytes) => (int)((bytes.LongLength + PartSize - 1) / PartSize);

    public static byte[] Part(byte[] bytes, int index)
    {
        ReadOnlySpan<byte> rest = bytes.AsSpan(index * PartSize);
        return rest[..Math.Min(PartSize, rest.Length)].ToArray();
    }
}
