using System.Numerics;
using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// The likelihood on any graph of a few nodes, by walking the Markov chain backwards from the snapshot:
/// β(k, x) = P(records at k | x) · Σ(y) P(x → y in step k) · β(k + 1, y), where x holds each node's stage and as much
/// of its age in it as its law remembers. A source at time k has the β of the state in which only it is infectious.
/// </summary>
internal sealed class StateWalk(Scene scene, StateSpace space, CancellationToken cancellation)
{
    private readonly double[] _escapes = new double[(scene.Count + 1) << scene.Count];
    private readonly double[] _pair = new double[scene.Count * (scene.Count + 1)];
    private readonly double[] _chances = new double[space.MostSuccessors];
    private readonly int[] _targets = new int[space.MostSuccessors];
    private readonly Move[] _moves = new Move[scene.Count * space.Stages.Length];
    private double[] _later = new double[space.Size], _earlier = new double[space.Size];

    /// <summary>The log likelihood of each source and start. The shift is the gap's place among the gaps.</summary>
    public IEnumerable<(int Source, int Start, double Log)> Evaluate(Setting setting, int shift)
    {
        Sighting[] earlier = [.. scene.Evidence.SelectMany(evidence => evidence.Earlier)];
        double logScale = 0;
        for (int time = scene.Steps; time >= scene.Horizon.FirstStart; time--)
        {
            cancellation.ThrowIfCancellationRequested();
            ListMoves(setting, shift, time);
            if (time == scene.Steps - 1 || (time < scene.Steps && scene.Graph is TimedGraph))
                TableEscapes(setting, time);
            double largest = StepBack(isLast: time == scene.Steps);
            if (largest == 0) yield break;
            logScale += Math.Log(largest);
            if (scene.Horizon.StartPrior[time] == 0) continue;
            double others = scene.LogOutside(setting, time) + earlier.Where(seen => seen.Time < time)
                .Sum(seen => Math.Log(seen.Healthy));
            for (int source = 0; source < scene.Count; source++)
            {
                double own = scene.Evidence[source].IfInfected(setting) * scene.Evidence[source].IfInfectedAt(
                    time, shift, true);
                yield return (source, time, logScale + others + Math.Log(own * _later[space.SourceState(source)]));
            }
        }
    }

    /// <summary>What each node in each of its stages may do in the step from this time.</summary>
    private void ListMoves(Setting setting, int shift, int time)
    {
        for (int node = 0; node < scene.Count; node++)
        {
            NodeEvidence evidence = scene.Evidence[node];
            double infected = time < scene.Steps
                ? evidence.IfInfected(setting) * evidence.IfInfectedAt(time + 1, shift, false)
                : 0;
            for (int digit = 0; digit < space.Digits[node]; digit++)
            {
                (Stage stage, int age, int older, int next) = space.Stages[digit];
                double ends = stage switch
                {
                    Stage.Healthy => setting.Latent.Hazard(0),
                    Stage.Latent => setting.Latent.Hazard(age + 1),
                    Stage.Infectious => setting.Infectious.Hazard(age + 1),
                    _ => 0,
                };
                double scale = stage == Stage.Healthy ? infected : 1;
                _moves[(node * space.Stages.Length) + digit] = new Move(
                    evidence.At(time, stage),
                    scale * (1 - ends),
                    older * space.Strides[node],
                    next < space.Digits[node] ? scale * ends : 0,
                    next * space.Strides[node]);
            }
        }
    }

    /// <summary>
    /// For each set of infectious nodes, the chance that each node escapes, and last that all outside do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TableEscapes(Setting setting, int step)
    {
        int width = scene.Count + 1;
        Array.Fill(_pair, 1);
        foreach ((int from, int to, double weight) in scene.Graph.In(step))
            _pair[(from * width) + to] = setting.Escape(weight);
        for (int node = 0; node < scene.Count; node++)
            _pair[(node * width) + scene.Count] = setting.Escape(scene.Graph.HealthyWeight(node, step));
        _escapes.AsSpan(0, scene.Count).Fill(1 - setting.Background);
        _escapes[scene.Count] = 1;
        for (int set = 1; set < 1 << scene.Count; set++)
        {
            int node = BitOperations.TrailingZeroCount(set), rest = set & (set - 1);
            for (int target = 0; target < width; target++)
                _escapes[(set * width) + target] = _escapes[(rest * width) + target] * _pair[(node * width) + target];
        }
    }

    /// <summary>
    /// Takes β one step back, scales it to a largest value of 1, and returns the largest that it had.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepBack(bool isLast)
    {
        (int count, int stages) = (scene.Count, space.Stages.Length);
        (int[] states, int[] infectious, byte[] digits) = space.Listed;
        double largest = 0;
        for (int place = 0; place < states.Length; place++)
        {
            ReadOnlySpan<byte> own = digits.AsSpan(place * count, count);
            double value = 1;
            for (int node = 0; node < count; node++) value *= _moves[(node * stages) + own[node]].Seen;
            if (!isLast && value > 0)
                value *= Expected(own, _escapes.AsSpan(infectious[place] * (count + 1), count + 1));
            _earlier[states[place]] = value;
            largest = double.MaxNative(largest, value);
        }

        (_later, _earlier) = (_earlier, _later);
        foreach (int state in largest > 0 ? states : []) _later[state] /= largest;
        return largest;
    }

    /// <summary>Σ(y) P(x → y) β(y). Each node that has a choice splits every outcome so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Expected(ReadOnlySpan<byte> digits, ReadOnlySpan<double> escapes)
    {
        Span<double> chances = _chances;
        Span<int> targets = _targets;
        chances[0] = 1;
        targets[0] = 0;
        int outcomes = 1, settled = 0, stages = space.Stages.Length;
        double common = escapes[digits.Length];
        for (int node = 0; node < digits.Length; node++)
        {
            ref readonly Move move = ref _moves[(node * stages) + digits[node]];
            double hit = digits[node] == 0 ? 1 - escapes[node] : 1;
            double stays = digits[node] == 0 ? escapes[node] : move.Stays;
            int usual = digits[node] == 0 ? 0 : move.Older, before = outcomes;
            if (digits[node] == 0) Split(chances, targets, before, ref outcomes, hit * move.Stays, move.Older);
            Split(chances, targets, before, ref outcomes, hit * move.Ends, move.Next - usual);
            settled += usual;
            if (outcomes == before) common *= stays;
            for (int outcome = 0; outcome < before && outcomes > before; outcome++) chances[outcome] *= stays;
        }

        double total = 0;
        for (int outcome = 0; outcome < outcomes; outcome++)
            total += chances[outcome] * _later[settled + targets[outcome]];
        return common * total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Split(
        Span<double> chances, Span<int> targets, int before, ref int outcomes, double chance, int offset)
    {
        if (chance == 0) return;
        for (int outcome = 0; outcome < before; outcome++)
        {
            chances[outcomes + outcome] = chances[outcome] * chance;
            targets[outcomes + outcome] = targets[outcome] + offset;
        }

        outcomes += before;
    }

    /// <summary>
    /// The likelihood of a stage now, and the chances and state offsets of staying in it and of leaving. For a healthy
    /// node those are, once it is infected, of being latent and of being infectious at once.
    /// </summary>
    private readonly record struct Move(double Seen, double Stays, int Older, double Ends, int Next);
}
