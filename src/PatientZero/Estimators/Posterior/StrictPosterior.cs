using PatientZero.Models;
using PatientZero.Simulation;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Each candidate's probability of being the source if the model is true, summed over all that is not known.
/// </summary>
internal static class StrictPosterior
{
    /// <summary>Takes the first reading of the records under which they are possible, from the strictest.</summary>
    public static Estimate Score(SourceProblem problem, Way? only = null)
    {
        Check(problem.Options);
        var horizons = new Horizons(problem, RecordTimes.Of(problem));
        Horizon horizon = horizons.Choose(Horizons.UsualSteps);
        Scene? scene = null;
        foreach (Leeway leeway in Leeways(problem, horizon))
        {
            scene = Scene.Of(problem, horizon, leeway);
            if (Solver.Solve(problem, scene, horizons, only) is Solution found) return Findings.Of(problem, found);
        }

        return Findings.Impossible(problem, scene!);
    }

    public static void Check(LocateOptions options)
    {
        if (!options.Model.HasPosterior)
        {
            throw new InputException($"The posterior is for the models sir, si and seir, not {options.Model.Name}. "
                + "Use a method that simulates, such as naive-bayes.");
        }

        ParameterSampler.Check(options.Model, options.Parameters);
        if (options.AllDelays != Delays.None) Stages.Check(options, options.AllDelays);
    }

    /// <summary>The readings to try, strictest first.</summary>
    private static IEnumerable<Leeway> Leeways(SourceProblem problem, Horizon horizon)
    {
        LocateOptions options = problem.Options;

        // With times, tests or delays no other method allows for gaps in the records, so this one must.
        bool standsAlone = problem.Network.IsTimed || options.Tests.Count > 0 || options.AllDelays != Delays.None;
        bool doubts = standsAlone && !options.Strict, infersBackground = options.Background is null;
        var doubted = new Leeway(
            LooseOnsets: true, infersBackground, InfersMissed: options.Missed == 0, DoubtsRecords: true,
            LateOnsets: true);
        bool isStated =
            options.Parameters[options.Parameters.IsContinuous ? Parameters.InfectionRateName : "p"] is not null
            && horizon.FirstStart == horizon.LastStart;
        if (!doubts || (isStated && Gaps.SeemAbsent(problem, Scene.Of(problem, horizon, doubted))))
        {
            bool onGrid = problem.Snapshot.Onsets.Values.Select(horizon.Grid.Position)
                .All(position => Math.Abs(position - Math.Round(position)) < 1e-6);
            bool hasOnsets = horizon.HasClock && problem.Snapshot.Onsets.Count > 0 && options.OnsetTolerance is null;
            bool mayBeExact = (onGrid && !options.Parameters.IsContinuous) || options.AllDelays.Onset is not null;
            if (hasOnsets && mayBeExact) yield return new Leeway();
            if (!doubts || !hasOnsets || !mayBeExact) yield return new Leeway(LooseOnsets: true);
        }

        if (doubts) yield return doubted;
        else if (infersBackground) yield return new Leeway(LooseOnsets: true, InfersBackground: true);
    }
}
