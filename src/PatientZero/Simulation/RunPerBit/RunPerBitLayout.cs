using PatientZero.Numerics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.RunPerBit;

/// <summary>
/// Each bit is a run from the same source. It visits all that a source could reach, so it suits
/// jobs in which most of that is reached in some of 512 runs.
/// </summary>
internal sealed class RunPerBitLayout : ILayout
{
    private const long CoinBudget = 96 << 20;
    private const long ScheduleBudget = 64 << 20;
    private const int SampledSources = 8;

    private readonly SimulationJob _job;
    private readonly Region _region;
    private readonly bool _tunedForSir;
    private readonly CoinRecipe?[] _recipes;
    private readonly int _mostSources;

    private RunPerBitLayout(SimulationJob job, Region region, IReadOnlyList<int> candidates, bool tunedForSir)
    {
        (_job, _region, _tunedForSir) = (job, region, tunedForSir);
        _recipes = [.. job.FixedChances.Select(chance => chance is double value ? new CoinRecipe(value) : null)];

        var builder = new ScheduleBuilder(job, region, tunedForSir);
        int sampled = Math.Min(SampledSources, candidates.Count);
        Schedule[] sample = [.. Enumerable.Range(0, sampled).Select(index => builder.Build(candidates[(int)((long)index * candidates.Count / sampled)]))];
        _mostSources = (int)Math.Max(1, ScheduleBudget / sample.Average(schedule => schedule.Bytes));
        double coinCycles = (job.HasUncertainChances || job.Network.IsWeighted ? 120.0 : 50) * region.CoinsInAll(job);
        CyclesPerRun = (sample.Average(BatchCycles) + (coinCycles / Math.Min(candidates.Count, _mostSources))) / RunsPerBatch;
    }

    public double CyclesPerRun { get; }

    public int RunsPerBatch => LaneTypes.MostLanes;

    /// <summary>Null where the coins would not fit, edges or chances change with time, or by both edge and run.</summary>
    public static RunPerBitLayout? TryCreate(SimulationJob job, IReadOnlyList<int> candidates, bool mayTune = true)
    {
        if (job.Network.IsTimed || job.HasStages) return null;
        if (job.Network.IsWeighted && job.Model.Transitions.Any(move => !move.IsSpontaneous && job.FixedChances[move.Parameter] is null)) return null;
        Region? region = Region.TryCreate(job, candidates, CoinBudget / Schedule.BlockBytes);
        return region is null ? null : new RunPerBitLayout(job, region, candidates, mayTune && job.Shape.IsSir);
    }

    public int MostSources(Measurement measurement) => _mostSources;

    public long BytesPerThread(Measurement measurement) =>
        Schedule.BlockBytes * (_region.CoinsInAll(_job) + ((long)_region.Nodes.Length * (_job.Model.Compartments.Count + _job.Model.Transitions.Count + 2)));

    public Func<IKernel> Prepare(int[] sources, Measurement measurement, int registerBits, Execution execution)
    {
        var schedules = new Schedule[sources.Length];
        execution.ForEach(
            sources.Length, () => new ScheduleBuilder(_job, _region, _tunedForSir), (builder, index) => schedules[index] = builder.Build(sources[index]));
        var factory = new KernelFactory(new RunPerBitGroup(_job, _region, _recipes, schedules, measurement), _tunedForSir);
        return () => LaneTypes.Create(RunsPerBatch, registerBits, factory);
    }

    private double BatchCycles(Schedule schedule)
    {
        int induced = _job.Model.Transitions.Count(move => !move.IsSpontaneous);
        double perActor = _tunedForSir ? 8 : 20 * _job.Model.Transitions.Count, cycles = 8.0 * schedule.Nodes.Length;
        for (int step = 1; step <= _job.MostSteps; step++)
        {
            Level level = schedule.Levels[Math.Min(step, schedule.Levels.Length) - 1];
            cycles += ((6.0 * induced * level.Arcs) + (perActor * level.Actors)) * _job.RunsLasting(step) / _job.Runs;
        }

        return cycles;
    }

    private sealed class KernelFactory(RunPerBitGroup group, bool tunedForSir) : ILaneFactory<IKernel>
    {
        public IKernel Create<T>()
            where T : unmanaged, ILanes<T> => tunedForSir ? new SirRunKernel<T>(group) : new GeneralRunKernel<T>(group);
    }
}
