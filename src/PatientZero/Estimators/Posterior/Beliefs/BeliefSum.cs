using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Sums belief propagation's likelihoods over the sources, parameters and times. If all are too many, it follows the
/// weight: from slice to slice, and in each over the parameters for one good source, and then over the sources at the
/// best parameters.
/// </summary>
internal sealed class BeliefSum(Scene scene, Peeling plan, Reach reach, Execution execution)
{
    /// <summary>
    /// A point this many nats below the best holds a four-hundredth of its weight, and ends a search.
    /// </summary>
    private const double Depth = 6;

    /// <summary>
    /// The total variation that loops cause among sources inside clusters, as measured against exact sums.
    /// </summary>
    public const double ClusterError = 0.15;

    private readonly Beliefs _beliefs = new(scene, plan, execution);
    private readonly Totals _totals = new(scene);
    private readonly double[] _doubts = [.. Enumerable.Repeat(Logs.Zero, scene.Count)];
    private readonly double[] _variances = [.. Enumerable.Repeat(Logs.Zero, scene.Count)];
    private (Slice Slice, GridCell Cell, int Source, double LogPrior, double Merit) _best =
        (default, default, 0, 0, Logs.Zero);
    private double _highest = Logs.Zero;
    private int[] _leaders = [];
    private GridCell _cell = FirstHistory.FirstCell(scene);

    /// <summary>The arithmetic of the sum over everything.</summary>
    public static double FullWork(Scene scene, Peeling plan, Reach reach) => scene.Priors.Cells * Starts(scene).Sum(
        start => Beliefs.Work(scene, plan, scene.Steps - start)
            * Enumerable.Range(0, scene.Horizon.Gaps).Sum(shift => (double)reach.Sources(new(start, shift)).Count()));

    public Inference? SumAll()
    {
        GridCell[] cells = [.. scene.Priors.AllCells()];
        foreach (Slice slice in Starts(scene)
            .SelectMany(start => Enumerable.Range(0, scene.Horizon.Gaps).Select(shift => new Slice(start, shift))))
        {
            (GridCell Cell, int Source)[] points =
                [.. cells.SelectMany(cell => Sources(slice).Select(source => (cell, source)))];
            Answer[] answers = _beliefs.Ask(
                slice, [.. points.Select(point => new Query([point.Source], scene.Priors.At(point.Cell)))]);
            foreach (((GridCell cell, int source), Answer answer) in points.Zip(answers))
                Add(slice, cell, source, answer);
        }

        return Finish();
    }

    public Inference? Search()
    {
        // The youngest outbreaks are the cheapest, so the search starts at those and the most central sources.
        int[] central = [.. reach.Central(scene)];
        if (central.Length == 0) return null;
        Slice[] seeds = [.. central.Take(4).Union(central.DistinctBy(node => reach.Shifts[node])).Select(node =>
            new Slice(reach.Sufficient[node] >= 0 ? reach.Sufficient[node] : reach.Latest[node], reach.Shifts[node]))];
        _leaders = [.. central.Take(4)];
        Flood.From(seeds, slice => Around(scene, slice), slices => [.. slices.Select(SumSlice)], Depth / 2, batch: 1);
        return Finish() is Inference found ? found with { Scores = Filled(found.Scores), HasEstimates = true } : null;
    }

    /// <summary>The slices whose start and gap are at most one place away.</summary>
    public static IEnumerable<Slice> Around(Scene scene, Slice slice)
    {
        int[] starts = [.. Starts(scene)];
        int place = Array.IndexOf(starts, slice.Start);
        return from start in starts.Where((_, index) => Math.Abs(index - place) <= 1)
               from shift in Enumerable.Range(slice.Shift - 1, 3)
               where shift >= 0 && shift < scene.Horizon.Gaps
               select new Slice(start, shift);
    }

    private static IEnumerable<int> Starts(Scene scene) =>
        Enumerable.Range(0, scene.Steps + 1).Where(start => scene.Horizon.StartPrior[start] > 0);

    private IEnumerable<int> Sources(Slice slice) => reach.Sources(slice).Where(node =>
        scene.Evidence[node].IfInfectedAt(slice.Start, slice.Shift, isSource: true) > 0);

    private void Add(Slice slice, GridCell cell, int source, Answer answer)
    {
        _totals.Add(cell, slice.Start, source, answer.Log);
        double weight = answer.Log + scene.Priors.LogMass(cell) + Math.Log(scene.Horizon.StartPrior[slice.Start]);
        double logPrior = weight - answer.Log + Math.Log(scene.SourcePrior[source]);
        if (answer.Log + logPrior > _best.Merit) _best = (slice, cell, source, logPrior, answer.Log + logPrior);
        _doubts[source] = Logs.Add(_doubts[source], weight + Math.Log(Math.Min(answer.Error / 2, 1)));
        _variances[source] = Logs.Add(_variances[source], weight + (2 * Math.Log(answer.Swing)));
    }

    /// <summary>Returns the log of the slice's posterior weight.</summary>
    private double SumSlice(Slice slice)
    {
        execution.Progress?.Report(1 - Math.Exp(-(scene.Steps - slice.Start) / 10.0));
        int[] possible = [.. Sources(slice).Where(node => scene.SourcePrior[node] > 0)];
        int[] seeds = [.. _leaders.Intersect(possible)
            .DefaultIfEmpty(reach.Central(scene).FirstOrDefault(possible.Contains, -1))];
        if (seeds[0] < 0) return Logs.Zero;
        Answer[] Ask(IEnumerable<int> sources, IEnumerable<GridCell> cells) => _beliefs.Ask(
            slice, [.. sources.SelectMany(source => cells.Select(cell => new Query([source], scene.Priors.At(cell))))]);

        int leader = scene.Priors.Cells == 1 ? seeds[0] : seeds.Zip(Ask(seeds, [_cell]))
            .MaxBy(pair => pair.Second.Log).First;
        Dictionary<GridCell, double> cells = scene.Priors.Cells == 1 ? new() { [_cell] = 0 } : Flood.From(
            [_cell],
            scene.Priors.Around,
            some => Ask([leader], some).Zip(some, (answer, cell) => answer.Log + scene.Priors.LogMass(cell)),
            Depth / 2);
        (GridCell best, double peak) = cells.MaxBy(cell => cell.Value);
        if (peak == Logs.Zero) return Logs.Zero;
        _cell = best;

        // Good sources can lie behind hopeless ones, so an even sample of all is tried as well. With nothing else to
        // search, it can be dense enough to find a region of a few dozen.
        Dictionary<int, Answer> answers = [];
        IEnumerable<double> Weigh(int[] sources)
        {
            foreach ((int source, Answer answer) in sources.Zip(Ask(sources, [best]))) answers[source] = answer;
            return sources.Select(source => answers[source].Log + Math.Log(scene.SourcePrior[source]));
        }

        bool isStated = scene.Priors.Cells == 1 && scene.Horizon.FirstStart == scene.Horizon.LastStart;
        int stride = Math.Min(1 + (possible.Length / 16), isStated ? 8 : int.MaxValue);
        HashSet<int> allowed = [.. possible];
        Dictionary<int, double> merits = Flood.From(
            seeds.Union(possible.Where((_, index) => (index + slice.Start) % stride == 0)),
            node => Beyond(node).Where(allowed.Contains),
            Weigh,
            Math.Clamp(Depth + peak + Math.Log(scene.Horizon.StartPrior[slice.Start]) - _highest, 1, Depth));
        _highest = Math.Max(_highest, peak + Math.Log(scene.Horizon.StartPrior[slice.Start]));
        _leaders = [.. merits.OrderByDescending(merit => merit.Value).Take(4).Select(merit => merit.Key)];
        foreach ((GridCell cell, double weight) in cells.Where(cell => cell.Value > peak - Depth))
        {
            double change = weight - peak + scene.Priors.LogMass(best) - scene.Priors.LogMass(cell);
            foreach ((int source, Answer answer) in answers)
                Add(slice, cell, source, answer with { Log = answer.Log + change });
        }

        return Logs.Sum(merits.Values) + Logs.Sum(cells.Values) - peak + scene.Priors.LogMass(best)
            + Math.Log(scene.Horizon.StartPrior[slice.Start]);
    }

    /// <summary>A node's neighbours, and those of the hubs among them, which are often hopeless themselves.</summary>
    private IEnumerable<int> Beyond(int node) => scene.Graph.Arcs.Of(node).ToArray().SelectMany(other =>
        scene.Graph.Arcs.Of(other).Length > Solver.SparseDegree ? [other, .. scene.Graph.Arcs.Of(other)]
            : new[] { other });

    /// <summary>
    /// A possible source that the search did not get to scores lower the farther it is from all that it did.
    /// </summary>
    private double[] Filled(double[] scores)
    {
        int[] known = [.. Enumerable.Range(0, scene.Count).Where(node => scores[node] > Logs.Zero)];
        double rim = Math.Min(known.Max(node => scores[node]) - Depth, known.Select(node => scores[node]).Order()
            .ElementAt(known.Length / 4));
        BreadthFirst search = new BreadthFirst(scene.Graph.Arcs).From(known);
        return [.. scores.Select((score, node) => score > Logs.Zero || reach.Latest[node] < 0 ? score
            : rim - (Depth / 2 * Math.Min((uint)search.DistanceTo(node), (uint)scene.Count)))];
    }

    /// <summary>
    /// The ratios that <see cref="FitCheck"/> needs, from the part of the likelihood that the best point holds.
    /// </summary>
    private (string Finding, double Log)[] Rivals(Inference inference)
    {
        double total = Logs.Sum(inference.Merits);
        if (total == Logs.Zero) return [];
        (string Finding, Setting Setting)[] rivals = [.. FitCheck.RivalsOf(scene.Priors.At(_best.Cell))];
        Answer[] answers =
            _beliefs.Ask(_best.Slice, [.. rivals.Select(rival => new Query([_best.Source], rival.Setting))]);
        return [.. rivals.Zip(answers, (rival, answer) =>
            (rival.Finding, answer.Log - (2 * answer.Error) + _best.LogPrior - total))];
    }

    private Inference? Finish()
    {
        if (_totals.ToInference() is not Inference inference) return null;
        inference = inference with { Rivals = Rivals(inference) };
        if (plan.Core.Length == 0) return inference;
        double total =
            Logs.Sum(inference.Scores.Zip(scene.SourcePrior, (score, prior) => score + Math.Log(prior))), error = 0;
        for (int node = 0; node < scene.Count && total > Logs.Zero; node++)
        {
            double share = scene.SourcePrior[node] * Math.Exp(inference.Scores[node] - total);
            double restless = scene.SourcePrior[node] * Math.Exp(_doubts[node] - total);
            if (share > 1e-4)
                error += (1 - share) * (restless + (IsInCluster(scene.Graph, node) ? ClusterError * share : 0));
        }

        return inference with { Scores = Moderated(inference, total), Error = Math.Min(error, 1), Way = Way.Beliefs };
    }

    /// <summary>
    /// Estimates that swing are each off by about their swing, and the highest is partly the luckiest. So differences
    /// are divided by √(1 + π σ² / 8), as MacKay (1992) moderates uncertain log odds.
    /// </summary>
    private double[] Moderated(Inference inference, double total)
    {
        if (total == Logs.Zero) return inference.Scores;
        double variance = _variances.Zip(scene.SourcePrior, (log, prior) => prior * Math.Exp(log - total)).Sum();
        double best = inference.Scores.Max(), divisor = Math.Sqrt(1 + (Math.PI * variance / 8));
        return [.. inference.Scores.Select(score => best + ((score - best) / divisor))];
    }

    /// <summary>Whether a node is in more than one triangle.</summary>
    public static bool IsInCluster(CaseGraph graph, int node)
    {
        int[] around = graph.Arcs.Of(node).ToArray();
        return around.Sum(other => graph.Arcs.Of(other).ToArray().Intersect(around).Count()) > 2;
    }
}
