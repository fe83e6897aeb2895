using System.Runtime.CompilerServices;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>A Markov chain over histories, sources and parameters. Every move leaves their joint posterior as it is. Not thread-safe.</summary>
internal sealed class Walker
{
    private readonly Scene _scene;
    private readonly ParameterSpace _space;
    private readonly Contacts _contacts;
    private readonly NodeOptions _options;
    private readonly Chances _chances;
    private readonly StartMoves _startMoves;
    private readonly double[] _prior;
    private readonly int[] _freeAxes;
    private RandomStream _random;
    private double _slack;

    public Walker(Scene scene, ParameterSpace space, Contacts contacts, double[] prior, History history, Cell cell, RandomStream random)
    {
        (_scene, _space, _contacts, _prior, History, Cell, _random) = (scene, space, contacts, prior, history, cell, random);
        _chances = new Chances(contacts);
        _options = new NodeOptions(scene, contacts, history, _chances);
        _startMoves = new StartMoves(scene, space.Axes[Cell.TimeAxis], contacts, prior, history, _options, _chances);
        Tallies = new Tallies(scene, contacts, history);
        _freeAxes = [.. Enumerable.Range(0, Cell.Axes).Where(axis => space.Axes[axis].Count > 1 && (axis != Cell.TimeAxis || space.IsContinuous))];
        Loosen(0);
    }

    public History History { get; }

    public Cell Cell { get; private set; }

    public Tallies Tallies { get; }

    /// <summary>The parameters, with the steps at the horizon.</summary>
    public ref readonly ParameterPoint Point => ref _chances.Point;

    public ref RandomStream Random => ref _random;

    /// <summary>Lets infections go unexplained at the weight <paramref name="slack"/>, and raises all couplings to a power.</summary>
    public void Loosen(double slack, double power = 1) => _chances.Set(PointAt(Cell), _slack = slack, power);

    /// <summary>Draws each node's course anew, given all the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        int start = History.Start;
        for (int node = 0; node < History.Courses.Length; node++)
        {
            _options.Weigh(node, start);
            if (node == History.Source && _options.AsSource(node, start) > 0) History.Set(node, new(start, _options.DrawEnd(start, ref _random)));
            else if (node != History.Source && _options.AsOrdinary > 0) History.Set(node, _options.DrawOrdinary(ref _random));
        }
    }

    /// <summary>Offers the source's role to other nodes. Each offer adds its chances of both outcomes to the visits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hop(int offers, double[]? visits, double weight = 1)
    {
        for (int offer = 0; offer < offers; offer++)
        {
            int old = History.Source;
            (int rival, double odds) = Nominate();
            double chance = rival == old ? 0 : Offer(rival, odds * _prior[rival] / _prior[old]);
            visits?[rival] += weight * chance;
            visits?[old] += weight * (1 - chance);
        }
    }

    /// <summary>Moves the parameters, given the history.</summary>
    public void MoveParameters()
    {
        if (!_space.IsContinuous && _space.Axes[Cell.TimeAxis].Count > 1) Cell = Cell with { Time = _startMoves.Move(Cell.Time, ref _random) };
        MoveChances();
    }

    /// <summary>Moves all parameters but the number of steps.</summary>
    public void MoveChances()
    {
        if (_freeAxes.Length == 0) return;
        Tallies.Count();
        double present = LogPosterior(Cell);
        for (int turn = 0; turn < 3 * _freeAxes.Length; turn++)
        {
            int axis = _freeAxes[turn % _freeAxes.Length], count = _space.Axes[axis].Count;
            int index = Cell[axis] + (Sign() * (int)Math.Pow(count, Math.Pow(_random.NextDouble(), 2)));
            if (index < 0 || index >= count) continue;
            double proposed = LogPosterior(Cell.With(axis, index));
            if (Accepts(proposed - present)) (Cell, present) = (Cell.With(axis, index), proposed);
        }

        if (_scene.Clock is not null) Shift(present);
        Loosen(_slack);
    }

    private ParameterPoint PointAt(Cell cell) => _space.PointAt(cell) with { Steps = History.Horizon };

    private double LogPosterior(Cell cell) => Tallies.LogChance(PointAt(cell), _slack) + _space.LogPrior(cell);

    private int Sign() => (2 * _random.NextBelow(2)) - 1;

    private bool Accepts(double logRatio) => logRatio >= 0 || _random.NextDouble() < Math.Exp(logRatio);

    /// <summary>Any node, or the end of a walk of one or two hops; with the odds of the way back against the way there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Node, double Odds) Nominate()
    {
        int source = History.Source, node = source, kind = _random.NextBelow(5);
        if (kind == 0) return (_random.NextBelow(History.Courses.Length), 1);
        if (_contacts.Of(source).IsEmpty) return (source, 1);
        for (int hop = kind <= 2 ? 1 : 2; hop > 0; hop--) node = _contacts.Of(node)[_random.NextBelow(_contacts.Of(node).Length)].Node;
        return (node, (double)_contacts.Of(source).Length / _contacts.Of(node).Length);
    }

    /// <summary>Makes a rival a second source, and then draws an ordinary course for the first. Both courses are summed out of the odds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Offer(int rival, double odds)
    {
        (int old, int start, OldCourse before) = (History.Source, History.Start, History.Courses[rival]);
        if (!(_scene.OnsetChance(rival, start, Point) > 0)) return 0;
        _options.Weigh(rival, start);
        odds *= _options.AsSource(rival, start) / _options.AsOrdinary;
        if (!(odds > 0)) return 0;
        History.Set(rival, new(start, _options.DrawEnd(start, ref _random)));
        _options.Weigh(old, start);
        odds *= _options.AsOrdinary / _options.AsSource(old, start);
        double chance = odds > 0 ? Math.Min(odds, 1) : 0;
        if (_random.Happens(chance))
        {
            History.Set(old, _options.DrawOrdinary(ref _random));
            History.Source = rival;
        }
        else
        {
            History.Set(rival, before);
        }

        return chance;
    }

    /// <summary>Onsets pin every node to the gap, so the gap can only move together with the whole history.</summary>
    private void Shift(double present)
    {
        int by = Sign();
        bool movesStart = !_space.IsContinuous && _random.Happens(0.5);
        int time = movesStart ? Array.BinarySearch(_space.Axes[Cell.TimeAxis].Values, (double)History.Horizon - History.Start - by) : Cell.Time;
        Cell moved = Cell with { Time = time, Gap = Cell.Gap - by };
        if (time < 0 || moved.Gap < 0 || moved.Gap >= _space.Axes[Cell.GapAxis].Count) return;
        OldCourse[] before = [.. History.Courses];
        if (History.TryShift(by, movesStart))
        {
            Tallies.Count();
            if (Accepts(LogPosterior(moved) - present))
            {
                Cell = moved;
                return;
            }
        }

        before.CopyTo(History.Courses, 0);
    }
}
