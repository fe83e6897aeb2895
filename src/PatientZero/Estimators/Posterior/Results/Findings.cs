using System.Globalization;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Turns a solution into an estimate: probabilities, parameters, the outbreak's course, and reasons for doubt.
/// </summary>
internal static class Findings
{
    /// <summary>
    /// The ranking is near chance if it is as spread as an even choice among this share of the candidates.
    /// </summary>
    private const double NearChance = 0.6;

    /// <summary>
    /// If more than this share of the cases does not descend from the source, it is hardly their source.
    /// </summary>
    private const double MostFromOutside = 1.0 / 3;

    public static Estimate Of(SourceProblem problem, Solution solution)
    {
        (Inference inference, Scene scene, IReadOnlyList<Draw> draws) = solution;
        double[] scores = [.. inference.Scores.Zip(scene.Shares, (score, share) => score + Math.Log(share))];
        double[] merits = inference.Merits;
        if (!merits.Any(double.IsFinite)) return Impossible(problem, scene, scores);
        SampledHistory[] histories = Reconstructor.Trace(scene, draws, problem.Options);
        int[] candidates = Candidates(problem, scene);
        double[] listed = Spread(scene, candidates, merits, Logs.Zero);
        if (!listed.Any(double.IsFinite)) return Impossible(problem, scene);
        double[] probabilities = Logs.Shares(listed);
        double unlisted = Math.Max(0, 1 - Math.Exp(Logs.Sum(listed) - Logs.Sum(merits)));
        Dictionary<string, ParameterEstimate> parameters = Parameters(problem, inference);
        Reconstruction? reconstruction = histories.Length == 0
            ? null
            : Reconstructor.Of(problem.Snapshot, scene, histories);
        Warning?[] warnings =
        [
            NotSettled(inference),
            PoorFit(scene, histories, FitCheck.Misfit(solution, histories)),
            Background(scene, histories, parameters),
            Uninformative(problem, probabilities),
        ];
        return new Estimate(candidates, Spread(scene, candidates, scores, Logs.Zero))
        {
            Scale = ScoreScale.LogLikelihood,
            Probabilities = probabilities,
            Parameters = parameters,
            Reconstruction = reconstruction,
            Basis = scene.Leeway.DoubtsRecords
                ? Gaps.Review(problem.Snapshot, scene, histories) with { UnlistedSource = unlisted }
                : Basis.Strict,
            Warnings = [.. warnings.OfType<Warning>()],
            Notes = [.. Notes(problem, inference, reconstruction)],
        };
    }

    /// <summary>The answer where no source is possible, or none with the scores given that the prior allows.</summary>
    public static Estimate Impossible(SourceProblem problem, Scene scene, double[]? scores = null)
    {
        bool recovers = scene.Priors.At(scene.Priors.Middle).Infectious.AtLeast(scene.Steps + 1) < 1;
        string advice = scores is not null ? "The prior rules out every node that could; widen it."
            : !recovers && scene.Evidence.Any(seen => seen.Final is { Infectious: 0, Recovered: > 0 })
                ? "It has recovered nodes, but in this model nobody recovers; use --observed ever."
            : problem.Options.Background == 0
                ? "Leave --background out, so that stray cases can be put down to infection from outside."
            : problem.Options.Tests.Count > 0
                ? "The tests may contradict each other or the cases; allow for errors with --missed and --false-alarms."
            : "Leave some parameters out, so that they are inferred, or allow more --onset-tolerance.";
        int[] candidates = Candidates(problem, scene);
        scores ??= [.. Enumerable.Repeat(Logs.Zero, scene.Count)];
        string message =
            $"No source can give this snapshot with these settings, so there are no probabilities. {advice}";
        return new Estimate(candidates, Spread(scene, candidates, scores, Logs.Zero))
        {
            Scale = ScoreScale.LogLikelihood,
            Basis = Basis.Strict,
            Warnings = [new Warning(WarningCodes.Impossible, message)],
        };
    }

    private static Warning? NotSettled(Inference inference) => inference.IsSettled ? null : new Warning(
        WarningCodes.NotSettled,
        $"The computation did not settle: about {100 * inference.Error:F0} % of the probability may be misplaced, "
        + "so the order of close candidates is uncertain. --exhaustive computes for longer.");

    /// <summary>
    /// The problem's candidates, and the nodes that a test or a given chance of missed cases makes into such.
    /// </summary>
    private static int[] Candidates(SourceProblem problem, Scene scene) => [.. problem.Candidates.Union(
        scene.Graph.Nodes.Where((_, node) => !scene.Leeway.InfersMissed
            || scene.Evidence[node].Listing != Listing.Healthy)).Order()];

    private static double[] Spread(Scene scene, int[] candidates, double[] values, double outside) =>
        [.. candidates.Select(node => Array.BinarySearch(scene.Graph.Nodes, node) is int local and >= 0
            ? values[local]
            : outside)];

    private static string Text(double value) => value.ToString("G2", CultureInfo.InvariantCulture);

    private static Dictionary<string, ParameterEstimate> Parameters(SourceProblem problem, Inference inference)
    {
        (Priors priors, Horizon horizon) = (inference.Scene.Priors, inference.Scene.Horizon);
        bool isContinuous = problem.Options.Parameters.IsContinuous;
        Dictionary<string, ParameterEstimate> parameters = [];
        for (int axis = 0; axis < Priors.Count; axis++)
        {
            if (axis == Priors.Background)
            {
                double unit = isContinuous ? horizon.Grid.Length : 1;
                parameters[isContinuous ? PatientZero.Parameters.DurationName : PatientZero.Parameters.StepsName] =
                    Axis.Summarise(
                        inference.Starts.Select((weight, start) => ((horizon.Steps - start) * unit, weight)));
            }

            if (priors.Names[axis] is string name)
                parameters[name] = priors.Axes[axis].Estimate(inference.Marginals[axis]);
        }

        return parameters;
    }

    private static Warning? PoorFit(Scene scene, SampledHistory[] histories, string? byRivals)
    {
        (double strays, double cases) = (0, 0);
        foreach (SampledHistory history in scene.Leeway.InfersBackground ? histories : [])
        {
            bool[] descends = new bool[scene.Count];
            foreach (int node in Enumerable.Range(0, scene.Count).OrderBy(node => history.Courses[node].Infected))
            {
                int infector = history.Infectors[node];
                descends[node] = infector == SampledHistory.IsSource || (infector >= 0 && descends[infector]);
                if (infector == SampledHistory.NotInfected) break;
                strays += descends[node] ? 0 : 1;
                cases++;
            }
        }

        // One early gap in the records cuts off most of a small outbreak, so it takes several strays to say much.
        bool isScattered = strays > MostFromOutside * cases && histories.Average(Gaps.FromOutside) >= 2.5;
        string? misfit = isScattered
            ? $"it traces about {100 * strays / cases:F0} % of the cases to outside causes, and not to the source"
            : byRivals;
        return misfit is null ? null : new Warning(
            WarningCodes.PoorFit,
            $"The model fits badly: {misfit}. The probabilities may mislead. Check the parameters and the network, "
            + "and consider --weights, --missed or --unlisted unknown.");
    }

    private static Warning? Background(
        Scene scene, SampledHistory[] histories, Dictionary<string, ParameterEstimate> parameters)
    {
        if (!scene.Leeway.InfersBackground) return null;
        int withStrays = histories.Count(history => Gaps.FromOutside(history) > 0);
        if (scene.Leeway.DoubtsRecords && withStrays < Ranker.CredibleLevel * histories.Length) return null;
        return new Warning(
            WarningCodes.Background,
            $"No single source {(scene.Leeway.DoubtsRecords ? "is likely to" : "can")} reach all cases along the "
            + "network in the time and order given. The rest are put down to infection from outside, "
            + "at an inferred background chance of "
            + $"{Text(parameters[ContagionModel.BackgroundName].Mean)} per node and step.");
    }

    private static Warning? Uninformative(SourceProblem problem, double[] probabilities)
    {
        double effective =
            Math.Exp(-probabilities.Where(chance => chance > 0).Sum(chance => chance * Math.Log(chance)));
        if (problem.Snapshot.Cases.Count < 2 || effective <= NearChance * problem.Candidates.Count) return null;
        return probabilities.Max() > NearChance ? null : new Warning(
            WarningCodes.NearChance,
            "The snapshot says little about the source, and the ranking is near chance. "
            + "Onsets, an earlier snapshot, or telling infectious from recovered cases would help.");
    }

    private static IEnumerable<string> Notes(SourceProblem problem, Inference inference, Reconstruction? reconstruction)
    {
        (Scene scene, Horizon horizon) = (inference.Scene, inference.Scene.Horizon);
        string step = $"One step is {horizon.Describe(horizon.Grid.Length)}"
            + (horizon.AreDates ? "" : $" in the {(problem.Network.IsTimed ? "contacts'" : "onsets'")} unit");
        double tolerance = OnsetEvidence.Tolerance(problem.Options, horizon, scene.Leeway);
        if (horizon.HasClock && problem.Snapshot.Onsets.Count > 0)
        {
            string onsets = tolerance == 0
                ? "onsets are taken as exact"
                : $"an onset may be off by {horizon.Describe(tolerance)}";
            yield return $"{step}, and {onsets}."
                + " Set these with --step-length and --onset-tolerance.";
        }
        else if (horizon.HasClock
            || (problem.Options.AllDelays != Delays.None && !problem.Options.Parameters.IsContinuous))
        {
            yield return $"{step}. Set it with --step-length.";
        }

        if (horizon is { HasClock: true, Gaps: 1 } && reconstruction?.Start is ParameterEstimate start)
        {
            Moment At(double time) => new(time, horizon.AreDates);
            Moment low = At(start.Distribution.Last(atom => atom.Value <= start.Low).Value);
            Moment high = At(start.Distribution.First(atom => atom.Value >= start.High).Value);
            string began = low == high ? $"at {low}" : $"between {low} and {high}, with 90 % chance";
            yield return $"The outbreak began {began}. The snapshot is taken as of {At(horizon.Grid.End)}.";
        }

        if (problem.Options.Parameters.IsContinuous) yield return $"The duration was cut into {horizon.Steps} steps.";
        if (scene.Leeway.DoubtsRecords)
            yield return "Unreported cases and unrecorded contacts are allowed for. --strict rules them out.";
        if (scene.IsTruncated)
            yield return "Nodes far from every case were taken as not reached. --exhaustive includes them all.";
        if (inference.HasEstimates) yield return "The scores of hopeless candidates are estimates.";
        string error = FormattableString.Invariant($"about {100 * inference.Error:0.#} % may be misplaced");
        if (inference.Way == Way.Beliefs)
            yield return $"The probabilities come from belief propagation, which loops bias, and {error}.";
        if (inference.Way != Way.Sampling) yield break;
        yield return FormattableString.Invariant(
            $"The probabilities come from sampled histories, and {error} (R-hat {inference.RHat:F3}). ")
            + FormattableString.Invariant($"The scores may all be off together by about {inference.LevelError:0.#}.");
    }
}
