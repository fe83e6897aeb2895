using System.Runtime.CompilerServices;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>The weight of every course that one node could take, with all others fixed. It costs the degree plus the steps.</summary>
internal sealed unsafe class NodeOptions(Scene scene, Contacts contacts, History history, Chances chances)
{
    private readonly Step[] _steps = new Step[history.Horizon + 3];
    private int _from;
    private double _recovers;

    /// <summary>The total weight of being infected after the first step, or never.</summary>
    public double AsOrdinary { get; private set; }

    /// <summary>The weight of being a source at this step, with every end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AsSource(int node, int step) => scene.OnsetChance(node, step, chances.Point) * _steps[step].Unaided * _steps[step + 1].Live;

    /// <summary>Weighs a node's courses from a step on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(int node, int from)
    {
        ref readonly NodeReport report = ref scene.Graph.Reports[node];
        (_from, _recovers) = (from, chances.Point.Recovery * report.IfRecovered);
        fixed (Step* steps = _steps)
        fixed (double* escapes = chances.Escapes, hits = chances.Hits, withoutOne = chances.WithoutOne)
        {
            for (Step* step = steps + from, last = steps + history.Horizon + 2; step <= last; step++)
            {
                step->Rise = step->Waiting = 0;
                step->Absent = 1;
            }

            if (contacts.IsUnweighted) ReadEqualNeighbours(node, steps, withoutOne);
            else ReadNeighbours(node, steps);
            double unharmed = contacts.FitsTable
                ? Passes(new Table(escapes, hits), steps, contacts.Healthy[node], report.IfInfectious)
                : Passes(new Formula(chances), steps, contacts.Healthy[node], report.IfInfectious);
            if (scene.Clock is not null && report.Onset is not null) ApplyOnset(node, steps);
            AsOrdinary = steps[history.Horizon].UpTo + (report.MustBeReached ? 0 : unharmed * scene.HealthyChance(node, chances.Point));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OldCourse DrawOrdinary(ref RandomStream random)
    {
        Step[] steps = _steps;
        double drawn = random.NextDouble() * AsOrdinary;
        int onset = _from + 1, horizon = history.Horizon;
        for (int step = onset; step <= horizon; step++) onset += steps[step].UpTo <= drawn ? 1 : 0;
        return onset > horizon ? new(onset, onset) : new(onset, DrawEnd(onset, ref random), steps[onset].Rise);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DrawEnd(int onset, ref RandomStream random)
    {
        double stays = 1 - chances.Point.Recovery;
        int end = onset + 1;
        for (; end < history.Horizon; end++)
        {
            double ends = _recovers * _steps[end].Idle;
            if (ends > 0 && random.NextDouble() * (ends + (stays * _steps[end + 1].Live)) < ends) break;
        }

        return Math.Min(end, history.Horizon);
    }

    /// <summary>The hottest loop, kept free of calls so that all it needs stays in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ReadEqualNeighbours(int node, Step* steps, double* withoutOne)
    {
        fixed (OldCourse* courses = history.Courses)
        {
            OldCourse own = courses[node];
            foreach (ref readonly Contact arc in contacts.Of(node))
            {
                OldCourse* other = courses + arc.Node;
                int onset = other->Onset;
                Step* at = steps + onset;
                at[1].Rise++;
                steps[other->End + 1].Rise--;
                at->Waiting++;
                at->Absent *= withoutOne[other->Pressure - History.Acts(own, onset)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ReadNeighbours(int node, Step* steps)
    {
        OldCourse own = history.Courses[node];
        foreach (ref readonly Contact arc in contacts.Of(node))
        {
            (int onset, int end, long pressure) = history.Courses[arc.Node];
            steps[onset + 1].Rise += arc.In;
            steps[end + 1].Rise -= arc.In;
            steps[onset].Waiting += arc.Out;
            long others = pressure - (History.Acts(own, onset) * arc.Out);
            if (arc.Out > 0 && onset < history.Never) steps[onset].Absent *= chances.Hit(others) / (chances.Hit(others + arc.Out) + 1e-300);
        }
    }

    /// <summary>Sums over the end backwards, then over the onset forwards. Returns the weight of escaping altogether.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double Passes<TChances>(TChances lookup, Step* steps, long waiting, double live)
        where TChances : struct, IChances
    {
        Step* first = steps + _from, last = steps + history.Horizon;
        double stays = 1 - chances.Point.Recovery, noBackground = 1 - chances.Point.Background, recovers = _recovers, idle = 1;
        last[1].Live = live;
        for (Step* step = last; step > first; step--)
        {
            double escape = lookup.Escape(waiting += step[1].Waiting);
            step->Idle = idle;
            step->Live = live = (escape * recovers * idle) + (escape * stays * live);
            idle *= step->Absent;
        }

        double spared = 1, unaided = 1, total = 0;
        long pressure = 0;
        first->Unaided = 1;
        first->UpTo = 0;
        for (Step* step = first + 1; step <= last; step++)
        {
            step->Rise = pressure += step->Rise;
            step->Unaided = unaided *= step->Absent;
            step->UpTo = total += step->Weight = spared * lookup.Hit(pressure) * unaided * step[1].Live;
            spared *= lookup.Escape(pressure) * noBackground;
        }

        return spared * unaided;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ApplyOnset(int node, Step* steps)
    {
        double total = 0;
        ParameterPoint point = chances.Point;
        for (int step = _from + 1; step <= history.Horizon; step++) steps[step].UpTo = total += steps[step].Weight * scene.OnsetChance(node, step, point);
    }

    private interface IChances
    {
        double Escape(long units);

        double Hit(long units);
    }

    private readonly struct Table(double* escapes, double* hits) : IChances
    {
        public double Escape(long units) => escapes[units];

        public double Hit(long units) => hits[units];
    }

    private readonly struct Formula(Chances chances) : IChances
    {
        public double Escape(long units) => chances.Escape(units);

        public double Hit(long units) => chances.Hit(units);
    }

    private struct Step
    {
        /// <summary>The change in the node's infectious contacts at this step; once weighed, their sum.</summary>
        public long Rise;

        /// <summary>The contacts that are infected at this step, and so must escape the node until then.</summary>
        public long Waiting;

        /// <summary>The chance of this step's infections of neighbours if the node is not infectious, over that if it is.</summary>
        public double Absent;

        /// <summary>The products of <see cref="Absent"/> up to this step, and after it.</summary>
        public double Unaided, Idle;

        /// <summary>The weight of this and all later steps, if the node is infectious during this one.</summary>
        public double Live;

        /// <summary>The weight of this onset, and of all up to it.</summary>
        public double Weight, UpTo;
    }
}
