using PatientZero.Estimators.Posterior;

namespace PatientZero.Estimators.SeveralSources;

/// <summary>Some sources, as nodes of a scene's graph, with the parameters and the time at which they spread.</summary>
internal readonly record struct Hypothesis(int[] Sources, GridCell Cell, Slice Slice);

/// <summary>
/// The likelihood of sets of sources, by the posterior's belief propagation. It remembers what it was asked.
/// </summary>
internal sealed class SetLikelihood(Scene scene, Beliefs beliefs)
{
    private readonly Dictionary<(string Sources, GridCell Cell, Slice Slice), double> _known = [];

    public Scene Scene => scene;

    /// <summary>The scene has a slight background unless one is given, so that no set is quite impossible.</summary>
    public static SetLikelihood For(SourceProblem problem)
    {
        // Models without a posterior are taken as SIR with fitted parameters.
        LocateOptions options = problem.Options.Model.HasPosterior
            ? problem.Options
            : problem.Options with { Model = ContagionModel.Sir, Parameters = Parameters.Unknown };
        StrictPosterior.Check(options);
        options = options with
        {
            Background = Math.Max(options.Background ?? 0, 1e-3 / Math.Max(problem.Network.NodeCount, 1000)),
        };
        problem = new SourceProblem(problem.Snapshot, options, problem.Execution);
        Horizon horizon = new Horizons(problem, RecordTimes.Of(problem)).Choose(Horizons.UsualSteps / 2);
        var scene = Scene.Of(problem, horizon, new Leeway(LooseOnsets: true, LateOnsets: true));
        scene = scene with { Priors = scene.Coarse };
        return new SetLikelihood(scene, new Beliefs(scene, Peeling.Of(scene.Graph.Arcs), problem.Execution));
    }

    /// <summary>The log of each one's likelihood times the prior of its parameters and time.</summary>
    public double[] LogWeights(Hypothesis[] hypotheses)
    {
        static (string, GridCell, Slice) Key(Hypothesis each) =>
            (string.Join(' ', each.Sources.Order()), each.Cell, each.Slice);

        foreach (IGrouping<Slice, Hypothesis> same in hypotheses.Where(each => !_known.ContainsKey(Key(each)))
            .GroupBy(each => each.Slice).ToArray())
        {
            Answer[] answers =
                beliefs.Ask(same.Key, [.. same.Select(each => new Query(each.Sources, scene.Priors.At(each.Cell)))]);
            double logTime = Math.Log(scene.Horizon.StartPrior[same.Key.Start]);
            foreach ((Hypothesis each, Answer answer) in same.Zip(answers))
                _known[Key(each)] = answer.Log + scene.Priors.LogMass(each.Cell) + logTime;
        }

        return [.. hypotheses.Select(each => _known[Key(each)])];
    }
}
