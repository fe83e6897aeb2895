namespace PatientZero.Estimators.Rivals;

/// <summary>
/// The log of the Gaussian density of the differences between onsets, on the candidate's breadth-first tree
/// (Pinto, Thiran and Vetterli). Every case with an onset is an observer.
/// </summary>
internal sealed class ObserversEstimator : ISourceEstimator
{
    // The variance of rounding to whole steps, below which a delay cannot be known.
    private const double LeastVariance = 1.0 / 12;

    private static readonly double[] RelativeSpreads = [0.25, 0.5, 1];

    public string Name => "observers";

    public Estimate Score(SourceProblem problem)
    {
        Snapshot snapshot = problem.Snapshot;
        if (snapshot.Onsets.Count < 2)
        {
            throw new InputException(
                $"The method observers needs the onsets of at least 2 cases, and the snapshot has {snapshot.Onsets.Count}. "
                + "Add an onset column, or choose another method.");
        }

        var warnings = new List<Warning>();
        ArrivalFit[] fits = Fit(problem, Subgraph.Of(snapshot));
        int widest = fits.Max(fit => fit.Observers);
        if (widest < snapshot.Onsets.Count && Fit(problem, new Subgraph(snapshot, [.. Enumerable.Range(0, problem.Network.NodeCount)])) is var wider
            && wider.Max(fit => fit.Observers) > widest)
        {
            (fits, widest) = (wider, wider.Max(fit => fit.Observers));
            warnings.Add(new Warning("separate-groups",
                "No candidate leads to every observer through cases alone, so paths through healthy nodes count too. "
                + "If only the observers were watched, mark the unlisted nodes as unknown."));
        }

        if (widest < snapshot.Onsets.Count)
        {
            warnings.Add(new Warning("separate-groups",
                $"No candidate has a path to more than {widest} of the {snapshot.Onsets.Count} observers. The other onsets are not used."));
        }

        (double Mean, double Variance)? known = GivenDelay(problem);
        (double Mean, double Variance)[] delays = known is null ? [.. PossibleDelays(snapshot)] : [known.Value];
        double LogDensity(ArrivalFit fit) =>
            LogSum.Of([.. delays.Select(delay => fit.LogDensity(delay.Mean, delay.Variance))]) - Math.Log(delays.Length);

        return new Estimate(problem.Candidates, [.. fits.Select(fit => fit.Observers < widest ? double.NegativeInfinity : LogDensity(fit))])
        {
            Scale = ScoreScale.LogLikelihood,
            Warnings = warnings,
            Notes = [known is (double mean, double variance)
                ? $"The method observers took each edge's delay to have mean {mean:G3} and variance {variance:G3}."
                : "The method observers averaged over the mean and variance of an edge's delay, which the parameters do not fix."],
        };
    }

    private static ArrivalFit[] Fit(SourceProblem problem, Subgraph graph)
    {
        double first = problem.Snapshot.Onsets.Values.Min();
        double[] onsets = [.. graph.Nodes.Select(node => problem.Snapshot.Onsets.GetValueOrDefault(node, double.NaN) - first)];
        var fits = new ArrivalFit[problem.Candidates.Count];
        problem.Execution.ForEach(fits.Length, () => new ArrivalContrasts(graph, onsets), (contrasts, index) =>
            fits[index] = contrasts.From(graph.IndexOf(problem.Candidates[index])));
        return fits;
    }

    /// <summary>The delay of a transmission that does happen: geometric in steps, exponential in continuous time.</summary>
    private static (double Mean, double Variance)? GivenDelay(SourceProblem problem)
    {
        (Parameters given, ContagionModel model) = (problem.Options.Parameters, problem.Options.Model);
        if (!model.IsSirOrSi || problem.Network.IsWeighted) return null;
        double? Recovery(string name) => model == ContagionModel.Si ? 0 : given[name]?.Exactly;

        if (given[Parameters.InfectionRateName]?.Exactly + Recovery(Parameters.RecoveryRateName) is double rate and > 0)
            return (1 / rate, 1 / (rate * rate));
        if (1 - ((1 - given["p"]?.Exactly) * (1 - Recovery("q"))) is not (double ends and > 0)) return null;

        // Onsets that span more than the steps allow are in some other unit.
        double unit = problem.Options.StepLength ?? 1;
        if (Span(problem.Snapshot) > unit * given[Parameters.StepsName]?.Exactly) return null;
        return (unit / ends, unit * unit * Math.Max((1 - ends) / (ends * ends), LeastVariance));
    }

    /// <summary>Means from twice the onsets' span down to a thousandth of it, each with a few spreads.</summary>
    private static IEnumerable<(double Mean, double Variance)> PossibleDelays(Snapshot snapshot)
    {
        double span = Span(snapshot) is > 0 and var positive ? positive : 1;
        return Enumerable.Range(-4, 45).Select(level => span * Math.Pow(2, -level / 4.0))
            .SelectMany(mean => RelativeSpreads.Select(spread => (mean, mean * mean * spread * spread)));
    }

    private static double Span(Snapshot snapshot) => snapshot.Onsets.Values.Max() - snapshot.Onsets.Values.Min();
}
