using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>What the chains found together.</summary>
/// <param name="Visits">Their counts and draws, after the warm-up.</param>
/// <param name="Convergence">How well they agree.</param>
/// <param name="Cycles">The cycles that each ran.</param>
internal sealed record Sample(Visits Visits, Convergence Convergence, int Cycles);

/// <summary>
/// Runs several chains from different histories, doubling their length until they agree well enough. A chain is kept
/// as eight equal stretches, of which the first two are its warm-up.
/// </summary>
internal sealed class Sampler(Scene scene, Execution execution, RandomStream random)
{
    private const int Stretches = 8, WarmUp = 2;

    /// <summary>Null if no chain found a possible history.</summary>
    public Sample? Run(Draw[] firsts, Func<SourceOdds> newOdds, Rota rota, Effort effort)
    {
        var chains = new Chain[firsts.Length];
        List<Visits>[] stretches = [.. chains.Select(_ => new List<Visits>())];
        int draws = (int)Math.Clamp(1e5 / scene.Count, 1, Math.Max(1, 128 / firsts.Length));
        for (int cycles = Math.Max(1, effort.FirstCycles / Stretches); ; cycles *= 2)
        {
            (execution with { Progress = null }).ForEach(chains.Length, index =>
            {
                chains[index] ??= Begin(firsts[index], newOdds(), rota, random.Fork(index));
                stretches[index] = [.. stretches[index].Chunk(2).Select(pair => Visits.Sum(scene, pair, thinning: 2))];
                while (stretches[index].Count < Stretches)
                {
                    stretches[index].Add(chains[index].Run(cycles, draws, execution.Cancellation));
                    chains[index].Focus(Visits.Sum(scene, stretches[index].TakeLast(4), int.MaxValue));
                }
            });
            if (!chains.Any(chain => chain.IsValid)) return null;
            Visits[] halves = [.. stretches.SelectMany(all => all.Skip(WarmUp).Chunk((Stretches - WarmUp) / 2))
                .Select(half => Visits.Sum(scene, half))];
            var sample = new Sample(Visits.Sum(scene, halves), Convergence.Of(halves), cycles * Stretches);
            execution.Progress?.Report(Math.Min(1, (double)sample.Cycles / effort.MostCycles));
            if (effort.IsEnough(sample)) return sample.Visits.Draws.Count > 0 ? sample : null;
        }
    }

    private Chain Begin(Draw first, SourceOdds odds, Rota rota, RandomStream stream)
    {
        var history = new History(scene);
        history.Load(first, new Surroundings(scene.Steps));
        var chain = new Chain(history, odds, rota, stream);
        chain.Mend((int)Math.Clamp(1e6 / scene.Count / scene.Steps, 20, 1000), execution.Cancellation);
        return chain;
    }
}
