using System.Numerics;
using PatientZero.Numerics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>
/// Each bit is a source, and all share one world of coins. It visits only what is reached, so it suits
/// well-connected networks on which each run reaches a different few nodes.
/// </summary>
internal sealed class CandidatePerBitLayout(SimulationJob job, bool mayTune = true) : ILayout
{
    public const int WorldsPerBatch = 64;

    private const long StateBudget = 96 << 20;
    private const int ProbedWorlds = 4;
    private const int FewestLanes = 64;

    private static readonly Measurement Nothing = new(() => [], TallyBytes: 0, CountsNodes: false);

    public int RunsPerBatch => WorldsPerBatch;

    private bool TunedForSir => mayTune && job.Shape.IsSir;

    /// <summary>The binary digits kept of each node's count.</summary>
    public static int CountDigits(SimulationJob job, Measurement measurement) => measurement.CountsNodes ? BitOperations.Log2((uint)job.Runs) + 1 : 0;

    public int MostSources(Measurement measurement)
    {
        int lanes = LaneTypes.MostLanes;
        while (lanes > FewestLanes && StateBytes(measurement, lanes) > StateBudget) lanes /= 2;
        return lanes;
    }

    public long BytesPerThread(Measurement measurement) => StateBytes(measurement, MostSources(measurement)) + (32L * job.Network.NodeCount);

    public Func<IKernel> Prepare(int[] sources, Measurement measurement, int registerBits, Execution execution) =>
        () => CreateKernel(sources, measurement, registerBits);

    /// <summary>Simulates a few worlds, spread over the runs, and counts the work.</summary>
    public double EstimateCyclesPerRun(IReadOnlyList<int> candidates)
    {
        int[] sources = [.. candidates.Take(MostSources(Nothing))];
        using IWorldKernel kernel = CreateKernel(sources, Nothing, LaneTypes.HardwareBits);
        return Enumerable.Range(0, ProbedWorlds).Average(probe => kernel.Probe((int)((probe + 0.5) * job.Runs / ProbedWorlds))) / sources.Length;
    }

    private long StateBytes(Measurement measurement, int lanes)
    {
        int blocks = TunedForSir || job.HasStages ? 3 : job.Model.Compartments.Count + job.Model.Transitions.Count + 1;
        return (long)job.Network.NodeCount * (blocks + CountDigits(job, measurement)) * (lanes / 8);
    }

    private IWorldKernel CreateKernel(int[] sources, Measurement measurement, int registerBits)
    {
        int lanes = Math.Max(FewestLanes, (int)BitOperations.RoundUpToPowerOf2((uint)sources.Length));

        // Blocks are addressed by 32-bit offsets.
        if (StateBytes(Nothing, lanes) > uint.MaxValue)
            throw new InputException("The network is too large to simulate with this model. Keep only the part around the cases.");
        return LaneTypes.Create(lanes, registerBits, new KernelFactory(job, sources, measurement, TunedForSir));
    }

    private sealed class KernelFactory(SimulationJob job, int[] sources, Measurement measurement, bool tunedForSir) : ILaneFactory<IWorldKernel>
    {
        public IWorldKernel Create<T>()
            where T : unmanaged, ILanes<T> =>
            job.HasStages ? new StagedWorldKernel<T>(job, sources, measurement)
            : tunedForSir ? new SirWorldKernel<T>(job, sources, measurement)
            : new GeneralWorldKernel<T>(job, sources, measurement);
    }
}
