using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>The few sums through which a history's chance depends on the parameters.</summary>
internal sealed class Tallies(Scene scene, Contacts contacts, History history)
{
    private readonly int[] _byPressure = new int[contacts.TableLength];
    private readonly List<(long Pressure, int Count)> _infections = [];
    private double _escaped, _spared;
    private int _stayed, _recovered;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count()
    {
        (OldCourse[] courses, int start, int horizon) = (history.Courses, history.Start, history.Horizon);
        (_escaped, _stayed, _recovered, _spared) = (0, 0, 0, (double)scene.Graph.Outside * (horizon - start));
        _infections.Clear();
        for (int node = 0; node < courses.Length; node++)
        {
            (int onset, int end, long pressure) = courses[node];
            if (node != history.Source) _spared += onset - start - 1;
            if (onset > horizon) continue;
            if (node != history.Source && pressure < _byPressure.Length) _byPressure[pressure]++;
            else if (node != history.Source) _infections.Add((pressure, 1));
            if (onset == horizon) continue;

            // A last step whose outcome nobody saw counts as neither.
            ref readonly NodeReport report = ref scene.Graph.Reports[node];
            _stayed += end - onset - 1 + (end == horizon && report.IfRecovered == 0 ? 1 : 0);
            _recovered += end < horizon || report.IfInfectious == 0 ? 1 : 0;
            long escaped = 0;
            foreach (ref readonly Contact arc in contacts.Of(node))
            {
                int steps = Math.Min(end, courses[arc.Node].Onset - 1) - onset;
                escaped += (long)(steps & ~(steps >> 31)) * arc.Out;
            }

            _escaped += escaped + ((double)contacts.Healthy[node] * (end - onset));
        }

        for (int pressure = 0; pressure < _byPressure.Length; pressure++)
        {
            if (_byPressure[pressure] > 0) _infections.Add((pressure, _byPressure[pressure]));
            _byPressure[pressure] = 0;
        }
    }

    /// <summary>The log chance of the history as last counted, up to a constant.</summary>
    public double LogChance(in ParameterPoint point, double slack) =>
        LogCoupling(point, slack) + Logs.Times(_spared, Math.Log(1 - point.Background))
        + Logs.Times(_stayed, Math.Log(1 - point.Recovery)) + Logs.Times(_recovered, Math.Log(point.Recovery)) + LogOnsets(point);

    /// <summary>The part that ties nodes to each other: all transmissions and escapes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogCoupling(in ParameterPoint point, double slack)
    {
        double hazard = Chances.HazardOf(point, contacts), logSpared = Math.Log(1 - point.Background), log = -hazard * _escaped;
        foreach ((long pressure, int count) in _infections)
            log += count * Math.Log(pressure == 0 ? point.Background + slack : Logs.Complement(logSpared - (hazard * pressure)));
        return log;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogOnsets(in ParameterPoint point)
    {
        double log = 0, product = 1;
        for (int node = 0; scene.Clock is not null && node < history.Courses.Length && product > 0; node++)
        {
            int onset = history.Courses[node].Onset;
            if (onset == history.Horizon && scene.Graph.Reports[node].IfInfectious == 0) return Logs.Zero;
            if (onset < history.Never) product *= scene.OnsetChance(node, onset, point);
            if (product is > 0 and < 1e-200) (log, product) = (log + Math.Log(product), 1);
        }

        return log + Math.Log(product);
    }
}
