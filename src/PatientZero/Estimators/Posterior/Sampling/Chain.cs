using System.Runtime.CompilerServices;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>One Markov chain over histories.</summary>
internal sealed class Chain(History history, SourceOdds odds, Rota rota, RandomStream random)
{
    private readonly Scene _scene = history.Scene;
    private readonly NodeMove _nodes = new(history, odds);
    private readonly Counts _counts = new(history.Scene);
    private readonly int[] _order = [.. Enumerable.Range(0, history.Scene.Count)];
    private readonly double[] _earliness = new double[history.Scene.Steps + 2];
    private RandomStream _random = random;
    private ClockMove? _clock;

    /// <summary>Whether the history is a possible one.</summary>
    public bool IsValid { get; private set; }

    private bool IsCounted => IsValid && history.Sources.Count == 1;

    /// <summary>Lets infections without a cause come and go at a falling chance, until none is left.</summary>
    public void Mend(int sweeps, CancellationToken cancellation)
    {
        Check();
        for (int sweep = 0; sweep < sweeps && !IsValid; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            _nodes.Leak = Math.Pow(1e-12, 0.2 + ((double)sweep / sweeps));
            foreach (int node in _order) _nodes.Apply(node, ref _random);
            Check();
        }

        _nodes.Leak = NodeMove.Vanishing;
        var visits = new Visits(_scene);
        AddEarliness(visits);
        Focus(visits);
    }

    /// <summary>Puts first the nodes that were early in a stretch.</summary>
    public void Focus(Visits visits)
    {
        double[] keys = [.. _order.Select(node => -visits.Earliness[node] - visits.Sources[node])];
        Array.Sort(keys, _order);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Visits Run(int cycles, int draws, CancellationToken cancellation)
    {
        var visits = new Visits(_scene);
        for (int cycle = 0; cycle < cycles; cycle++)
        {
            foreach (int size in rota.Sizes)
            {
                cancellation.ThrowIfCancellationRequested();
                foreach (int node in _order.AsSpan(0, size))
                {
                    _nodes.Apply(node, ref _random);
                    if (IsCounted) Record(visits, 1.0 / size);
                }

                for (int turn = 0; IsValid && odds.LetsSourceMove && turn < 1 + (size / 4); turn++)
                    _nodes.HandOver(_order[_random.NextBelow(size)], ref _random);
                odds.Adapt(history.Sources.Count);
            }

            MoveShared();
            AddEarliness(visits);
            if (IsCounted) RecordShared(visits);
            if (IsCounted && (long)visits.Draws.Count * cycles <= (long)cycle * draws) visits.Draws.Add(history.Save());
        }

        return visits;
    }

    private void Record(Visits visits, double share)
    {
        visits.Rounds += share;
        visits.Sources[history.Sources[0]] += share;
    }

    private void RecordShared(Visits visits)
    {
        visits.Starts[history.Start]++;
        for (int axis = 0; axis < Priors.Count; axis++) visits.Marginals[axis][history.Cell[axis]]++;
    }

    private void MoveShared()
    {
        _clock ??= new ClockMove(history, _counts);
        if (IsValid && _scene.Horizon.Gaps > 1) _clock.MoveGap(ref _random);
        if (IsValid && _scene.Priors.Cells == 1) return;
        Check();
        if (IsValid) ParameterMove.Apply(history, _counts, ref _random);
    }

    private void Check()
    {
        _counts.Take(history);
        IsValid = _counts.LogSpread(history.Setting) > Logs.Zero
            && (IsValid || ClockMove.LogCourses(_scene, history.Save(), history.Setting) > Logs.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEarliness(Visits visits)
    {
        for (int time = history.Start, infected = 0; time <= _scene.Steps; time++)
        {
            infected += history.InfectedAt[time];
            _earliness[time] = 1.0 / infected;
        }

        for (int node = 0; node < _scene.Count; node++)
            visits.Earliness[node] += _earliness[history.Courses[node].Infected];
    }
}
