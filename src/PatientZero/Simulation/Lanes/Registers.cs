using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PatientZero.Simulation.Lanes;

/// <summary>An ordinary register.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes64(ulong words) : ILanes<Lanes64>
{
    private readonly ulong _words = words;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator &(Lanes64 a, Lanes64 b) => new(a._words & b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator |(Lanes64 a, Lanes64 b) => new(a._words | b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator ^(Lanes64 a, Lanes64 b) => new(a._words ^ b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator +(Lanes64 a, Lanes64 b) => new(a._words + b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator <<(Lanes64 a, int bits) => new(a._words << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator >>>(Lanes64 a, int bits) => new(a._words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 Except(Lanes64 a, Lanes64 b) => new(a._words & ~b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes64 Both(byte* a, byte* b) => new(*(ulong*)a & *(ulong*)b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes64 Except(byte* a, byte* b) =>
        new(*(ulong*)a & ~*(ulong*)b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 Rotate24(Lanes64 a) => new((a._words << 24) | (a._words >>> 40));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 Repeat(ulong word) => new(word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Lanes64 a) => a._words != 0;

    public static void ByRegister<TWork>(in TWork work, int offset)
        where TWork : struct, IRegisterWork => work.Run<Lanes64>(offset);
}

/// <summary>An SSE or NEON register.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes128(Vector128<ulong> words) : ILanes<Lanes128>
{
    private readonly Vector128<ulong> _words = words;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a._words & b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a._words | b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => new(a._words ^ b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._words + b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator <<(Lanes128 a, int bits) => new(a._words << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 operator >>>(Lanes128 a, int bits) => new(a._words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Except(Lanes128 a, Lanes128 b) => new(Vector128.AndNot(a._words, b._words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes128 Both(byte* a, byte* b) => new(*(Vector128<ulong>*)a & *(Vector128<ulong>*)b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes128 Except(byte* a, byte* b) =>
        new(Vector128.AndNot(*(Vector128<ulong>*)a, *(Vector128<ulong>*)b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Rotate24(Lanes128 a) => new(Vector128.Shuffle(
        a._words.AsByte(),
        Vector128.Create(0x0403020100070605UL, 0x0C0B0A09080F0E0DUL).AsByte()).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128 Repeat(ulong word) => new(Vector128.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Lanes128 a) => a._words != Vector128<ulong>.Zero;

    public static void ByRegister<TWork>(in TWork work, int offset)
        where TWork : struct, IRegisterWork => work.Run<Lanes128>(offset);
}

/// <summary>An AVX2 register.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes256(Vector256<ulong> words) : ILanes<Lanes256>
{
    private readonly Vector256<ulong> _words = words;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a._words & b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a._words | b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => new(a._words ^ b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a._words + b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator <<(Lanes256 a, int bits) => new(a._words << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator >>>(Lanes256 a, int bits) => new(a._words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Except(Lanes256 a, Lanes256 b) => new(Vector256.AndNot(a._words, b._words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes256 Both(byte* a, byte* b) => new(*(Vector256<ulong>*)a & *(Vector256<ulong>*)b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes256 Except(byte* a, byte* b) =>
        new(Vector256.AndNot(*(Vector256<ulong>*)a, *(Vector256<ulong>*)b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Rotate24(Lanes256 a) => new(Vector256.Shuffle(
        a._words.AsByte(),
        Vector256.Create(0x0403020100070605UL, 0x0C0B0A09080F0E0DUL, 0x1413121110171615UL, 0x1C1B1A19181F1E1DUL).AsByte()).AsUInt64());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Repeat(ulong word) => new(Vector256.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Lanes256 a) => a._words != Vector256<ulong>.Zero;

    public static void ByRegister<TWork>(in TWork work, int offset)
        where TWork : struct, IRegisterWork => work.Run<Lanes256>(offset);
}

/// <summary>An AVX-512 register.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Lanes512(Vector512<ulong> words) : ILanes<Lanes512>
{
    private readonly Vector512<ulong> _words = words;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a._words & b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a._words | b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a._words ^ b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._words + b._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator <<(Lanes512 a, int bits) => new(a._words << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 operator >>>(Lanes512 a, int bits) => new(a._words >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Except(Lanes512 a, Lanes512 b) => new(Vector512.AndNot(a._words, b._words));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes512 Both(byte* a, byte* b) => new(*(Vector512<ulong>*)a & *(Vector512<ulong>*)b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Lanes512 Except(byte* a, byte* b) =>
        new(Vector512.AndNot(*(Vector512<ulong>*)a, *(Vector512<ulong>*)b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Rotate24(Lanes512 a) => new((a._words << 24) | (a._words >>> 40));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Repeat(ulong word) => new(Vector512.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Lanes512 a) => a._words != Vector512<ulong>.Zero;

    public static void ByRegister<TWork>(in TWork work, int offset)
        where TWork : struct, IRegisterWork => work.Run<Lanes512>(offset);
}
