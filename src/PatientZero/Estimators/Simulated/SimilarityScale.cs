using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PatientZero.Estimators.Simulated;

/// <summary>
/// A run's similarity as a whole number whose high bits name a bin, and whose low 32 bits give the place within it.
/// Whole numbers add up alike in any order. Larger means more similar.
/// </summary>
internal interface ISimilarityEncoder
{
    ulong Encode(int cases, int healthy);
}

/// <summary>An encoding, with its bins and the way back.</summary>
internal interface ISimilarityScale : ISimilarityEncoder
{
    /// <summary>The number of bins, with one for a perfect match alone.</summary>
    int Bins { get; }

    /// <summary>The similarity at a place within a bin. It is linear in the place, so a mean place gives the mean.</summary>
    double Decode(int bin, double place);
}

/// <summary>Jaccard similarity in 2^<paramref name="binBits"/> even bins.</summary>
internal readonly struct JaccardScale(int allCases, int binBits) : ISimilarityScale
{
    private const int Tabulated = 8192;

    /// <summary>A multiplication is several times as fast as a division.</summary>
    private readonly ulong[] _reciprocals = [.. Enumerable.Range(allCases, Tabulated).Select(Reciprocal)];

    public int Bins => (1 << binBits) + 1;

    /// <summary>The same encoding without a branch, for runs of which <see cref="IsTabulated"/> holds.</summary>
    public Table ByTable => new(_reciprocals, 31 - binBits);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsTabulated(ReadOnlySpan<int> healthy)
    {
        // The table's length is a power of two, so the union of all bits tells.
        ReadOnlySpan<Vector<int>> vectors = MemoryMarshal.Cast<int, Vector<int>>(healthy);
        Vector<int> bits = Vector<int>.Zero;
        foreach (Vector<int> vector in vectors) bits |= vector;
        foreach (int count in healthy[(vectors.Length * Vector<int>.Count)..]) bits |= new Vector<int>(count);
        return (bits & new Vector<int>(-Tabulated)) == Vector<int>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Encode(int cases, int healthy) =>
        ((ulong)cases * ((uint)healthy < (uint)_reciprocals.Length ? _reciprocals[healthy] : Reciprocal(allCases + healthy))) >> (31 - binBits);

    public double Decode(int bin, double place) => Math.Min(1, Math.ScaleB(bin + Math.ScaleB(place, -32), -binBits));

    // Rounded up, so that a perfect match is never below 1.
    private static ulong Reciprocal(int either) => ((1UL << 63) / (ulong)either) + 1;

    public readonly struct Table(ulong[] reciprocals, int shift) : ISimilarityEncoder
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Encode(int cases, int healthy) =>
            ((uint)cases * Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(reciprocals), (uint)healthy)) >> shift;
    }
}

/// <summary>XNOR similarity, binned by the number of disagreements: singly up to 128, and then 64 bins to each doubling.</summary>
internal readonly struct XnorScale(int allCases, int observed) : ISimilarityScale
{
    private readonly int _lastBin = BinOf((uint)observed);

    public int Bins => _lastBin + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Encode(int cases, int healthy)
    {
        uint disagreements = (uint)(allCases - cases + healthy);
        return ((ulong)(_lastBin - BinOf(disagreements)) << 32) | disagreements;
    }

    public double Decode(int bin, double place) => 1 - (place / observed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BinOf(uint disagreements)
    {
        int shift = BitOperations.Log2(disagreements | 64) - 6;
        return (shift << 6) + (int)(disagreements >> shift);
    }
}
