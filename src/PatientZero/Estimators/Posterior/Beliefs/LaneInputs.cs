using System.Numerics;
using System.Runtime.CompilerServices;
using PatientZero.Networks;
using Lanes = System.Numerics.Vector<double>;

namespace PatientZero.Estimators.Posterior;

/// <summary>The likelihood that is asked for: that of some sources, at a setting.</summary>
internal readonly record struct Query(int[] Sources, Setting Setting);

/// <summary>A starting time, and a gap's place among the gaps.</summary>
internal readonly record struct Slice(int Start, int Shift);

/// <summary>The scene's factors for one query a lane, with times counted from the start. Not thread-safe.</summary>
internal sealed class LaneInputs(Scene scene, Slice slice, CourseTable layout)
{
    private readonly BreadthFirst _search = new(scene.Graph.Arcs);
    private readonly Lanes[] _hops = new Lanes[scene.Count], _escapes = new Lanes[layout.Steps + 1];
    private readonly double[] _lanes = new double[Lanes.Count];
    private readonly (Lanes Exactly, Lanes AtLeast)[] _latent = new (Lanes, Lanes)[layout.Steps + 2];
    private readonly (Lanes Exactly, Lanes AtLeast)[] _infectious = new (Lanes, Lanes)[layout.Steps + 2];
    private Query[] _queries = [];
    private Lanes _background, _missed, _lastEscape;
    private double _lastWeight, _filledFor;

    /// <summary>The first time at which each node can be infected in any lane.</summary>
    public int[] First { get; } = new int[scene.Count];

    public void Load(Query[] queries)
    {
        _queries = [.. Enumerable.Range(0, Lanes.Count).Select(lane => queries[Math.Min(lane, queries.Length - 1)])];
        _background = Each(setting => setting.Background);
        _missed = Each(setting => setting.Missed);
        _lastWeight = double.NaN;
        _filledFor = double.NaN;
        for (int steps = 0; steps < _latent.Length; steps++)
        {
            _latent[steps] =
                (Each(setting => setting.Latent.Chance(steps)), Each(setting => setting.Latent.AtLeast(steps)));
            _infectious[steps] =
                (Each(setting => setting.Infectious.Chance(steps)), Each(setting => setting.Infectious.AtLeast(steps)));
        }

        // Nobody is infected sooner than the hops from a source allow. Messages would find that out, but slowly.
        Array.Fill(First, layout.Steps + 1);
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            _search.From(_queries[lane].Sources);
            int most = _queries[lane].Setting.Background > 0 ? 1 : layout.Steps + 1;
            for (int node = 0; node < scene.Count; node++)
            {
                int hops = (int)Math.Min((uint)_search.DistanceTo(node), (uint)most);
                _hops[node] = _hops[node].WithElement(lane, hops);
                First[node] = Math.Min(First[node], hops);
            }
        }
    }

    /// <summary>
    /// The chance in each step that an arc's owner would fail to infect its target. Valid until the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Lanes> Escapes(int arc)
    {
        if (scene.Graph is StaticGraph)
        {
            // Nearly always the last arc had the same weight.
            double weight = scene.Graph.Encounters[arc].Out;
            if (weight != _filledFor) _escapes.AsSpan().Fill(Escape(weight));
            _filledFor = weight;
            return _escapes;
        }

        _escapes.AsSpan().Fill(Lanes.One);
        foreach (Encounter met in scene.Graph.EncountersOn(arc))
        {
            if (met.Step >= slice.Start) _escapes[met.Step - slice.Start] = Escape(met.Out);
        }

        return _escapes;
    }

    /// <summary>A node's table by its laws, its records and the background.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int node, Span<Causes> table)
    {
        NodeEvidence evidence = scene.Evidence[node];
        (int start, int last) = (slice.Start, layout.Steps);
        Lanes listed = evidence.Listing == Listing.Case ? Lanes.One - _missed : evidence.Listing == Listing.Healthy
            ? _missed
            : Lanes.One;
        Lanes isSource = Vector.Equals<double>(_hops[node], Lanes.Zero), spared = Vector.AndNot(Lanes.One, isSource);
        int sparedUntil = 1;
        foreach ((int infected, int infectious, int offset, int count) in layout.From(First[node]))
        {
            double Seen(int from, int to) => evidence.OfStages(new Course(start + infected, start + from, start + to));
            for (; sparedUntil < infected; sparedUntil++) spared *= Lanes.One - _background;
            if (infected > last)
            {
                table[offset] = new Causes(Lanes.Zero, spared * Seen(infected, infected));
                continue;
            }

            Causes causes = infected == 0
                ? new Causes(Lanes.Zero, Lanes.One & isSource)
                : new Causes(Lanes.One - _background, _background)
                    * (spared & Vector.LessThanOrEqual<double>(_hops[node], new Lanes(infected)));
            causes *= listed * evidence.IfInfectedAt(start + infected, slice.Shift, infected == 0);
            Lanes turns = infected == 0 ? Lanes.One : _latent[infectious - infected].Exactly;
            for (int entry = 0; entry < count; entry++)
            {
                int end = infectious + 1 + entry;
                Lanes weight = end <= last ? _infectious[entry + 1].Exactly * Seen(infectious, end) : Lanes.Zero;
                if (end >= last) weight += _infectious[last + 1 - infectious].AtLeast * Seen(infectious, last + 1);
                weight *= turns;
                if (infectious == last && infected > 0)
                    weight += _latent[last + 1 - infected].AtLeast * Seen(last + 1, last + 1);
                table[offset + entry] = causes * weight;
            }
        }
    }

    /// <summary>Multiplies a table by the chance that a share of the node's healthy contacts escaped it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spare(int node, double share, Span<Causes> table)
    {
        _filledFor = double.NaN;
        for (int step = First[node]; step < layout.Steps; step++)
            _escapes[step] = Escape(share * scene.Graph.HealthyWeight(node, slice.Start + step));
        foreach ((_, int infectious, int offset, int count) in layout.From(First[node]))
        {
            Lanes power = Lanes.One;
            for (int entry = 0; entry < count && infectious < layout.Steps; entry++)
            {
                power *= _escapes[infectious + entry];
                table[offset + entry] *= power;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Escape(double weight)
    {
        if (weight == 0) return Lanes.One;
        if (weight == _lastWeight) return _lastEscape;
        for (int lane = 0; lane < _lanes.Length; lane++) _lanes[lane] = _queries[lane].Setting.Escape(weight);
        _lastWeight = weight;
        _lastEscape = new Lanes(_lanes);
        return _lastEscape;
    }

    private Lanes Each(Func<Setting, double> value)
    {
        for (int lane = 0; lane < _lanes.Length; lane++) _lanes[lane] = value(_queries[lane].Setting);
        return new Lanes(_lanes);
    }
}
