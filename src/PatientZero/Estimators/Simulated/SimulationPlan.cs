using PatientZero.Models;
using PatientZero.Networks;
using PatientZero.Simulation;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Estimators.Simulated;

/// <summary>
/// How a problem will be simulated: its candidates, runs and layout. The plan follows from the problem alone,
/// so separate machines make the same one, and can each summarise a part of the candidates.
/// </summary>
internal sealed record SimulationPlan
{
    public const int DefaultRuns = 10_240;
    private const int FewestDefaultRuns = 1024;

    // About half a minute of one core. Beyond it, runs that the user did not ask for are cut.
    private const double CycleBudget = 1e11;

    private SimulationPlan(SourceProblem problem)
    {
        LocateOptions options = problem.Options;
        var simulator = Simulator.Behind(problem.Network, options, () => StepsPrior.For(problem.Snapshot, options));
        ParameterSampler sampler = simulator.Parameters;

        Job = new SimulationJob(problem.Snapshot, simulator, options.Runs ?? DefaultRuns, options.Seed);
        (Problem, Candidates) = (problem, CandidatesOf(problem, Job.MostSteps));
        Choice = LayoutChoice.For(Job, Candidates);
        var notes = new List<string>();
        int affordable = (int)Math.Min(DefaultRuns, CycleBudget / (Choice.CyclesPerRun * Candidates.Count)) / FewestDefaultRuns * FewestDefaultRuns;
        if (options.Runs is null && !options.Exhaustive && affordable < DefaultRuns)
        {
            Job = new SimulationJob(problem.Snapshot, simulator, Math.Max(affordable, FewestDefaultRuns), options.Seed);
            Choice = LayoutChoice.For(Job, Candidates);
            notes.Add($"The job is large, so each candidate gets {Job.Runs} runs. --runs sets another number.");
        }

        if (simulator.Contacts is not null) notes.Add($"The runs follow the contacts in {simulator.Timeline!.Describe()}.");
        if (sampler.AssumedPriors.Count > 0) notes.Add($"Not given, so drawn for each run from a prior: {string.Join(", ", sampler.AssumedPriors)}.");
        if (problem.Snapshot.Onsets.Count > 0) notes.Add("This method uses only who was reached, not the onsets.");
        if (options.Missed > 0 || options.FalseAlarms > 0) notes.Add("Of the simulation methods, only naive-bayes allows for missed cases and false alarms.");
        Notes = notes;
    }

    public SourceProblem Problem { get; }

    public IReadOnlyList<int> Candidates { get; }

    public SimulationJob Job { get; }

    public LayoutChoice Choice { get; init; }

    public int RegisterBits { get; init; } = LaneTypes.HardwareBits;

    public IReadOnlyList<string> Notes { get; }

    public static SimulationPlan For(SourceProblem problem) => new(problem);

    /// <summary>Scores with several methods from one set of runs. Each estimate is what that method would give alone.</summary>
    public IReadOnlyList<Estimate> Score(IReadOnlyList<(SimulationEstimator Method, Similarity Similarity)> scorings)
    {
        double[][][] summaries = Summarise(scorings, Candidates);
        return [.. scorings.Select((scoring, index) => scoring.Method.Conclude(this, summaries[index]))];
    }

    /// <summary>By method and then by candidate, the summaries of any part of <see cref="Candidates"/>.</summary>
    public double[][][] Summarise(IReadOnlyList<(SimulationEstimator Method, Similarity Similarity)> scorings, IReadOnlyList<int> candidates)
    {
        Scoring[] readings = [.. scorings.Select(scoring => scoring.Method.Read(this, scoring.Similarity))];
        Scoring[] tallied = [.. readings.Where(reading => reading.CreateHistogram is not null)];
        var measurement = new Measurement(
            () => [.. tallied.Select(reading => reading.CreateHistogram!())],
            tallied.Sum(reading => reading.HistogramBytes),
            CountsNodes: tallied.Length < readings.Length);

        double[][][] summaries = [.. readings.Select(_ => new double[candidates.Count][])];
        void Receive(int candidate, IRunTally[] tallies, NodeCounts counts)
        {
            for (int index = 0, next = 0; index < readings.Length; index++)
            {
                var histogram = (SimilarityHistogram?)(readings[index].CreateHistogram is null ? null : tallies[next++]);
                summaries[index][candidate] = readings[index].Summarise(histogram, counts);
            }
        }

        new VectorEngine(Job, Choice.Layout, measurement) { RegisterBits = RegisterBits }.Run(candidates, Receive, Problem.Execution);
        return summaries;
    }

    /// <summary>Where the model lets a source end up looking healthy, the nodes around the cases are candidates too, in whole rings.</summary>
    private static IReadOnlyList<int> CandidatesOf(SourceProblem problem, int mostSteps)
    {
        if (problem.Options.Model.SourceStaysReached) return problem.Candidates;
        int[] cases = [.. problem.Snapshot.Cases];
        var search = new BreadthFirst(problem.Network.Incoming);
        for (int radius = 1, before = 0; radius <= Math.Max(1, mostSteps); radius++)
        {
            int count = search.From(cases, radius).Visited.Count;
            if (count == before || count >= (2 * cases.Length) + 50) break;
            before = count;
        }

        return [.. problem.Candidates.Union(search.Visited).Order()];
    }
}
