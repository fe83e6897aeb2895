using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// All that the parameters' likelihood needs of a history: its sufficient statistics. A reusable buffer.
/// </summary>
internal sealed class Counts(Scene scene)
{
    private readonly List<double> _pressures = [];
    private readonly double[] _events = new double[Priors.Count], _nonEvents = new double[Priors.Count];

    /// <summary>The infections of nodes that met no infectious one.</summary>
    public int Uncaused { get; private set; }

    /// <summary>The pressure under which each node but the sources was infected.</summary>
    public IReadOnlyList<double> Pressures => _pressures;

    /// <summary>How often an axis's event happened: a recovery, the end of a latent stage, a case missed.</summary>
    public double Events(int axis) => _events[axis];

    /// <summary>How often it could have and did not. For infection, the weight of the tries that failed.</summary>
    public double NonEvents(int axis) => _nonEvents[axis];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(History history)
    {
        (int never, int start) = (scene.Horizon.Never, history.Start);
        _pressures.Clear();
        Array.Clear(_events);
        Array.Clear(_nonEvents);
        Uncaused = 0;
        _nonEvents[Priors.Background] = (double)scene.Outside * (scene.Steps - start);
        for (int node = 0; node < scene.Count; node++)
        {
            (int infected, int infectious, int recovered) = history.Courses[node];
            if (infected > start) _nonEvents[Priors.Background] += infected - 1 - start;
            if (infected == never) continue;
            _nonEvents[Priors.Infection] += scene.Graph.FailedTries(node, history.Courses);
            _events[Priors.Missed] += scene.Evidence[node].Listing == Listing.Healthy ? 1 : 0;
            _nonEvents[Priors.Missed] += scene.Evidence[node].Listing == Listing.Case ? 1 : 0;
            if (infectious < never) AddStage(Priors.Recovery, infectious, recovered, never);
            if (infected == start) continue;
            AddStage(Priors.Incubation, infected, infectious, never);
            _pressures.Add(history.Pressure[node]);
            Uncaused += history.Pressure[node] == 0 ? 1 : 0;
        }
    }

    /// <summary>The log of the chance of all infections and escapes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogSpread(Setting setting)
    {
        double log = Logs.Times(_nonEvents[Priors.Infection], -setting.Infection.Hazard)
            + Logs.Times(_nonEvents[Priors.Background], Math.Log(1 - setting.Background));
        var product = new LogProduct();
        foreach (double pressure in _pressures) product.Times(setting.Hit(pressure));
        return log + product.Log;
    }

    /// <summary>The part of the history's log weight that changes with an axis.</summary>
    public double LogLikelihood(int axis, Setting setting)
    {
        if (axis is Priors.Infection or Priors.Background) return LogSpread(setting);
        double chance = axis == Priors.Missed ? setting.Missed
            : (axis == Priors.Recovery ? setting.Infectious : setting.Latent).TailChance;
        return Logs.Times(_events[axis], Math.Log(chance)) + Logs.Times(_nonEvents[axis], Math.Log(1 - chance));
    }

    private void AddStage(int axis, int entered, int left, int never)
    {
        _events[axis] += left < never ? 1 : 0;
        _nonEvents[axis] += left - entered - 1;
    }
}
