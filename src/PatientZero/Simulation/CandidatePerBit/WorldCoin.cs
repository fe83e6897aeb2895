using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PatientZero.Numerics;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>
/// The coins of one transition in one step of one world. Each is a keyed hash of its arc or node, so none
/// is stored, and all sources see the same. The multipliers are those of Wellons's lowbias32.
/// </summary>
internal readonly struct WorldCoin
{
    private const uint Stride = 0x9E3779B9;
    private const uint FirstMultiplier = 0x7FEB352D;
    private const uint SecondMultiplier = 0x846CA68B;
    private const double Scale = 1L << 32;

    private readonly uint _offset;
    private readonly uint _salt;

    /// <summary>A hash below this is heads. It is 2³² for a chance of 1.</summary>
    private readonly long _threshold;

    public WorldCoin(RandomStream key, double chance)
    {
        Key = key;
        ulong bits = key.NextBits();
        (_offset, _salt, _threshold, Chance) = ((uint)bits, (uint)(bits >> 32), (long)(chance * Scale), chance);
        FirstByte = (byte)Math.Min(_threshold >> 24, byte.MaxValue);
    }

    public RandomStream Key { get; }

    public double Chance { get; }

    /// <summary>A hash of this or more is tails. A chance of 1 has none.</summary>
    public long Threshold => _threshold;

    private byte FirstByte { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHeads(int index) => Hash(index) < _threshold;

    /// <summary>The coin of an arc of some weight, where <paramref name="hazard"/> is -ln(1 - chance).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHeads(int index, double weight, double hazard)
    {
        // The chance lies between x - x²/2 and x, so the exponential is seldom needed.
        double uniform = Hash(index) / Scale, exposure = weight * hazard;
        return uniform < exposure && (uniform < exposure * (1 - (exposure / 2)) || uniform < 1 - Math.Exp(-exposure));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WinsTie(int arc) => ((long)FirstByte << 24) + (Hash(~arc) >> 8) < _threshold;

    /// <summary>The coins of 32 arcs at a time. One byte of a hash decides each, unless it ties with the chance's first byte.</summary>
    public readonly struct Arcs
    {
        private readonly Vector256<uint> _offsets;
        private readonly Vector256<uint> _salt;
        private readonly Vector256<byte> _firstByte;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Arcs(in WorldCoin coin)
        {
            _offsets = Vector256.CreateSequence(coin._offset, Stride);
            _salt = Vector256.Create(coin._salt);
            _firstByte = Vector256.Create(coin.FirstByte);
        }

        /// <summary>Bit k of each mask is for arc <paramref name="first"/> + k. Ties go to <see cref="WinsTie"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (uint Heads, uint Ties) Toss(int first)
        {
            Vector256<uint> bits = Vector256.Create((uint)first * unchecked(8 * Stride)) + _offsets;
            bits = ((bits ^ (bits >>> 16)) * FirstMultiplier) + _salt;
            bits = (bits ^ (bits >>> 15)) * SecondMultiplier;
            Vector256<byte> bytes = (bits ^ (bits >>> 16)).AsByte();
            uint ties = Vector256.Equals(bytes, _firstByte).ExtractMostSignificantBits();
            return (Vector256.Equals(Vector256.Min(bytes, _firstByte), bytes).ExtractMostSignificantBits() ^ ties, ties);
        }
    }

    /// <summary>Eight whole hashes at a time.</summary>
    public readonly struct Hashes
    {
        private readonly Vector256<uint> _offset;
        private readonly Vector256<uint> _offsets;
        private readonly Vector256<uint> _salt;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Hashes(in WorldCoin coin)
        {
            _offset = Vector256.Create(coin._offset);
            _offsets = Vector256.CreateSequence(coin._offset, Stride);
            _salt = Vector256.Create(coin._salt);
        }

        /// <summary>Those of the indices 8·group to 8·group + 7.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<uint> OfGroup(int group)
        {
            Vector256<uint> bits = Mix(Vector256.Create((uint)group * unchecked(8 * Stride)) + _offsets);
            return bits ^ (bits >>> 16);
        }

        /// <summary>Those by which <see cref="IsHeads(int)"/> decides.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<uint> Of(Vector256<uint> indices) => Mix((indices * Stride) + _offset);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector256<uint> Mix(Vector256<uint> bits)
        {
            bits = ((bits ^ (bits >>> 16)) * FirstMultiplier) + _salt;
            return (bits ^ (bits >>> 15)) * SecondMultiplier;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Hash(int index)
    {
        uint bits = ((uint)index * Stride) + _offset;
        bits = ((bits ^ (bits >> 16)) * FirstMultiplier) + _salt;
        return (bits ^ (bits >> 15)) * SecondMultiplier;
    }
}
