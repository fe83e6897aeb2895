using PatientZero.Estimators.Posterior;

namespace PatientZero.Estimators.SeveralSources;

/// <summary>The best set of one size.</summary>
/// <param name="Best">Its nodes, with the parameters and time that fit them best.</param>
/// <param name="Scores">For each node that was tried, the log weight of the best set that holds it.</param>
/// <param name="LogEvidence">
/// The log weight of all sets of this size together, with the prior, to compare sizes by.
/// </param>
internal sealed record SourceSet(Hypothesis Best, IReadOnlyDictionary<int, double> Scores, double LogEvidence)
{
    public int[] Sources => Best.Sources;
}

/// <summary>
/// Climbs from the geometric centres to the likeliest set, fitting the parameters and moving one source at a time.
/// </summary>
internal sealed class SetSearch(SetLikelihood likelihood, SetGeometry geometry, bool exhaustive)
{
    /// <summary>The set nearly always stands still after two.</summary>
    private const int MostRounds = 4;

    private readonly Scene _scene = likelihood.Scene;

    /// <summary>How many places a source tries in a round: fewer where each costs more.</summary>
    private int MovesTried =>
        exhaustive ? int.MaxValue : Math.Clamp(20_000 / (_scene.Graph.Arcs.Targets.Length + _scene.Count), 8, 32);

    /// <summary>
    /// The log of how much less likely each further source is beforehand. It is higher for a small outbreak, which was
    /// probably noticed because it grew more than most do, and where many loops make the likelihood rough. Both would
    /// pass for a further source.
    /// </summary>
    private double LogCostOfSource =>
        Math.Min(0.5 + (70.0 / _scene.Count)
            + Math.Max(((double)_scene.Graph.Arcs.Targets.Length / _scene.Count) - 2, 0), 7);

    public SourceSet Best(int count)
    {
        int[] sources = geometry.Centres(count);
        double totalPrior = _scene.SourcePrior.Sum();
        var scores = new Dictionary<int, double>();
        Hypothesis fitted = default;
        for (int round = 1; ; round++)
        {
            fitted = Fit([.. sources], round == 1 ? FirstHistory.FirstCell(_scene) : fitted.Cell);

            // Better sources would need fewer steps, and could not show it if only this set's best time were tried.
            Slice[] slices = [.. Around(fitted.Slice).Where(slice => slice.Start >= fitted.Slice.Start)
                .Take(_scene.Horizon.Gaps > 1 ? 4 : 2)];
            (double logWeight, double logSpread) = (0, 0);
            scores.Clear();
            for (int slot = 0; slot < count; slot++)
            {
                int[] others = [.. sources.Where((_, index) => index != slot)];
                int[] moves = [.. geometry.Additions(others).Take(MovesTried).Prepend(sources[slot])
                    .Union(geometry.Near(sources[slot]).Take(MovesTried / 2).Concat(geometry.Earliest).Except(others))];
                int[][] sets = [.. moves.Select(move => (int[])[.. others, move])];
                double[] logs = [.. likelihood.LogWeights(
                    [.. sets.SelectMany(set => slices.Select(slice => new Hypothesis(set, fitted.Cell, slice)))])
                    .Chunk(slices.Length).Zip(sets, (bySlice, set) => Logs.Sum(bySlice) + set.Order()
                    .Sum(node => Math.Log(_scene.SourcePrior[node] / totalPrior)))];
                foreach ((int move, double log) in moves.Zip(logs))
                    scores[move] = Math.Max(log, scores.GetValueOrDefault(move, log));
                logWeight = logs.Max();
                sources[slot] = moves[Array.IndexOf(logs, logWeight)];
                if (double.IsFinite(logWeight)) logSpread += Logs.Sum(logs) - logWeight;
            }

            if (round < MostRounds && !sources.SequenceEqual(fitted.Sources)) continue;
            foreach (int source in sources) scores[source] = logWeight;
            double logOrders = MathNet.Numerics.SpecialFunctions.FactorialLn(count);
            double logEvidence = logWeight + logSpread + logOrders - (count * LogCostOfSource);
            return new SourceSet(fitted with { Sources = [.. sources.Order()] }, scores, logEvidence);
        }
    }

    /// <summary>
    /// Climbs to the best parameters and time, from the fewest steps that reach every case and span the onsets.
    /// </summary>
    private Hypothesis Fit(int[] sources, GridCell first)
    {
        Horizon horizon = _scene.Horizon;
        int shift = -horizon.FirstGap;
        int Peak(double[]? timing) => timing is null ? horizon.Steps : Array.IndexOf(timing, timing.Max()) - shift;
        int wanted = Math.Min(horizon.Steps - geometry.Radius(sources), _scene.Evidence.Min(seen => Peak(seen.Timing)));
        int start = Starts().MinBy(time => Math.Abs(time - wanted));

        // Given steps leave the onsets to say where the snapshot lies.
        if (horizon.Gaps > 1 && start == horizon.LastStart)
            shift += Math.Max(0, _scene.Evidence.Min(seen => Peak(seen.Timing)) - start);
        Dictionary<(GridCell Cell, Slice Slice), double> points = Flood.From(
            [(Cell: first, Slice: new Slice(start, Math.Min(shift, horizon.Gaps - 1)))],
            point => _scene.Priors.Around(point.Cell).Select(cell => (cell, point.Slice))
                .Concat(Around(point.Slice).Select(slice => (point.Cell, slice))),
            some => likelihood.LogWeights([.. some.Select(point => new Hypothesis(sources, point.Cell, point.Slice))]),
            depth: 1);
        (GridCell best, Slice when) = points.MaxBy(point => point.Value).Key;
        return new Hypothesis(sources, best, when);
    }

    private IEnumerable<int> Starts() => Enumerable.Range(0, _scene.Steps + 1)
        .Where(time => _scene.Horizon.StartPrior[time] > 0);

    /// <summary>The slice itself first, and then those beside it.</summary>
    private IEnumerable<Slice> Around(Slice slice) => BeliefSum.Around(_scene, slice).Prepend(slice).Distinct();
}
