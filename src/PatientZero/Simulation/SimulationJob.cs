using PatientZero.Models;
using PatientZero.Numerics;
using PatientZero.Simulation.CandidatePerBit;

namespace PatientZero.Simulation;

/// <summary>The runs to make from each source, and the snapshot to compare them with. Run k has the same parameters for every source.</summary>
internal sealed class SimulationJob
{
    private readonly RandomStream _parameterDraws;
    private readonly RandomStream _startDraws;

    /// <summary>How many runs last at least t steps.</summary>
    private readonly int[] _runsLasting;

    public SimulationJob(Snapshot snapshot, Simulator simulator, int runs, long seed)
    {
        Snapshot = snapshot;
        Simulator = simulator;
        Shape = new ModelShape(Model);
        Runs = runs;
        Coins = new RandomStream(seed, "coins");
        _parameterDraws = new RandomStream(seed, "run-parameters");
        _startDraws = new RandomStream(seed, "run-starts");
        FixedChances = [.. Model.Chances.Select((_, index) => Parameters.FixedChance(index))];
        Darts = [.. FixedChances.Select(chance => chance is double fixedChance && !Network.IsWeighted ? DartTable.For(fixedChance) : null)];
        _runsLasting = CountLengths(new RandomStream(seed, "run-lengths"));
    }

    public Snapshot Snapshot { get; }

    public Network Network => Snapshot.Network;

    public Simulator Simulator { get; }

    public ContagionModel Model => Simulator.Model;

    public ModelShape Shape { get; }

    public ParameterSampler Parameters => Simulator.Parameters;

    public int Runs { get; }

    /// <summary>The root from which every coin is keyed.</summary>
    public RandomStream Coins { get; }

    /// <summary>Each of the model's chances, where it is the same in every run.</summary>
    public IReadOnlyList<double?> FixedChances { get; }

    /// <summary>For each chance, the table by which a world draws its arcs, where that is the quicker way.</summary>
    public IReadOnlyList<DartTable?> Darts { get; }

    public bool HasUncertainChances => FixedChances.Contains(null);

    /// <summary>Whether some stage lasts by a delay, and not by a chance per step.</summary>
    public bool HasStages => Simulator.Stages is { ChangeSpread: true };

    public int MostSteps => _runsLasting.Length - 1;

    /// <summary>The runs are sorted longest first, so that those in one vector end together: these are the first so many.</summary>
    public int RunsLasting(int steps) => steps <= MostSteps ? _runsLasting[steps] : 0;

    public int StepsOf(int run)
    {
        int steps = 0;
        while (run < RunsLasting(steps + 1)) steps++;
        return steps;
    }

    /// <summary>The step of the timed contacts in which a run of so many steps starts.</summary>
    public int StartOf(int run, int steps)
    {
        RandomStream random = _startDraws.Fork(run);
        return Simulator.Timeline?.DrawStart(steps, ref random) ?? 0;
    }

    public double[] ChancesOf(int run)
    {
        RandomStream random = _parameterDraws.Fork(run);
        return Parameters.Draw(ref random).Chances;
    }

    private int[] CountLengths(RandomStream random)
    {
        if (Parameters.FixedSteps is int steps) return [.. Enumerable.Repeat(Runs, steps + 1)];
        int[] lasting = new int[PatientZero.Parameters.MostSteps + 1];
        for (int run = 0; run < Runs; run++) lasting[Parameters.DrawSteps(ref random)]++;
        lasting = lasting[..(Array.FindLastIndex(lasting, count => count > 0) + 1)];
        for (int step = lasting.Length - 2; step >= 0; step--) lasting[step] += lasting[step + 1];
        return lasting;
    }
}
