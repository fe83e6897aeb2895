namespace PatientZero.Estimators.Posterior;

/// <summary>One run of the sampler, and what it saw.</summary>
internal sealed class Chain(Scene scene, ParameterSpace space, Walker walker, double[] prior, int variant)
{
    private const int MostPowers = 200, FewestPerRung = 10, NodesPerOffer = 6, EarlyEvery = 4, CasesThatPin = 6, DelayParts = 8;

    /// <summary>The time that each node was the source in histories of the model itself.</summary>
    public double[] Cold { get; } = new double[scene.Graph.Count];

    /// <summary>The same in histories with slack, the nearer to the model the more. It orders the sources that were never seen cold.</summary>
    public double[] Warm { get; } = new double[scene.Graph.Count];

    /// <summary>How soon after the source each node was infected. It orders the nodes that were never the source.</summary>
    public double[] Early { get; } = new double[scene.Graph.Count];

    public List<Cell> Cells { get; } = [];

    /// <summary>ln P(snapshot, parameters) at the parameters where the chain ended.</summary>
    public double LogJoint { get; private set; }

    private int Offers => 4 + (scene.Graph.Count / NodesPerOffer);

    public void Run(int sweeps, Action<int> report, CancellationToken cancellation)
    {
        void Sweep()
        {
            cancellation.ThrowIfCancellationRequested();
            walker.Sweep();
            walker.Hop(Offers, null);
        }

        if (scene.Clock is null) Anneal(Math.Max(sweeps / 12, 20), cancellation);
        walker.Loosen(1e-3);
        for (int round = 0; round < 5; round++) walker.MoveParameters();
        var ladder = new Ladder(walker, Math.Max(sweeps / (space.CellCount > 1 ? 5 : 20), 40), Sweep);
        for (int done = 0; done < sweeps; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            ladder.Move();
            walker.Sweep();
            if (ladder.IsCold)
            {
                walker.MoveParameters();
                Cells.Add(walker.Cell);
            }
            else if (Cells.Count == 0)
            {
                // Warming up may have ended at too few steps for any history without slack.
                walker.MoveParameters();
            }

            walker.Hop(Offers, ladder.IsCold ? Cold : Warm, ladder.IsCold ? 1 : 1.0 / (1 + walker.History.Orphans()));
            if (done % EarlyEvery == 0) CountEarly();
            report(done);
        }

        if (Cells.Count == 0) Cells.Add(walker.Cell);
        int powers = Math.Clamp(sweeps / 30, 20, MostPowers), perRung = powers / 4;
        double coldOverHot = space.CellCount > 1 && perRung >= FewestPerRung ? ladder.MeasureColdOverHot(perRung, Sweep) : ladder.LogColdOverHot;
        LogJoint = coldOverHot + LogWeight(ladder.MostSlack, powers, Sweep) + space.LogPrior(walker.Cell);
    }

    private void CountEarly()
    {
        History history = walker.History;
        for (int node = 0; node < Early.Length; node++)
        {
            ref readonly OldCourse course = ref history.Courses[node];
            if (course.Pressure > 0 && course.Onset < history.Never) Early[node] += Math.ScaleB(1, -3 * (course.Onset - history.Start));
        }
    }

    /// <summary>
    /// The first history is the quickest spread, and a large outbreak would stay in it. So this forgets it, and couples the nodes
    /// by degrees while the number of steps is held.
    /// </summary>
    private void Anneal(int sweeps, CancellationToken cancellation)
    {
        History history = walker.History;
        int start = history.Start;
        history.Postpone(Delay());
        for (int done = 0; done < sweeps; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            walker.Loosen(1e-3, Math.Min(1, Math.Pow(2.0 * done / sweeps, 2)));
            walker.Sweep();
            walker.Hop(Offers, null);
            walker.MoveChances();
        }

        history.Set(history.Source, history.Courses[history.Source] with { Onset = start });
    }

    /// <summary>
    /// Annealing tends to make a hub the source, and the cases that hang on it then pin its onset. It can hand the role on only
    /// where the outbreak may be a step longer. Where it may not, each chain anneals in fewer steps, so they are not all caught alike.
    /// </summary>
    private int Delay()
    {
        (CaseGraph graph, ParameterPoint point) = (scene.Graph, space.PointAt(walker.Cell));
        double FirstCases(int node) => graph.OutWeight[graph.Starts[node]..graph.Starts[node + 1]].Sum(weight => Logs.Complement(point.LogEscape(weight)));
        if (Enumerable.Range(0, graph.Count).Max(FirstCases) < CasesThatPin) return 0;
        int wanted = variant * Math.Max(1, point.Steps / DelayParts), room = space.MostSteps - point.Steps;
        return Math.Max(0, Math.Min(wanted - room, point.Steps - Math.Max(scene.Reach.Radius, 2) - 1));
    }

    /// <summary>The log of the total weight of all histories, by thermodynamic integration from independent nodes to fully coupled ones.</summary>
    private double LogWeight(double slack, int powers, Action sweep)
    {
        double integral = 0;
        foreach (int level in Enumerable.Range(0, powers).Reverse().Concat(Enumerable.Range(0, powers)))
        {
            double root = (level + 0.5) / powers;
            walker.Loosen(slack, root * root);
            sweep();
            walker.Tallies.Count();
            integral += walker.Tallies.LogCoupling(walker.Point, slack) * root / powers;
        }

        return integral + LogUncoupled(space.PointAt(walker.Cell));
    }

    private double LogUncoupled(ParameterPoint point)
    {
        double[] asSource = new double[scene.Graph.Count];
        double log = scene.LogOutside(point), spared = 1 - point.Background;
        for (int node = 0; node < asSource.Length; node++)
        {
            NodeReport report = scene.Graph.Reports[node];
            double Infected(int step) => scene.OnsetChance(node, step, point)
                * (report.IfRecovered + ((report.IfInfectious - report.IfRecovered) * Math.Pow(1 - point.Recovery, point.Steps - step)));
            double ordinary = 1e-200 + (scene.HealthyChance(node, point) * Math.Pow(spared, point.Steps))
                + Enumerable.Range(1, point.Steps).Sum(step => Infected(step) * Math.Pow(spared, step - 1));
            log += Math.Log(ordinary);
            asSource[node] = prior[node] * Infected(0) / ordinary;
        }

        return log + Math.Log(asSource.Sum());
    }
}
