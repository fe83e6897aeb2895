using System.Globalization;
using PatientZero.Numerics;

namespace PatientZero.Benchmarks;

/// <summary>
/// How much the answers to the suggested questions help.
/// Arguments: outbreaks, workload, seed, questions.
/// </summary>
internal static class QuestionsBenchmark
{
    /// <summary>One outbreak whose source was sampled too rarely to get a probability must not decide the mean.</summary>
    private const double LeastChance = 1e-3;

    private static readonly double[] HiddenShares = [0, 0.3];

    public static void Run(string[] args)
    {
        int Number(int place, int usual) => args.Length > place ? int.Parse(args[place], CultureInfo.InvariantCulture) : usual;
        int outbreaks = Number(0, 200), questions = Number(3, 5);
        var workload = Workload.Named(args.Length > 1 ? args[1] : "power-grid");
        var random = new RandomStream(Number(2, 1), "questions");
        Network network = workload.ReadNetwork();
        Console.WriteLine("| Unobserved | Asked | Source first | Bits still missing | Size of the 90 % set |");
        foreach (double hidden in HiddenShares)
        {
            Trial[] trials = [.. Enumerable.Range(0, outbreaks).Select(index => Trial.Draw(network, workload, hidden, random.Fork(index)))];
            Outcome[] Ask(Func<Trial, IEnumerable<string>> choose) =>
                [.. trials.Select(trial => Outcome.Of(trial.After([.. choose(trial).Take(questions)]), trial.Source))];

            Print(hidden, "nothing", Ask(_ => []));
            Print(hidden, "the leading candidates", Ask(trial =>
                Investigator.NextQuestions(trial.Snapshot, trial.Before, questions).Select(question => question.Node)));
        }
    }

    private static void Print(double hidden, string label, Outcome[] outcomes) => Console.WriteLine(
        $"| {hidden:P0} | {label} | {Mean(outcomes.Select(each => each.First))} | {Mean(outcomes.Select(each => each.Bits))} "
        + $"| {Mean(outcomes.Select(each => each.Size))} |");

    private static string Mean(IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        double mean = values.Average();
        return $"{mean:F2} ± {Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) / values.Length):F2}";
    }

    private sealed record Outcome(double First, double Bits, double Size)
    {
        public static Outcome Of(LocateResult result, string source)
        {
            RankedSource truth = result.Ranking.Single(row => row.Node == source);
            double first = truth.Rank == 1 ? 1.0 / result.Ranking.Count(row => row.Rank == 1) : 0;
            return new(first, -Math.Log2(Math.Max(truth.Probability ?? 0, LeastChance)), result.CredibleSet!.Nodes.Count);
        }
    }

    private sealed class Trial
    {
        private readonly Outbreak _outbreak;
        private readonly LocateOptions _options;
        private readonly bool[] _hidden;

        private Trial(Outbreak outbreak, LocateOptions options, bool[] hidden)
        {
            (_outbreak, _options, _hidden) = (outbreak, options, hidden);
            Snapshot = Observe([]);
            Before = SourceLocator.Locate(Snapshot, options);
        }

        public Snapshot Snapshot { get; }

        public LocateResult Before { get; }

        public string Source => _outbreak.Network.NameOf(_outbreak.Sources[0]);

        public static Trial Draw(Network network, Workload workload, double hiddenShare, RandomStream random)
        {
            Outbreak outbreak;
            do outbreak = Outbreak.Simulate(network, ContagionModel.Sir, workload.Parameters, seed: random.NextSeed());
            while (outbreak.Cases.Count < 0.01 * network.NodeCount);
            bool[] hidden = [.. Enumerable.Range(0, network.NodeCount).Select(_ => random.Happens(hiddenShare))];
            return new Trial(outbreak, new LocateOptions { Parameters = workload.Parameters, StepLength = 1, Strict = true, Threads = 1 }, hidden);
        }

        public LocateResult After(HashSet<string> asked) => asked.Count == 0 ? Before : SourceLocator.Locate(Observe(asked), _options);

        private Snapshot Observe(HashSet<string> asked) => Snapshot.Of(_outbreak.Network, _hidden.Select((hidden, node) =>
        {
            string name = _outbreak.Network.NameOf(node);
            NodeState state = _outbreak.OnsetOf(node) is null ? NodeState.Susceptible : NodeState.Reached;
            return asked.Contains(name) ? new Observation(name, state, _outbreak.OnsetOf(node)) : new Observation(name, hidden ? NodeState.Unobserved : state);
        }));
    }
}
