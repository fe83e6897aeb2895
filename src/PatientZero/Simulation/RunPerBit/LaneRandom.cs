using System.Runtime.CompilerServices;
using PatientZero.Numerics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.RunPerBit;

/// <summary>
/// Random blocks, with one generator in each word. It has the mixing step of Doty-Humphrey's SFC64, which needs no
/// multiplication. The counter that guards long streams against short cycles is left out: ours are a few hundred words.
/// </summary>
internal unsafe struct LaneRandom<T>
    where T : unmanaged, ILanes<T>
{
    private T _a;
    private T _b;
    private T _c;

    /// <summary>Starts from three seeded blocks of 64 bytes; a narrower type takes its part of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneRandom(void* seed)
    {
        _a = *(T*)seed;
        _b = *(T*)((byte*)seed + Schedule.BlockBytes);
        _c = *(T*)((byte*)seed + (2 * Schedule.BlockBytes));
    }

    /// <summary>Fills the three blocks from which a generator starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Seed(T* seed, ref RandomStream random)
    {
        for (int word = 0; word < 3 * sizeof(T) / sizeof(ulong); word++) ((ulong*)seed)[word] = random.NextBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Next()
    {
        T result = _a + _b;
        _a = _b ^ (_b >>> 11);
        _b = _c + (_c << 3);
        _c = T.Rotate24(_c) + result;
        return result;
    }
}
