using System.Numerics;
using System.Runtime.CompilerServices;
using PatientZero.Numerics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.RunPerBit;

/// <summary>
/// The cheapest exact way to draw bits of one chance. Random blocks are combined along the binary digits
/// of a nearby short fraction. A Poisson number of randomly placed bits are then set or cleared, which
/// changes every bit independently, and makes up the difference to the precision of a double.
/// </summary>
internal sealed unsafe class CoinRecipe
{
    /// <summary>The coins, of 512 bits each, that are drawn from one key.</summary>
    public const int ChunkCoins = 32;

    private const int PlaceBits = 14;
    private const int ChunkBits = 1 << PlaceBits;
    private const double CyclesPerDigit = 4;
    private const double CyclesPerCorrection = 3;

    private readonly int _digits;
    private readonly long _numerator;
    private readonly bool _correctsUpward;

    /// <summary>The distribution function of the number of corrections in a chunk.</summary>
    private readonly double[] _corrections;

    public CoinRecipe(double chance)
    {
        double least = double.PositiveInfinity, meanCorrections = 0;
        for (int digits = 0; digits <= 16; digits++)
        {
            double scaled = Math.ScaleB(chance, digits), whole = Math.ScaleB(1, digits);
            foreach (double numerator in (ReadOnlySpan<double>)[Math.Floor(scaled), Math.Ceiling(scaled)])
            {
                double perBit = numerator == scaled ? 0 : -Math.Log(numerator < scaled ? (whole - scaled) / (whole - numerator) : scaled / numerator);
                double cycles = (CyclesPerDigit * digits) + (CyclesPerCorrection * LaneTypes.MostLanes * perBit);
                if (cycles >= least) continue;
                (least, _digits, _numerator, meanCorrections) = (cycles, digits, (long)numerator, perBit * ChunkBits);
                _correctsUpward = numerator < scaled;
            }
        }

        _corrections = PoissonDistribution(meanCorrections);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill<T>(T* chunk, T* seed, ref RandomStream random)
        where T : unmanaged, ILanes<T>
    {
        if (_numerator == 0 || _numerator == 1L << _digits)
        {
            new Span<ulong>(chunk, ChunkBits / 64).Fill(_numerator == 0 ? 0 : ulong.MaxValue);
        }
        else
        {
            LaneRandom<T>.Seed(seed, ref random);
            T.ByRegister(new DigitCombination((byte*)chunk, (byte*)seed, _numerator, _digits), 0);
        }

        if (_corrections.Length > 1) Correct((ulong*)chunk, ref random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(ulong* words, ref RandomStream random)
    {
        int count = _corrections.AsSpan().BinarySearch(random.NextDouble());
        RandomStream places = random;
        for (int left = count < 0 ? ~count : count; left > 0; left -= 4)
        {
            ulong bits = places.NextBits();
            for (int use = Math.Min(left, 4); use > 0; use--, bits >>= PlaceBits)
            {
                ulong* word = words + ((bits & (ChunkBits - 1)) >> 6);
                *word = _correctsUpward ? *word | (1UL << (int)bits) : *word & ~(1UL << (int)bits);
            }
        }
    }

    // The cheapest recipe keeps the mean to a few hundred, so the first term does not underflow.
    private static double[] PoissonDistribution(double mean)
    {
        double term = Math.Exp(-mean);
        List<double> cumulative = [term];
        for (int count = 1; mean > 0 && (count <= mean || term > 1e-18); count++)
        {
            term *= mean / count;
            cumulative.Add(cumulative[^1] + term);
        }

        return [.. cumulative];
    }

    /// <summary>From the lowest digit up, a 1 takes the union with a random block and a 0 the intersection.</summary>
    private readonly struct DigitCombination(byte* chunk, byte* seed, long numerator, int digits) : IRegisterWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public void Run<T>(int offset)
            where T : unmanaged, ILanes<T>
        {
            const int Stride = Schedule.BlockBytes;
            var blocks = new LaneRandom<T>(seed + offset);
            byte* first = chunk + offset, end = chunk + (ChunkCoins * Stride);

            // Four coins a turn let the generator's state stay in its registers without being moved.
            for (byte* coin = first; coin < end; coin += 4 * Stride)
            {
                *(T*)coin = blocks.Next();
                *(T*)(coin + Stride) = blocks.Next();
                *(T*)(coin + (2 * Stride)) = blocks.Next();
                *(T*)(coin + (3 * Stride)) = blocks.Next();
            }

            for (int digit = BitOperations.TrailingZeroCount(numerator) + 1; digit < digits; digit++)
            {
                if ((numerator >> digit & 1) != 0)
                {
                    for (byte* coin = first; coin < end; coin += 4 * Stride)
                    {
                        *(T*)coin = blocks.Next() | *(T*)coin;
                        *(T*)(coin + Stride) = blocks.Next() | *(T*)(coin + Stride);
                        *(T*)(coin + (2 * Stride)) = blocks.Next() | *(T*)(coin + (2 * Stride));
                        *(T*)(coin + (3 * Stride)) = blocks.Next() | *(T*)(coin + (3 * Stride));
                    }

                    continue;
                }

                for (byte* coin = first; coin < end; coin += 4 * Stride)
                {
                    *(T*)coin = blocks.Next() & *(T*)coin;
                    *(T*)(coin + Stride) = blocks.Next() & *(T*)(coin + Stride);
                    *(T*)(coin + (2 * Stride)) = blocks.Next() & *(T*)(coin + (2 * Stride));
                    *(T*)(coin + (3 * Stride)) = blocks.Next() & *(T*)(coin + (3 * Stride));
                }
            }
        }
    }
}
