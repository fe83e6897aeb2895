using System.Runtime.CompilerServices;
using PatientZero.Models;
using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Redraws one node's whole course from its distribution given all others: a Gibbs move, in O(steps + encounters).
/// Being infectious in a step costs the chance that the contacts who stayed healthy escaped it. Not being so costs,
/// for each successor in that step, the ratio of its chances of infection without and with this node.
/// </summary>
internal sealed class NodeMove(History history, SourceOdds odds)
{
    /// <summary>
    /// Stands in for 0 as the chance of an infection without a cause, so that a history with such can be mended.
    /// Its square is still a double.
    /// </summary>
    public const double Vanishing = 1e-150;

    private readonly Scene _scene = history.Scene;
    private readonly Surroundings _around = new(history.Scene.Steps);
    private readonly StageSums _infectious = new(history.Scene.Steps), _latent = new(history.Scene.Steps);
    private readonly double[] _healthy = new double[history.Scene.Steps + 1], _recovered =
        new double[history.Scene.Steps + 1];
    private readonly double[] _totals = new double[history.Scene.Steps + 2];

    /// <summary>
    /// The chance of an infection without a cause. It is raised only to find a first possible history.
    /// </summary>
    public double Leak { get; set; } = Vanishing;

    /// <summary>Whether a lone source may change its time.</summary>
    public bool StartIsFree { get; set; } = history.Scene.Horizon.FirstStart < history.Scene.Horizon.LastStart;

    /// <summary>
    /// Returns the sum of the weights of the node's courses, which is exact where it has no successors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Apply(int node, ref RandomStream random)
    {
        Course old = history.Courses[node];
        bool wasSource = old.Infected == history.Start;
        bool roams = wasSource && StartIsFree && history.Sources.Count == 1;
        int from = roams ? _scene.Horizon.FirstStart : history.Start;
        _scene.Graph.Survey(node, history.Courses, from, _around);
        WeighSteps(old, from);
        WeighStages(_scene.Evidence[node], from);
        Span<double> totals = roams
            ? WeighStarts(node, from, Math.Min(history.FirstInfection() - 1, _scene.Horizon.LastStart))
            : WeighInfections(node, from, odds.Beside(history.Sources.Count - (wasSource ? 1 : 0)));
        if (!(totals[^1] > 1e-305)) return 0;

        int infected = from + Pick.FromTotals(totals, ref random);
        bool isSource = roams || infected == from;
        Take(node, old, infected, isSource, ref random);
        if (roams) history.Start = infected;
        if (isSource && !wasSource) history.Sources.Add(node);
        if (wasSource && !isSource) history.Sources.Remove(node);
        return totals[^1];
    }

    /// <summary>
    /// Redraws a node where the start is free, letting it take the source's place by coming before it, or give that
    /// place up to the one case that followed it. That lets the source leave a hub, whose time is held by all that
    /// hangs on it. The other node keeps its course, so it must have no latent stage, and no other cause.
    /// </summary>
    public void HandOver(int node, ref RandomStream random)
    {
        if (!StartIsFree || history.Sources.Count > 1 || history.Setting.Background > 0) return;
        if (history.Setting.Latent != StepLaw.Instant) return;
        Course old = history.Courses[node];
        bool wasSource = old.Infected == history.Start;
        int from = _scene.Horizon.FirstStart, time = wasSource ? history.FirstInfection() : history.Start;
        if (time <= from || time > _scene.Horizon.LastStart || history.InfectedAt[time] != 1) return;
        _scene.Graph.Survey(node, history.Courses, from, _around);
        int place = 0;
        while (place < _around.SuccessorCount && _around.Successors[place].Step != time - 1) place++;
        if (place == _around.SuccessorCount) return;
        (int other, _, double weight) = _around.Successors[place];

        // Weigh the steps as if the other were the source, and then put its infection in by hand.
        _around.Drop(place);
        WeighSteps(old, from);
        _infectious.Stay[time - 1] *= history.Setting.Hit(weight);
        _healthy[time - 1] = 0;
        WeighStages(_scene.Evidence[node], from);
        NodeEvidence seen = _scene.Evidence[other];
        double waited = _scene.Evidence[node].Earlier.Where(each => each.Time >= from && each.Time < time)
            .Aggregate(1.0, (all, each) => all * each.Healthy);
        double[] leads = [.. WeighStarts(node, from, time - 1)];
        double leading = leads[^1] * odds.Weights[node] * _scene.Evidence[node].IfInfected(history.Setting)
            * seen.IfInfectedAt(time, history.Shift, false);
        Span<double> follows = WeighInfections(node, time, (1, 0));
        double following = follows[^1] * waited * odds.Weights[other] * _scene.Horizon.StartPrior[time]
            * seen.IfInfectedAt(time, history.Shift, true);
        if (!(leading + following > 1e-305)) return;

        bool isSource = random.NextDouble() * (leading + following) < leading;
        int infected = isSource ? from + Pick.FromTotals(leads, ref random)
            : time + Pick.FromTotals(follows, ref random);
        Take(node, old, infected, isSource, ref random);
        history.Sources[0] = isSource ? node : other;
        history.Start = isSource ? infected : time;
        history.Pressure[other] = weight;
    }

    /// <summary>Draws the rest of a course, and puts it in the history.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int node, Course old, int infected, bool isSource, ref RandomStream random)
    {
        int never = _scene.Steps + 1;
        bool skipsLatent = isSource || infected == never || history.Setting.Latent == StepLaw.Instant;
        int infectious = skipsLatent ? infected : _latent.DrawEnd(infected, ref random);
        bool lasts = infectious == never || _scene.Evidence[node].Final.Recovered == 0;
        int recovered = lasts ? never : _infectious.DrawEnd(infectious, ref random);
        history.Change(node, old, new Course(infected, infectious, recovered), _around.Successors);
        if (!isSource) history.Pressure[node] = _around.Pressure[infected - 1];
    }

    /// <summary>What the other nodes make of its being infectious in each step, and of its not being so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighSteps(Course old, int from)
    {
        Setting setting = history.Setting;
        (double[] on, double[] off, double leak) = (_infectious.Stay, _healthy, Leak);
        setting.Infection.Escapes(_around.Exposure.AsSpan(from.._scene.Steps), on.AsSpan(from), 1e10 * Vanishing);
        off.AsSpan(from).Fill(1);
        foreach ((int other, int step, double weight) in _around.Successors)
        {
            double others = history.Pressure[other] - (old.IsInfectiousIn(step) ? weight : 0);
            off[step] *= (setting.Hit(others) + leak) / (setting.Hit(others + weight) + leak);

            // Only the ratio counts, and a product over many steps must not underflow.
            double larger = double.MaxNative(on[step], off[step]);
            if (larger > 1e-3) continue;
            on[step] /= larger;
            off[step] /= larger;
        }
    }

    /// <summary>Adds the node's own records, and sums backwards from recovery to infection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighStages(NodeEvidence evidence, int from)
    {
        int last = _scene.Steps;
        bool hasLatent = history.Setting.Latent != StepLaw.Instant;
        double[] recovered = evidence.Earlier.Length > 0 ? _recovered : _healthy;
        if (evidence.Earlier.Length > 0) _healthy.CopyTo(_recovered, 0);
        if (hasLatent) _healthy.CopyTo(_latent.Stay, 0);
        foreach (ref readonly Sighting seen in evidence.Earlier.AsSpan())
        {
            _healthy[seen.Time] *= seen.Healthy;
            _latent.Stay[seen.Time] *= seen.Latent;
            _infectious.Stay[seen.Time] *= seen.Infectious;
            _recovered[seen.Time] *= seen.Recovered;
        }

        _latent.Stay[last] = evidence.Final.Latent;
        _infectious.Stay[last] = evidence.Final.Infectious;
        double[] next = _infectious.Next;
        next[last] = evidence.Final.Recovered;
        double product = next[last];
        for (int time = last - 1; time >= from; time--)
        {
            product *= recovered[time];
            next[time] = product;
        }

        _infectious.Prepare(history.Setting.Infectious, from);
        if (!hasLatent) return;
        _infectious.From.CopyTo(_latent.Next, 0);
        _latent.Prepare(history.Setting.Latent, from);
    }

    /// <summary>Running totals over being a source, each later time of infection, and never.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> WeighInfections(int node, int start, (double Without, double With) sources)
    {
        (Setting setting, NodeEvidence evidence) = (history.Setting, _scene.Evidence[node]);
        (double healthy, double asSource) = sources;
        StageSums first = setting.Latent == StepLaw.Instant ? _infectious : _latent;
        double listed = evidence.IfInfected(setting), leak = Leak > Vanishing ? Leak : 0, spares =
            1 - setting.Background;
        double total = asSource * odds.Weights[node] * evidence.IfInfectedAt(start, history.Shift, true);
        total *= listed * _infectious.From[start];
        Span<double> totals = _totals.AsSpan(0, _scene.Steps + 2 - start), later = totals[1..^1];
        totals[0] = total;
        setting.Infection.Escapes(_around.Pressure.AsSpan(start, later.Length), later, 0);
        ReadOnlySpan<double> stays = _healthy.AsSpan(start, later.Length), rest =
            first.From.AsSpan(start + 1, later.Length);
        ReadOnlySpan<double> timing = evidence.Timing is null
            ? []
            : evidence.Timing.AsSpan(start + 1 + history.Shift, later.Length);
        for (int step = 0; step < later.Length; step++)
        {
            double escape = later[step] * spares;
            double hit = stays[step] * (1 - escape + leak) * listed * rest[step];
            total += healthy * ((uint)step < (uint)timing.Length ? hit * timing[step] : hit);
            later[step] = total;
            healthy *= stays[step] * escape;
        }

        totals[^1] = total + (healthy * evidence.Final.Healthy);
        return totals;
    }

    /// <summary>
    /// Running totals over a lone source's times. Each step sooner exposes all others to the background.
    /// </summary>
    private Span<double> WeighStarts(int node, int from, int last)
    {
        double logSpared = (_scene.Outside + _scene.Count - 1) * Math.Log(1 - history.Setting.Background);
        double total = 0, healthy = 1;
        for (int start = from; start <= last; start++)
        {
            double seen = _scene.Evidence[node].IfInfectedAt(start, history.Shift, true);
            double spared = logSpared == 0 ? 1 : Math.Exp(Logs.Times(last - start, logSpared));
            total += healthy * _scene.Horizon.StartPrior[start] * seen * spared * _infectious.From[start];
            _totals[start - from] = total;
            healthy *= _healthy[start];
        }

        return _totals.AsSpan(0, last + 1 - from);
    }
}
