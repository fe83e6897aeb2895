using System.Runtime.CompilerServices;
using PatientZero.Simulation;

namespace PatientZero.Estimators.Simulated;

/// <summary>The similarities of one candidate's runs, in fixed memory: each bin has its count and its exact mean.</summary>
internal abstract class SimilarityHistogram : IRunTally
{
    /// <summary>The most runs whose count and places fit one word. It is even, so that parts keep the halves apart.</summary>
    protected const int MostRecent = ushort.MaxValue - 1;

    /// <summary>A recent run adds this to its bin, with its place. One addition is then enough for both.</summary>
    private const ulong OneRun = 1UL << 48;

    private readonly Bin[][] _halves;
    private readonly ulong[][] _recent;
    private int _recentRuns;

    protected SimilarityHistogram(int bins, bool splitsHalves)
    {
        _halves = splitsHalves ? [new Bin[bins], new Bin[bins]] : [new Bin[bins]];
        _recent = [.. _halves.Select(_ => new ulong[bins])];
    }

    /// <summary>All runs, or the even and the odd ones.</summary>
    private Bin[][] Halves
    {
        get
        {
            if (_recentRuns > 0) FileRecent();
            return _halves;
        }
    }

    public static int BytesOf(int bins) => bins * (Unsafe.SizeOf<Bin>() + sizeof(ulong));

    public abstract void Add(ReadOnlySpan<int> cases, ReadOnlySpan<int> healthy);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Absorb(IRunTally other)
    {
        foreach ((Bin[] mine, Bin[] theirs) in Halves.Zip(((SimilarityHistogram)other).Halves))
        {
            for (int bin = 0; bin < mine.Length; bin++)
            {
                mine[bin].Runs += theirs[bin].Runs;
                mine[bin].Places += theirs[bin].Places;
            }
        }
    }

    /// <summary>The bins that are not empty, most similar first. Half 0 is all runs, or the even ones if they are split.</summary>
    public IEnumerable<(double Similarity, long Runs)> Descending(int half = 0)
    {
        Bin[] bins = Halves[half];
        for (int bin = bins.Length - 1; bin >= 0; bin--)
        {
            if (bins[bin].Runs > 0) yield return (Decode(bin, (double)bins[bin].Places / bins[bin].Runs), bins[bin].Runs);
        }
    }

    /// <summary>The mean of the highest similarities. Only the bin that is cut through is taken at its mean.</summary>
    public double MeanOfTop(long count)
    {
        double sum = 0;
        long left = count;
        foreach ((double similarity, long runs) in Descending())
        {
            sum += similarity * Math.Min(runs, left);
            if ((left -= runs) <= 0) break;
        }

        return sum / count;
    }

    protected abstract double Decode(int bin, double place);

    /// <summary>Adds up to <see cref="MostRecent"/> runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected unsafe void Add<TEncoder>(TEncoder encoder, ReadOnlySpan<int> cases, ReadOnlySpan<int> healthy)
        where TEncoder : struct, ISimilarityEncoder
    {
        if (_recentRuns + cases.Length > MostRecent) FileRecent();
        _recentRuns += cases.Length;
        fixed (ulong* even = _recent[0], odd = _recent[^1])
        fixed (int* reached = cases, others = healthy[..cases.Length])
        {
            nint run = 0;
            for (nint last = cases.Length - 1; run < last; run += 2)
            {
                ulong first = encoder.Encode(reached[run], others[run]), second = encoder.Encode(reached[run + 1], others[run + 1]);
                even[first >> 32] += OneRun + (uint)first;
                odd[second >> 32] += OneRun + (uint)second;
            }

            if (run == cases.Length) return;
            ulong only = encoder.Encode(reached[run], others[run]);
            even[only >> 32] += OneRun + (uint)only;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FileRecent()
    {
        for (int half = 0; half < _halves.Length; half++)
        {
            (Bin[] bins, ulong[] recent) = (_halves[half], _recent[half]);
            for (int bin = 0; bin < bins.Length; bin++)
            {
                bins[bin].Runs += (long)(recent[bin] / OneRun);
                bins[bin].Places += recent[bin] % OneRun;
            }

            Array.Clear(recent);
        }

        _recentRuns = 0;
    }

    private struct Bin
    {
        public long Runs;
        public ulong Places;
    }
}

/// <summary>A histogram compiled for one scale.</summary>
internal sealed class SimilarityHistogram<TScale>(TScale scale, bool splitsHalves = false) : SimilarityHistogram(scale.Bins, splitsHalves)
    where TScale : struct, ISimilarityScale
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(ReadOnlySpan<int> cases, ReadOnlySpan<int> healthy)
    {
        for (int first = 0; first < cases.Length; first += MostRecent)
        {
            ReadOnlySpan<int> part = cases.Slice(first, Math.Min(MostRecent, cases.Length - first));
            if (scale is JaccardScale jaccard && JaccardScale.IsTabulated(healthy)) Add(jaccard.ByTable, part, healthy[first..]);
            else Add(scale, part, healthy[first..]);
        }
    }

    protected override double Decode(int bin, double place) => scale.Decode(bin, place);
}
