using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Belief propagation for one query a lane, with the Bethe estimate ln P = Σ(nodes) ln Z(i) - Σ(edges) ln Z(i, j),
/// which is exact without loops. A lane's result never depends on the others. Not thread-safe.
/// </summary>
internal sealed class BeliefRun(Scene scene, Peeling plan, Slice slice, CourseTable layout)
{
    /// <summary>Most runs are at rest after a third of this. The others go round a cycle, which this covers.</summary>
    public const int UsualSweeps = 24;

    /// <summary>The share of the old message that an update keeps. With none, clusters run away.</summary>
    private const double Damping = 0.1;

    /// <summary>So many factors cannot take a table below the smallest double.</summary>
    private const int RescaleEvery = 6;

    // Before they settle, messages pass through a spike that lasts about a sweep for each step of the outbreak.
    private readonly int _mostSweeps = Math.Clamp(5 * layout.Steps / 2, UsualSweeps, 2 * UsualSweeps);
    private readonly LaneInputs _inputs = new(scene, slice, layout);
    private readonly Messages _math = new(layout);
    private readonly Entry[] _messages = new Entry[(long)plan.Reverse.Length * (layout.Steps + 2)], _fresh =
        new Entry[layout.Steps + 2];
    private readonly Causes[] _own = new Causes[(long)plan.Core.Length * layout.Size];
    private readonly Causes[] _scratch =
        new Causes[(long)layout.Size * (3 + (2 * plan.CoreArcs.Select(arcs => arcs.Length).DefaultIfEmpty().Max()))];
    private readonly LogProduct[] _hanging = new LogProduct[Lanes.Count], _total = new LogProduct[Lanes.Count];

    private Span<Causes> Table => Scratch(0);

    public Answer[] Run(Query[] queries, CancellationToken cancellation)
    {
        _inputs.Load(queries);
        Begin();
        List<double>[] seen = [.. queries.Select(_ => new List<double>())];
        var answers = new Answer?[queries.Length];
        for (int sweep = 2; Array.IndexOf(answers, null) >= 0; sweep += 2)
        {
            cancellation.ThrowIfCancellationRequested();
            Sweep(inwards: true, sweep == 2 ? 0 : Damping);
            Sweep(inwards: false, Damping);
            double[] logs = Measure();
            for (int lane = 0; lane < queries.Length; lane++)
            {
                seen[lane].Add(logs[lane] + scene.LogOutside(queries[lane].Setting, slice.Start));
                answers[lane] ??= Settling.Judge(seen[lane], isLast: plan.Core.Length == 0 || sweep >= _mostSweeps);
            }
        }

        return [.. answers.Select(answer => answer!.Value)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(ReadOnlySpan<Causes> left, ReadOnlySpan<Causes> right, Span<Causes> into, int from)
    {
        for (int index = from; index < into.Length; index++) into[index] = left[index] * right[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Rescale(Span<Causes> table)
    {
        Lanes total = Lanes.Zero;
        foreach (ref Causes causes in table) total += causes.None + causes.Some;
        Lanes scale = Causes.Inverse(total);
        foreach (ref Causes causes in table) causes *= scale;
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Total(ReadOnlySpan<Causes> table)
    {
        Lanes total = Lanes.Zero;
        foreach (ref readonly Causes causes in table) total += causes.Some;
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Tally(Span<LogProduct> products, Lanes factor)
    {
        for (int lane = 0; lane < Lanes.Count; lane++) products[lane].Times(factor[lane]);
    }

    private Span<Causes> Scratch(int index) => _scratch.AsSpan(index * layout.Size, layout.Size);

    private Span<Causes> Own(int place) => _own.AsSpan(place * layout.Size, layout.Size);

    private Span<Entry> MessageTo(int arc) => _messages.AsSpan(arc * _fresh.Length, _fresh.Length);

    private void Absorb(int node, int arc, Span<Causes> factors) =>
        _math.Absorb(MessageTo(arc), _inputs.Escapes(arc), _inputs.First[node], factors);

    private Lanes Send(int node, int arc, ReadOnlySpan<Causes> table, double kept)
    {
        _math.Emit(table, _inputs.Escapes(arc), _inputs.First[node], _fresh);
        return Messages.Blend(_fresh, MessageTo(plan.Reverse[arc]), kept);
    }

    /// <summary>
    /// Sends the hanging trees' messages, folds them into the core's tables, and starts the core's messages.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin()
    {
        Array.Fill(_hanging, new LogProduct());
        foreach ((int node, int up) in plan.Hanging)
        {
            int from = Gather(node, up, Table);
            Tally(_hanging, up < 0 ? Total(Table[from..]) : Send(node, up, Table, 0));
        }

        for (int place = 0; place < plan.Core.Length; place++)
        {
            int node = plan.Core[place], from = Gather(node, -1, Own(place));
            Tally(_hanging, Rescale(Own(place)[from..]));

            // At first each node is as likely to be infected by its other neighbours as not.
            Span<Causes> own = Own(place), table = Table;
            for (int index = from; index < own.Length; index++)
                table[index] = own[index] * new Causes(Lanes.One, Lanes.One);
            foreach (int arc in plan.CoreArcs[place]) Send(node, arc, table, 0);
        }
    }

    /// <summary>
    /// A node's own table times the messages of the trees that hang from it. Returns its first entry. A hub's healthy
    /// contacts and its cases pull opposite ways by more than a double holds, so they are multiplied in by turns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Gather(int node, int up, Span<Causes> table)
    {
        (int first, int end) = (scene.Graph.Arcs.Starts[node], scene.Graph.Arcs.Starts[node + 1]);
        int from = layout.OffsetOf(_inputs.First[node]), turns = 1 + ((end - first) / RescaleEvery);
        _inputs.Fill(node, table);
        for (int arc = first; arc <= end; arc++)
        {
            if (arc < end && arc != up && !plan.IsCore[scene.Graph.Arcs.Targets[arc]])
            {
                Absorb(node, arc, Scratch(1));
                Multiply(table, Scratch(1), table, from);
            }

            if (arc < end && (arc - first) % RescaleEvery < RescaleEvery - 1) continue;
            _inputs.Spare(node, 1.0 / turns, table);
            if (arc < end) Tally(_hanging, Rescale(table[from..]));
        }

        return from;
    }

    /// <summary>
    /// Renews every message of the core. Each arc is left out by the products of those before and after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(bool inwards, double kept)
    {
        for (int turn = 0; turn < plan.Core.Length; turn++)
        {
            int place = inwards ? plan.Core.Length - 1 - turn : turn;
            int node = plan.Core[place], from = layout.OffsetOf(_inputs.First[node]);
            int[] arcs = plan.CoreArcs[place];
            Span<Causes> before = Own(place);
            for (int index = 0; index < arcs.Length; index++)
            {
                Absorb(node, arcs[index], Scratch(1 + (2 * index)));
                if (index == arcs.Length - 1) break;
                Span<Causes> next = Scratch(2 + (2 * index));
                Multiply(before, Scratch(1 + (2 * index)), next, from);
                if (index % RescaleEvery == RescaleEvery - 1) Rescale(next[from..]);
                before = next;
            }

            Send(node, arcs[^1], before, kept);
            Span<Causes> after = Scratch((2 * arcs.Length) - 1);
            for (int index = arcs.Length - 2; index >= 0; index--)
            {
                Multiply(index == 0 ? Own(place) : Scratch(2 * index), after, Table, from);
                Send(node, arcs[index], Table, kept);
                if (index > 0) Multiply(after, Scratch(1 + (2 * index)), after, from);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Measure()
    {
        _hanging.CopyTo(_total, 0);
        Span<LogProduct> edges = stackalloc LogProduct[Lanes.Count];
        edges.Fill(new LogProduct());
        for (int place = 0; place < plan.Core.Length; place++)
        {
            int node = plan.Core[place], from = layout.OffsetOf(_inputs.First[node]), absorbed = 0;
            foreach (int arc in plan.CoreArcs[place])
            {
                Absorb(node, arc, Scratch(1));
                Multiply(absorbed == 0 ? Own(place) : Table, Scratch(1), Table, from);
                absorbed++;
                if (absorbed % RescaleEvery == 0) Tally(_total, Rescale(Table[from..]));
                if (arc < plan.Reverse[arc])
                    Tally(edges, Messages.Overlap(MessageTo(arc), MessageTo(plan.Reverse[arc])));
            }

            Tally(_total, Total(Table[from..]));
        }

        double[] logs = new double[Lanes.Count];
        for (int lane = 0; lane < logs.Length; lane++)
            logs[lane] = _total[lane].Log == Logs.Zero ? Logs.Zero : _total[lane].Log - edges[lane].Log;
        return logs;
    }
}
