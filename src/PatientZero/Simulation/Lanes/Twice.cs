using System.Runtime.CompilerServices;

namespace PatientZero.Simulation.Lanes;

/// <summary>Two blocks side by side, so that narrow registers hold the same lanes as a wide one.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Twice<T>(T low, T high) : ILanes<Twice<T>>
    where T : unmanaged, ILanes<T>
{
    private readonly T _low = low;
    private readonly T _high = high;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> operator &(Twice<T> a, Twice<T> b) => new(a._low & b._low, a._high & b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> operator |(Twice<T> a, Twice<T> b) => new(a._low | b._low, a._high | b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> operator ^(Twice<T> a, Twice<T> b) => new(a._low ^ b._low, a._high ^ b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> operator +(Twice<T> a, Twice<T> b) => new(a._low + b._low, a._high + b._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> operator <<(Twice<T> a, int bits) => new(a._low << bits, a._high << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> operator >>>(Twice<T> a, int bits) => new(a._low >>> bits, a._high >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> Except(Twice<T> a, Twice<T> b) => new(T.Except(a._low, b._low), T.Except(a._high, b._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Twice<T> Both(byte* a, byte* b) => new(T.Both(a, b), T.Both(a + sizeof(T), b + sizeof(T)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Twice<T> Except(byte* a, byte* b) => new(T.Except(a, b), T.Except(a + sizeof(T), b + sizeof(T)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> Rotate24(Twice<T> a) => new(T.Rotate24(a._low), T.Rotate24(a._high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Twice<T> Repeat(ulong word) => new(T.Repeat(word), T.Repeat(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Twice<T> a) => T.Any(a._low | a._high);

    public static void ByRegister<TWork>(in TWork work, int offset)
        where TWork : struct, IRegisterWork
    {
        T.ByRegister(work, offset);
        T.ByRegister(work, offset + Unsafe.SizeOf<T>());
    }
}
