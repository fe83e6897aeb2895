using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// The likelihood at one source and setting, which sampling alone does not give, by annealed importance sampling.
/// Without contacts the nodes are independent and the likelihood is a plain product. The contacts are faded out and a
/// background in, and the log of the ratio is the sum of the changes in the weight of a history that follows along.
/// Lagging behind errs one way going out and the other way coming back, so the two bracket the truth.
/// </summary>
internal static class Annealing
{
    public static (double Log, double Error) Likelihood(
        Scene scene, Draw draw, int steps, RandomStream random, CancellationToken cancellation)
    {
        // The nodes outside would only make the path longer.
        Scene inside = scene with { Outside = 0 };
        var history = new History(inside);
        history.Load(draw, new Surroundings(scene.Steps));
        var odds = new SourceOdds([.. Enumerable.Repeat(1.0, scene.Count)], extra: 0);
        var move = new NodeMove(history, odds) { StartIsFree = false };
        var counts = new Counts(inside);
        Setting real = history.Setting;
        double hazard = Math.Min(real.Infection.Hazard, -Math.Log(1e-6) / scene.Graph.TypicalWeight);
        double loose = Math.Max(real.Background, 1.0 / (scene.Steps - draw.Start + 2));
        Setting At(int step)
        {
            // The background rises slowly at first, since some infections are far likelier by it than by a contact.
            double faded = (double)step / steps;
            return step == 0 ? real : real with
            {
                Infection = InfectionLaw.Of(hazard * (1 - (faded * faded)) * (1 - (faded * faded)), tabled: 64),
                Background = real.Background + ((loose - real.Background) * Math.Pow(faded, 4)),
            };
        }

        double Walk(int from, int by)
        {
            double log = 0;
            for (int step = from + by; step >= 0 && step <= steps; step += by)
            {
                cancellation.ThrowIfCancellationRequested();
                counts.Take(history);
                log -= counts.LogSpread(history.Setting);
                history.Setting = At(step);
                log += counts.LogSpread(history.Setting);
                for (int node = 0; node < scene.Count; node++) move.Apply(node, ref random);
            }

            return log;
        }

        double outward = -Walk(0, 1), apart = scene.LogOutside(real, draw.Start);
        for (int node = 0; node < scene.Count; node++)
        {
            apart += Math.Log(move.Apply(node, ref random));
            apart += scene.Evidence[node].Earlier.Where(seen => seen.Time < draw.Start)
                .Sum(seen => Math.Log(seen.Healthy));
        }

        double back = Walk(steps, -1);
        return double.IsFinite(back)
            ? (apart + ((outward + back) / 2), Math.Abs(outward - back) / 2)
            : (apart + outward, Math.Sqrt(scene.Count));
    }
}
