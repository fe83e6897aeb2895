using System.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>A stage at some age, with the digits that follow if it goes on and if it ends.</summary>
internal readonly record struct AgedStage(Stage Stage, int Age, int Older, int Next);

/// <summary>
/// The joint states of a few nodes, as numbers with one digit a node. Digit 0 is healthy, and the last is recovered,
/// which a node that cannot end so does not have. Without a background, the infected nodes are connected. Thread-safe.
/// </summary>
internal sealed class StateSpace(AgedStage[] stages, int[] digits, int[] strides, List<int> sets)
{
    /// <summary>The walk's two vectors then take at most 64 MB, and a walk of that size takes seconds.</summary>
    private const int MostStates = 1 << 22, MostNodes = 14;

    private Listing? _listed;

    public AgedStage[] Stages => stages;

    /// <summary>How many digits each node has.</summary>
    public int[] Digits => digits;

    public int[] Strides => strides;

    public int Size => strides[^1];

    /// <summary>The arithmetic of one step.</summary>
    public double Work { get; private init; }

    public int MostSuccessors { get; private init; }

    public Listing Listed => _listed ??= List();

    /// <summary>Null if there are too many states.</summary>
    public static StateSpace? Of(Scene scene)
    {
        if (scene.Count > MostNodes) return null;
        Setting setting = scene.Priors.At(scene.Priors.Middle);
        int steps = scene.Steps - scene.Horizon.FirstStart + 1;
        int latent = setting.Latent.Hazard(0) == 1 ? 0 : Math.Min(setting.Latent.Head, steps);
        AgedStage[] stages = StagesOf(latent, Math.Min(setting.Infectious.Head, steps));
        bool recovers = setting.Infectious.AtLeast(steps) < 1;
        int[] digits =
            [.. scene.Evidence.Select(seen => stages.Length - (recovers && seen.Final.Recovered > 0 ? 0 : 1))];
        if (stages.Length > byte.MaxValue || digits.Aggregate(1.0, (size, count) => size * count) > MostStates)
            return null;
        int[] strides = [1, .. digits];
        for (int node = 0; node < scene.Count; node++) strides[node + 1] *= strides[node];

        int[] neighbours = [.. Enumerable.Range(0, scene.Count)
            .Select(node => scene.Graph.Arcs.Of(node).ToArray().Sum(other => 1 << other))];
        int ways = latent == 0 || setting.Latent.Hazard(0) == 0 ? 2 : 3;
        List<int> sets = [];
        double work = (scene.Count << scene.Count) + (200 * scene.Count);
        for (int set = 1; set < 1 << scene.Count; set++)
        {
            int rim = setting.Background > 0 ? ((1 << scene.Count) - 1) & ~set : Rim(set, neighbours);
            if (rim < 0) continue;
            sets.Add(set);
            double states = 1, successors = Math.Pow(ways, BitOperations.PopCount((uint)rim));
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int own = digits[BitOperations.TrailingZeroCount(rest)];
                states *= own - 1;
                successors *= own == stages.Length ? (2 * own) - 3 : own - 1 + latent;
            }

            work += (2 * successors) + (8 * scene.Count * states);
        }

        return new StateSpace(stages, digits, strides, sets)
        {
            Work = work,
            MostSuccessors = (int)Math.Pow(ways, scene.Count),
        };
    }

    /// <summary>The state in which only this node is infected, and has just become infectious.</summary>
    public int SourceState(int node) => stages[0].Next * strides[node];

    private static AgedStage[] StagesOf(int latent, int infectious)
    {
        int first = 1 + latent, recovered = first + infectious;
        return
        [
            new(Stage.Healthy, 0, 1, first),
            .. Enumerable.Range(0, latent)
            .Select(age => new AgedStage(Stage.Latent, age, Math.Min(age + 2, latent), first)),
            .. Enumerable.Range(0, infectious).Select(age =>
                new AgedStage(Stage.Infectious, age, Math.Min(first + age + 1, recovered - 1), recovered)),
            new(Stage.Recovered, 0, recovered, recovered),
        ];
    }

    /// <summary>The neighbours of a set of nodes, or -1 if it is not connected.</summary>
    private static int Rim(int set, int[] neighbours)
    {
        int near = set & -set, done = 0;
        for (int waiting = near; waiting != 0; waiting = near & set & ~done)
        {
            int node = BitOperations.TrailingZeroCount(waiting);
            done |= 1 << node;
            near |= neighbours[node];
        }

        return done == set ? near & ~set : -1;
    }

    private Listing List()
    {
        List<int> states = [], infectious = [];
        List<byte> all = [];
        byte[] own = new byte[digits.Length];
        void Fill(int set, int node, int state, int spreading)
        {
            if (node == digits.Length)
            {
                states.Add(state);
                infectious.Add(spreading);
                all.AddRange(own);
                return;
            }

            bool infected = ((set >> node) & 1) == 1;
            for (int digit = infected ? 1 : 0; digit < (infected ? digits[node] : 1); digit++)
            {
                own[node] = (byte)digit;
                int bit = stages[digit].Stage == Stage.Infectious ? 1 << node : 0;
                Fill(set, node + 1, state + (digit * strides[node]), spreading | bit);
            }
        }

        foreach (int set in sets) Fill(set, 0, 0, 0);
        return new Listing([.. states], [.. infectious], [.. all]);
    }

    /// <summary>Each possible state's number, its set of infectious nodes, and its digits.</summary>
    internal sealed record Listing(int[] States, int[] Infectious, byte[] Digits);
}
