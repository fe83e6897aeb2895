using PatientZero.Numerics;
using PatientZero.Simulation;
using PatientZero.Simulation.CandidatePerBit;
using PatientZero.Simulation.Lanes;
using PatientZero.Simulation.RunPerBit;

namespace PatientZero.Tests.Simulation;

/// <summary>All that the engine measured of one source: how often each pair of sizes came up, and each node was reached.</summary>
internal sealed class EngineRuns : IRunTally
{
    public SortedDictionary<(int Cases, int Healthy), int> Sizes { get; } = [];

    public int[] Nodes { get; private set; } = [];

    /// <summary>The table of kernels. Each test runs over all of them.</summary>
    public static IEnumerable<ILayout> Layouts(SimulationJob job, IReadOnlyList<int> sources) =>
        new ILayout?[]
        {
            RunPerBitLayout.TryCreate(job, sources),
            RunPerBitLayout.TryCreate(job, sources, mayTune: false),
            new CandidatePerBitLayout(job),
            new CandidatePerBitLayout(job, mayTune: false),
        }.OfType<ILayout>();

    public static SimulationJob Job(Snapshot snapshot, ContagionModel model, Parameters parameters, int runs, long seed = 1) =>
        new(snapshot, Simulator.For(snapshot.Network, new LocateOptions { Model = model, Parameters = parameters }), runs, seed);

    public static EngineRuns[] Of(
        SimulationJob job, ILayout layout, IReadOnlyList<int> sources, int threads = 1, int? registerBits = null, bool countsNodes = true)
    {
        var results = new EngineRuns[sources.Count];
        var engine = new VectorEngine(job, layout, new Measurement(() => [new EngineRuns()], TallyBytes: 1, countsNodes))
        {
            RegisterBits = registerBits ?? LaneTypes.HardwareBits,
        };
        engine.Run(
            sources,
            (source, tallies, counts) =>
            {
                results[source] = (EngineRuns)tallies[0];
                results[source].Nodes = [.. Enumerable.Range(0, countsNodes ? job.Network.NodeCount : 0).Select(node => counts[node])];
            },
            new Execution(threads, null, CancellationToken.None));
        return results;
    }

    public void Add(ReadOnlySpan<int> cases, ReadOnlySpan<int> healthy)
    {
        for (int run = 0; run < cases.Length; run++) Sizes[(cases[run], healthy[run])] = Sizes.GetValueOrDefault((cases[run], healthy[run])) + 1;
    }

    public void Absorb(IRunTally other)
    {
        foreach (((int, int) sizes, int runs) in ((EngineRuns)other).Sizes) Sizes[sizes] = Sizes.GetValueOrDefault(sizes) + runs;
    }

    public override string ToString() => $"{string.Join(' ', Sizes)} / {string.Join(' ', Nodes)}";
}
