using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Worlds;

/// <summary>Spreads one outbreak through a world, event by event.</summary>
internal sealed class Spreading
{
    private readonly Terrain _terrain;
    private readonly World _world;
    private readonly Dice _dice;
    private readonly RandomStream _frailties;
    private readonly RandomStream _hiding;
    private readonly HashSet<int> _infected = [];
    private readonly List<Episode> _infections = [];

    // An event without a node is a case that shows.
    private readonly PriorityQueue<(int? Node, int? Infector, int Generation), double> _events = new();

    private Spreading(Terrain terrain, World world, Dice dice, RandomStream coins)
    {
        _terrain = terrain;
        _world = world;
        _dice = dice;
        _frailties = coins.Fork(0);
        _hiding = coins.Fork(1);
    }

    public static TrueCourse Run(Terrain terrain, World world, int source, Stop stop, Dice dice) =>
        new Spreading(terrain, world, dice, dice.Keyed()).From(source, stop);

    private TrueCourse From(int source, Stop stop)
    {
        _events.Enqueue((source, null, 0), 0);
        int known = 0;
        double now = 0, limit = stop.Time;

        // Events at the moment of the snapshot all count, so that a step is never cut short.
        while (_events.TryDequeue(out (int? Node, int? Infector, int Generation) next, out double time)
            && time <= limit)
        {
            now = time;
            if (next.Node is int node) Infect(node, next.Infector, next.Generation, now);
            else known++;
            if (known >= stop.Cases) limit = now;
        }

        if (_world.Homophily) ForgetCauses();
        return new TrueCourse(_infections, double.IsFinite(limit) ? limit : now + _world.Latent, known, IsUnobserved);
    }

    /// <summary>Keeps who is a case and when cases arose, but matches the two at random.</summary>
    private void ForgetCauses()
    {
        int[] places = [.. Enumerable.Range(0, _infections.Count).Where(place => _infections[place].IsReported)];
        int[] nodes = [.. places.Select(place => _infections[place].Node)];
        _dice.Shuffle(nodes);
        foreach ((int place, int node) in places.Zip(nodes))
            _infections[place] = _infections[place] with { Node = node, Infector = null };
    }

    private bool IsUnobserved(int node) => _world.Unobserved > 0 && _hiding.Fork(node).Happens(_world.Unobserved);

    private void Infect(int node, int? infector, int generation, double now)
    {
        if (!_infected.Add(node)) return;
        bool isSource = _infections.Count == 0;
        double start = now + LatentPeriod(isSource), period = InfectiousPeriod();
        double delay = _world.OnsetDelay * _dice.LogNormal(_world.OnsetSpread);
        double onset = (_world.OnsetAfterLatency ? start : now) + delay;
        bool reported = !_dice.Happens(isSource ? _world.SourceUnreported : _world.Unreported) && !IsUnobserved(node);
        var infection = new Episode(node, infector, generation, now, start, start + period, onset, reported);
        _infections.Add(infection);
        if (reported) _events.Enqueue((null, null, 0), onset);
        Transmit(infection, period, isSource);
        for (int count = _dice.Round(_world.Outside); count > 0; count--)
            StrikeAnyone(infection, InSteps(_dice.NextDouble() * Math.Min(period, LongestWaitFromOutside)));
    }

    private void StrikeAnyone(Episode after, double wait) =>
        _events.Enqueue((_terrain.DrawNode(_world.OutsideBias, _dice), null, after.Generation + 1), after.Start + wait);

    // Where nobody recovers, the infectious period sets no time scale.
    private double LongestWaitFromOutside =>
        double.IsFinite(_world.Infectious) ? double.MaxValue : 1 / _terrain.RateIn(_world);

    private void Transmit(Episode from, double period, bool isSource)
    {
        Adjacency arcs = _terrain.Network.Outgoing;
        double crowding = (_terrain.MeanDegree + 1) / (arcs.Of(from.Node).Length + 1);
        double rate = _terrain.RateIn(_world) * _dice.UnitGamma(_world.Dispersion) * (isSource ? _world.Broadcast : 1)
            * Math.Pow(crowding, _world.Saturation) * Math.Pow(_world.Waning, from.Generation);
        for (int arc = arcs.Starts[from.Node]; arc < arcs.Starts[from.Node + 1]; arc++)
        {
            int contact = arcs.Targets[arc];
            double wait = InSteps(_dice.Exponential() / (rate * arcs.WeightOf(arc) * Susceptibility(contact)));
            if (wait > period || !double.IsFinite(wait)) continue;
            if (!_infected.Contains(contact))
                _events.Enqueue((contact, from.Node, from.Generation + 1), from.Start + wait);
            if (_world.Strangers > 0 && _dice.Happens(_world.Strangers)) StrikeAnyone(from, wait);
        }
    }

    private double Susceptibility(int node) =>
        _world.Frailty == 0 ? 1 : Math.Exp(_world.Frailty * _frailties.Fork(node).NextNormal());

    private double InSteps(double wait) => _world.LockStep ? Math.Max(1, Math.Ceiling(wait)) : wait;

    private double LatentPeriod(bool isSource)
    {
        if (_world.Latent == 0) return 0;
        if (_world.LockStep) return isSource ? 0 : _dice.Tries(Math.Min(1, 1 / _world.Latent));
        return _world.Latent * _dice.UnitGamma(_world.LatentShape);
    }

    private double InfectiousPeriod() => _world.LockStep
        ? _dice.Tries(Math.Min(1, 1 / _world.Infectious))
        : _world.Infectious * _dice.UnitGamma(_world.InfectiousShape);
}
