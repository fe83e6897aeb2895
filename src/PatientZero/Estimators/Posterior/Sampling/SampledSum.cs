using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>The posterior of one source by sampling histories.</summary>
internal sealed class SampledSum(Scene scene, Windows windows, Reach reach, LocateOptions options, Execution execution)
{
    /// <summary>The usual number for a diagnostic between chains.</summary>
    private const int Chains = 4;

    /// <summary>
    /// The moves that go into the histories for an answer that was found otherwise: a few milliseconds.
    /// </summary>
    private const int BriefMoves = 16_000;

    /// <summary>In a third as many, chains on a contact log stay without gaps twice as often as they should.</summary>
    private const int GlanceCycles = 96;

    private readonly RandomStream _random = new(options.Seed, "posterior");
    private readonly double[] _weights =
        [.. scene.SourcePrior.Select((weight, node) => reach.Latest[node] >= 0 ? weight : 0)];

    /// <summary>Null if no possible history was found.</summary>
    public Solution? Solve()
    {
        var rota = Rota.Of(scene);
        Sample? sample = Run(rota, Effort.For(scene, rota, options), execution);
        return sample is null ? null : new Solution(Infer(sample), scene, sample.Visits.Draws);
    }

    /// <summary>Histories from a short run that starts with no gap in the records, and opens those it needs.</summary>
    public IReadOnlyList<Draw> Glance()
    {
        Execution quiet = execution with { Progress = null };
        return Run(new Rota([scene.Count]), Effort.Brief(GlanceCycles), quiet, avoidsGaps: true)?.Visits.Draws ?? [];
    }

    /// <summary>
    /// Histories from short chains, each of which holds a source that was drawn from an inference, evenly.
    /// </summary>
    public IReadOnlyList<Draw> HistoriesFor(Inference inference)
    {
        if (!inference.Merits.Any(double.IsFinite)) return [];
        double[] totals = Logs.Shares(inference.Merits);
        for (int node = 1; node < totals.Length; node++) totals[node] += totals[node - 1];
        int chains = Math.Clamp(BriefMoves / 16 / scene.Count, Chains, 32);
        Draw[] firsts = new Draw[chains];
        for (int chain = 0; chain < chains; chain++)
        {
            RandomStream random = _random.Fork(chain);
            int source = Array.FindIndex(totals, total => total > (chain + 0.5) / chains);
            int latest = reach.Sufficient[source] >= 0 ? reach.Sufficient[source] : reach.Latest[source];
            int start = Math.Min(latest, Pick.From(inference.Starts, ref random) * scene.Steps / inference.Scene.Steps);
            firsts[chain] = new FirstHistory(scene, windows)
                .From(source, start, start, reach.Shifts[source], ref random).Draw;
        }

        var effort = Effort.Brief(Math.Clamp(BriefMoves / chains / scene.Count, 16, 256));
        var sampler = new Sampler(scene, execution with { Progress = null }, _random.Fork(-2));
        return sampler.Run(firsts, () => new SourceOdds(_weights, 0), new Rota([scene.Count]), effort)?.Visits.Draws
            ?? [];
    }

    private Sample? Run(Rota rota, Effort effort, Execution running, bool avoidsGaps = false)
    {
        int[] central = [.. reach.Central(scene).Where(node => !avoidsGaps || !scene.IsUnreported(node))];
        if (central.Length == 0) return null;
        Draw[] firsts = [.. Enumerable.Range(0, Chains).Select(chain => First(central, chain, avoidsGaps))];
        return new Sampler(scene, running, _random.Fork(-2))
            .Run(firsts, () => new SourceOdds(_weights, 1e-3 / _weights.Sum()), rota, effort);
    }

    /// <summary>
    /// Turns counts into scores. The chains saw only so many independent draws, so one more is shared out among all
    /// possible sources by how early they were. That ranks those never visited, and keeps a short run modest.
    /// </summary>
    private Inference Infer(Sample sample)
    {
        Visits visits = sample.Visits;

        // Chains that disagree have each missed sources, so some were missed by all, and their times say less too.
        double disagreement = 1 - (1 / Math.Min(sample.Convergence.RHat * sample.Convergence.RHat, 2));
        double unseen = Math.Max(1 / (1 + sample.Convergence.EffectiveDraws), Math.Max(disagreement, Memory(sample)));

        // On a log with a known start, the contacts fix who can have been early, whatever the chains missed.
        bool isOrdered = scene.Graph is TimedGraph && scene.Horizon.FirstStart == scene.Horizon.LastStart;
        double power = isOrdered ? 2 : Math.Max(1, 2 - (2 * unseen));
        double[] guess =
            [.. visits.Earliness.Select((early, node) => reach.Latest[node] >= 0 ? Math.Pow(early + 1e-6, power) : 0)];
        double guessed = guess.Zip(scene.SourcePrior, (share, prior) => share * prior).Sum();

        // Without a log, whoever was early could as well have been first, so the guess may stand in for noisy counts.
        if (scene.Graph is StaticGraph)
        {
            IEnumerable<double> target = guess.Zip(scene.SourcePrior, (share, prior) => share * prior / guessed);
            unseen = Math.Max(unseen, Shrinkage(sample, target));
        }

        // A likelihood, up to a factor, is the posterior without the prior.
        double[] relative = [.. guess.Select((share, node) => (unseen * share / guessed)
            + (visits.Sources[node] > 0
            ? (1 - unseen) * visits.Sources[node] / visits.Rounds / scene.SourcePrior[node]
            : 0))];

        // P(records) = P(records | point) · P(point) / P(point | records), at a point that the chains often visited.
        Draw point = visits.Draws.Where((_, index) => index % (1 + (visits.Draws.Count / 32)) == 0)
            .MaxBy(draw => LogShare(visits, draw))!;
        int steps = Math.Max(16, sample.Cycles / 8);
        (double log, double error) =
            Annealing.Likelihood(scene, point, steps, _random.Fork(-3), execution.Cancellation);
        double logPrior = scene.Priors.LogMass(point.Cell)
            + Math.Log(scene.Horizon.StartPrior[point.Start] * scene.SourcePrior[point.Sources[0]]);
        double level = log + logPrior - LogShare(visits, point);
        if (!double.IsFinite(level)) level = 0;

        // In a large outbreak annealing can err by hundreds, but no likelihood is above 1.
        level = Math.Min(level, -Math.Log(relative.Max()));
        return new Inference(scene, [.. relative.Select(share => level + Math.Log(share))], visits.Marginals,
            visits.Starts)
        {
            Way = Way.Sampling,
            Error = sample.Convergence.Error,
            RHat = sample.Convergence.RHat,
            LevelError = error,
        };
    }

    /// <summary>
    /// How much the chains still owe to their first histories, which are alike, so that R-hat cannot tell. Where no
    /// record orders the cases, forgetting takes about a cycle for each.
    /// </summary>
    private double Memory(Sample sample)
    {
        if (scene.Graph is TimedGraph || scene.Evidence.Any(seen => seen.Timing is not null)) return 0;
        int cases = scene.Evidence.Count(seen => seen.Listing == Listing.Case);
        return Math.Max(0, 1 - ((double)sample.Cycles / cases));
    }

    /// <summary>
    /// How far to move the counted shares to a target: their variance over their squared distance from it. This is
    /// the James-Stein estimator of Hausser and Strimmer (2009), with effective draws for the draws.
    /// </summary>
    private static double Shrinkage(Sample sample, IEnumerable<double> target)
    {
        double[] shares = [.. sample.Visits.Sources.Select(count => count / sample.Visits.Rounds)];
        double variance = (1 - shares.Sum(share => share * share)) / sample.Convergence.EffectiveDraws;
        double distance = shares.Zip(target, (share, aim) => (share - aim) * (share - aim)).Sum();
        return distance > variance ? variance / distance : 1;
    }

    /// <summary>
    /// The posterior of a draw's source, time and parameters, with the parameters taken as independent.
    /// </summary>
    private static double LogShare(Visits visits, Draw draw)
    {
        Draw[] alike = [.. visits.Draws.Where(other => other.Sources[0] == draw.Sources[0])];
        double sameTime =
            (double)alike.Count(other => other.Start == draw.Start && other.Shift == draw.Shift) / alike.Length;
        return Math.Log(sameTime * visits.Sources[draw.Sources[0]] / visits.Rounds)
            + Enumerable.Range(0, Priors.Count)
            .Sum(axis => Math.Log(visits.Marginals[axis][draw.Cell[axis]] / visits.Starts.Sum()));
    }

    /// <summary>
    /// The first chain starts from the most central source, and the others from other gaps or ever less central ones.
    /// </summary>
    private Draw First(int[] best, int chain, bool avoidsGaps)
    {
        RandomStream random = _random.Fork(chain);
        int[] byGap = [.. best.DistinctBy(node => reach.Shifts[node])];
        var maker = new FirstHistory(scene, windows, avoidsGaps);
        (Draw? found, int fewest) = (null, int.MaxValue);
        for (int attempt = 0; attempt < Chains && fewest > 0; attempt++)
        {
            int place = best.Length * chain * chain / (Chains * Chains) / (1 + attempt);
            int source = attempt == 0 && chain < byGap.Length ? byGap[chain] : best[(place + attempt) % best.Length];
            int latest = reach.Sufficient[source] >= 0
                ? reach.Sufficient[source]
                : Math.Min(reach.Latest[source], scene.Steps / 2);
            (Draw draw, int uncaused) = maker.From(source, 0, latest, reach.Shifts[source], ref random);
            if (uncaused < fewest) (found, fewest) = (draw, uncaused);
        }

        return found!;
    }
}
