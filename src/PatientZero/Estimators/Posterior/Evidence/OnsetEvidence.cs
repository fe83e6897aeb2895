using PatientZero.Models;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Onsets. One comes a delay after the time of infection, if a delay is given, and is then recorded with an error:
/// even within the tolerance, and falling to nothing one step beyond it.
/// </summary>
internal sealed class OnsetEvidence(Leeway leeway) : IEvidence
{
    /// <summary>
    /// Of doubted onsets, this share is late by any amount: enough that one cannot overrule the contacts.
    /// </summary>
    private const double LateShare = 0.2;

    /// <summary>How far an onset may be off, in its own unit.</summary>
    public static double Tolerance(LocateOptions options, Horizon horizon, Leeway leeway) =>
        options.OnsetTolerance ?? (leeway.LooseOnsets ? horizon.Grid.Length : 0);

    public void AddTo(Records records)
    {
        (Horizon horizon, LocateOptions options) = (records.Horizon, records.Problem.Options);
        if (!horizon.HasClock) return;
        double tolerance = Tolerance(options, horizon, leeway) / horizon.Grid.Length;
        double[] lags = Lags(options, horizon);
        double[] leads = options.AllDelays is { Onset: not null, Latent: Delay latent } ? Masses(latent, horizon) : [1];
        var tables = new Dictionary<double, (double[] Others, double[] Source)>();
        foreach ((int node, double onset) in records.Problem.Snapshot.Onsets)
        {
            if (!tables.TryGetValue(onset, out (double[] Others, double[] Source) table))
            {
                double position = horizon.Grid.Position(onset) - horizon.FirstGap;
                double[] early = Likelihoods(
                    position + leads.Length - 1, horizon.Steps + horizon.Gaps + leads.Length - 1, lags, tolerance);
                table.Others = early[(leads.Length - 1)..];
                table.Source = new double[table.Others.Length];
                for (int time = 0; time < table.Source.Length; time++)
                {
                    for (int lead = 0; lead < leads.Length; lead++)
                        table.Source[time] += leads[lead] * early[time + leads.Length - 1 - lead];
                }

                tables[onset] = table;
            }

            if (horizon.Gaps == 1 && leeway.LooseOnsets && table.Others.Sum() + table.Source.Sum() == 0)
                throw RecordTimes.OutOfTime(records.Problem, horizon, node);

            // A false alarm's onset falls at any time.
            int local = Array.BinarySearch(records.Nodes, node);
            var alarm = new Sighting(horizon.Steps, 1.0 / (horizon.Steps + 1), 1, 1, 1);
            records.Evidence[local] = records.Evidence[local].With(alarm) with
            {
                Timing = table.Others,
                SourceTiming = table.Source,
            };
        }
    }

    private static double[] Masses(Delay delay, Horizon horizon)
    {
        StepLaw law = StepLaw.Of(delay, horizon.Grid.Length, 0, Parameters.MostSteps);
        return [.. Enumerable.Range(0, law.Head + (law.AtLeast(law.Head) > 0 ? horizon.Steps : 0)).Select(law.Chance)];
    }

    /// <summary>P(an onset at this position | infection at each time), summed over the lags.</summary>
    private static double[] Likelihoods(double position, int times, double[] lags, double tolerance)
    {
        double[] chances = new double[times];
        double last = Math.Min(position + tolerance + 1, times + lags.Length);
        for (double shown = Math.Max(0, Math.Floor(position - tolerance)); shown < last; shown++)
        {
            double overlap = tolerance + 1 - Math.Abs(position - shown);
            double recorded = overlap < 1e-6 ? 0 : Math.Min(overlap, 1) / ((2 * tolerance) + 1);
            for (int time = Math.Max(0, (int)shown - lags.Length + 1); time <= shown && time < times; time++)
                chances[time] += recorded * lags[(int)shown - time];
        }

        return chances;
    }

    /// <summary>The chance of each number of steps from infection to onset.</summary>
    private double[] Lags(LocateOptions options, Horizon horizon)
    {
        if (options.AllDelays.Onset is Delay delay) return Masses(delay, horizon);
        if (!leeway.LateOnsets || options.OnsetTolerance is not null) return [1];
        double[] lags = Masses(
            Delay.Gamma(horizon.Steps * horizon.Grid.Length / 8, horizon.Steps * horizon.Grid.Length / 8), horizon);
        return [.. lags.Select((mass, lag) => (LateShare * mass) + (lag == 0 ? 1 - LateShare : 0))];
    }
}
