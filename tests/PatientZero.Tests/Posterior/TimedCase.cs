using PatientZero.Models;

namespace PatientZero.Tests.Posterior;

/// <summary>
/// A tiny outbreak on a contact log, with a random mix of delays, tests and errors, and its likelihood by brute force.
/// </summary>
internal sealed record TimedCase(
    Snapshot Snapshot, LocateOptions Options, (int From, int To, int Step, double Weight)[] Contacts)
{
    private const int Nodes = 4, Steps = 4;
    private const double P = 0.55, Q = 0.35, Incubation = 0.6;

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<Delay, StepLaw> Laws = [];

    public static TimedCase Draw(int seed, bool tree)
    {
        var random = new Random(seed);
        bool Sometimes() => random.Next(3) == 0;
        bool directed = Sometimes();
        var builder = new NetworkBuilder(directed, weighted: true);
        foreach (int node in Enumerable.Range(0, Nodes)) builder.AddNode($"{node}");
        List<(int, int, int, double)> contacts = [];
        for (int row = 0; row < 12; row++)
        {
            int to = random.Next(1, Nodes), from = tree ? to / 2 : random.Next(to), step = random.Next(Steps);
            if (random.Next(2) == 0) (from, to) = (to, from);
            double weight = 0.5 + random.NextDouble();
            builder.AddContact($"{from}", $"{to}", step + random.NextDouble(), weight);
            contacts.Add((from, to, step, weight));
            if (!directed) contacts.Add((to, from, step, weight));
        }

        var delays = new Delays
        {
            Latent = Sometimes() ? Delay.Gamma(0.8, 0.6) : null,
            Infectious = random.Next(2) == 0 ? Delay.Gamma(2, 0.9) : null,
            Onset = Sometimes() ? Delay.LogNormal(1, 0.7) : null,
        };
        bool seir = delays.Latent is null && Sometimes();
        Parameters given = Parameters.Unknown.With("p", P);
        given = delays.Infectious is null ? given.With("q", Q) : given;
        var options = new LocateOptions
        {
            Model = seir ? ContagionModel.Seir : ContagionModel.Sir,
            Parameters = seir ? given.With("incubation", Incubation) : given,
            Delays = delays,
            Start = 0,
            StepLength = 1,
            AsOf = Steps,
            Background = Sometimes() ? 0.05 : 0,
            Observed = ObservationMode.Current,
            Strict = true,
            Threads = 1,
            Seed = seed,
        };
        Outbreak outbreak = Outbreak.Spread(builder.Build(), options, ["1"]);
        Observation Observe(int node) => node != 1 && Sometimes() ? new($"{node}", NodeState.Unobserved)
            : new($"{node}", outbreak.StateOf(node), node != 1 && Sometimes() ? outbreak.OnsetOf(node) : null);
        TestResult[] tests = [.. Enumerable.Range(0, random.Next(5)).Select(_ =>
            new TestResult($"{random.Next(Nodes)}", random.Next(2 * Steps) / 2.0, random.Next(2) == 0))];
        options = tests.Length == 0 ? options : options with { Tests = tests, Missed = 0.2, FalseAlarms = 0.1 };
        return new(Snapshot.Of(outbreak.Network, Enumerable.Range(0, Nodes).Select(Observe)), options, [.. contacts]);
    }

    /// <summary>Follows every branch of the process forwards, a node and a step at a time.</summary>
    public double Likelihood(string source)
    {
        StepLaw latent = Options.Delays.Latent is Delay wait ? StepLaw.Of(wait, 1, 0, 100)
            : Options.Model == ContagionModel.Seir ? StepLaw.Geometric(Incubation) : StepLaw.Instant;
        StepLaw infectious = Options.Delays.Infectious is Delay stay
            ? StepLaw.Of(stay, 1, 1, 100)
            : StepLaw.Geometric(Q);
        double Follow(int step, Person[] now, Person[] next)
        {
            if (next.Length == Nodes)
                return Tested(step + 1, next) * (step + 1 == Steps ? Reported(next) : Follow(step + 1, next, []));
            Person own = now[next.Length];
            double pressure = 0;
            foreach (var met in Contacts)
                pressure += met.To == next.Length && met.Step == step && now[met.From].State == 'I' ? met.Weight : 0;
            double hit = 1 - ((1 - Options.Background!.Value) * Math.Pow(1 - P, pressure));
            double ends = (own.State == 'E' ? latent : infectious).Hazard(own.Age + 1);
            (double Chance, Person Then)[] branches = own.State switch
            {
                'S' => [(1 - hit, own), (hit * latent.Chance(0), new('I', 0, step + 1)),
                    (hit * (1 - latent.Chance(0)), new('E', 0, step + 1))],
                'R' => [(1, own)],
                _ => [(1 - ends, own with { Age = own.Age + 1 }),
                    (ends, own with { State = own.State == 'E' ? 'I' : 'R', Age = 0 })],
            };
            return branches.Where(branch => branch.Chance > 0)
                .Sum(branch => branch.Chance * Follow(step, now, [.. next, branch.Then]));
        }

        Person[] first =
            [.. Enumerable.Range(0, Nodes).Select(node => new Person($"{node}" == source ? 'I' : 'S', 0, 0))];
        return Tested(0, first) * Follow(0, first, []);
    }

    private double Tested(int time, Person[] people) => Options.Tests.Where(test => (int)test.Time.Value == time)
        .Aggregate(1.0, (chance, test) =>
    {
        double positive = people[int.Parse(test.Node, null)].State switch { 'I' => 0.8, 'E' => 0.45, _ => 0.1 };
        return chance * (test.Positive ? positive : 1 - positive);
    });

    private double Reported(Person[] people) =>
        people.Select((person, node) => OnsetChance(person, node) * (Snapshot.StateOf(node), person.State) switch
        {
            (NodeState.Unobserved, _) => 1,
            (NodeState.Susceptible, 'S') => 1 - Options.FalseAlarms,
            (NodeState.Susceptible, _) => Options.Missed,
            (_, 'S') => Options.FalseAlarms,
            (NodeState.Exposed, 'E') or (NodeState.Infectious, 'I') or (NodeState.Recovered, 'R') => 1 - Options.Missed,
            _ => 0,
        }).Aggregate(1.0, (product, chance) => product * chance);

    private double OnsetChance(Person person, int node)
    {
        if (!Snapshot.Onsets.TryGetValue(node, out double onset)) return 1;
        if (person.State == 'S') return 1.0 / (Steps + 1);
        StepLaw Law(Delay? delay) =>
            delay is null ? StepLaw.Instant : Laws.GetOrAdd(delay, key => StepLaw.Of(key, 1, 0, 1000));
        StepLaw lag = Law(Options.Delays.Onset), lead =
            Law(person.Infected == 0 && Options.Delays.Onset is not null ? Options.Delays.Latent : null);
        return Enumerable.Range(0, 20)
            .Sum(steps => lead.Chance(steps) * lag.Chance((int)onset - person.Infected + steps));
    }

    private readonly record struct Person(char State, int Age, int Infected);
}
