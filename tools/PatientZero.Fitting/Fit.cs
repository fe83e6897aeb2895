using PatientZero.Estimators.Fitted;
using PatientZero.Numerics;

namespace PatientZero.Fitting;

/// <summary>Fits the network. No outbreak is used twice, so the figures on the way are those of unseen ones.</summary>
internal static class Fit
{
    // A step is shared out in a fixed number of parts, so that the threads do not change the result.
    private const int Parts = 2, ExamplesAPart = 48, Reports = 20;

    // The rate rises over the first steps and falls to 0 over the last.
    private const double PeakRate = 0.005, WarmUp = 0.02, CoolDown = 0.95;

    public static NetWeights Run(int steps, long seed, int threads, Action<int, NetWeights, Scores> report)
    {
        var random = new RandomStream(seed, "fit");
        NetWeights weights = Initial(new Dice(random.Fork(-1)));
        var optimiser = new Optimiser(weights);
        Worker[] workers =
            [.. Enumerable.Range(0, Parts).Select(part => new Worker(new ExampleSource(new Dice(random.Fork(part)))))];
        var execution = new Execution(threads, null, CancellationToken.None);
        var scores = new Scores();
        for (int step = 1; step <= steps; step++)
        {
            NetWeights turned = BackwardPass.Transposed(weights);
            execution.ForEach(Parts, part => workers[part].FindSlopes(weights, turned, scores));
            IReadOnlyList<Matrix> slopes = workers[0].Slopes.Matrices;
            foreach ((Matrix sum, Matrix term) in workers.Skip(1)
                .SelectMany(worker => slopes.Zip(worker.Slopes.Matrices)))
            {
                Matrix.Add(sum.All, term.All);
            }

            double done = (step - 0.5) / steps;
            double rate = PeakRate * Math.Min(1, Math.Min(done / WarmUp, (1 - done) / CoolDown));
            execution.ForEach(Parts, part => optimiser.Step(slopes, (float)rate, part, Parts));
            if (step * Reports / steps == (step - 1) * Reports / steps) continue;
            report(step, weights, scores);
            scores = new Scores();
        }

        return weights;
    }

    /// <summary>Uniform weights that keep a signal's size, and smaller ones on the way out of a unit.</summary>
    public static NetWeights Initial(Dice dice)
    {
        NetWeights weights = NetWeights.Zero();
        foreach (Matrix matrix in weights.Matrices)
        {
            bool leadsOut = matrix.Columns <= NetWeights.State && matrix != weights.Skip;
            double bound = Math.Sqrt(3.0 / matrix.Rows) * (leadsOut ? 0.2 : 0.8);
            foreach (ref float value in matrix.All) value = (float)dice.Uniform(-bound, bound);
        }

        return weights;
    }

    private sealed class Worker(ExampleSource source)
    {
        private readonly Workspace _space = new();

        public NetWeights Slopes { get; } = NetWeights.Zero();

        public void FindSlopes(NetWeights weights, NetWeights turned, Scores scores)
        {
            foreach (Matrix matrix in Slopes.Matrices) matrix.All.Clear();
            for (int count = 0; count < ExamplesAPart; count++)
            {
                Example example = source.Next();
                _space.Lent = 0;
                NetOutput output = ForwardPass.Run(weights, example.Input, _space, keepsRounds: true);
                Loss loss = Loss.Of(example, output, _space);
                if (!double.IsFinite(loss.Value))
                    throw new InvalidOperationException("The loss is not a finite number.");
                new BackwardPass(turned, Slopes, _space).Run(example.Input, output, loss);
                scores.Add(example, output);
            }
        }
    }
}
