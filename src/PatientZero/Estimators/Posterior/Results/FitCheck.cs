using PatientZero.Models;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Tests the model against rivals that differ from it in one way. The mean over the posterior's histories of
/// P(history | rival) / P(history | model) is the likelihood ratio of the records. If the model is true, its
/// expectation is at most 1 however few the histories are, so by Markov's inequality it is seldom large.
/// </summary>
internal static class FitCheck
{
    /// <summary>
    /// The mean ratio over the rivals that counts as a misfit. True models reach it about once in a hundred.
    /// </summary>
    private const double Decisive = 10;

    /// <summary>What the records show that the model does not expect, or null.</summary>
    public static string? Misfit(Solution solution, IReadOnlyList<SampledHistory> histories)
    {
        (string Finding, double Log)[] ratios = solution.Inference.Rivals ?? [.. ByHistories(solution, histories)];
        bool fits = ratios.Length == 0
            || !(Logs.Sum(ratios.Select(ratio => ratio.Log)) - Math.Log(ratios.Length) >= Math.Log(Decisive));
        return fits ? null : ratios.MaxBy(ratio => ratio.Log).Finding;
    }

    /// <summary>Settings that differ in one way, each with what it would mean if it fitted better.</summary>
    public static IEnumerable<(string Finding, Setting Setting)> RivalsOf(Setting setting)
    {
        foreach (double factor in (double[])[1 / 2.0, 2])
        {
            InfectionLaw infection = InfectionLaw.Of(setting.Infection.Hazard * factor, tabled: 32);
            yield return ($"contacts transmit {(factor > 1 ? "more" : "less")} often than it says",
                setting with { Infection = infection });
            if (!setting.Infectious.IsGeometric) continue;
            var infectious = StepLaw.Geometric(1 - Math.Pow(1 - setting.Infectious.TailChance, factor * factor));
            yield return ($"cases recover {(factor > 1 ? "sooner" : "later")} than it says",
                setting with { Infectious = infectious });
        }
    }

    private static IEnumerable<(string Finding, double Log)> ByHistories(
        Solution solution, IReadOnlyList<SampledHistory> histories)
    {
        (_, Scene scene, IReadOnlyList<Draw> draws) = solution;
        var history = new History(scene);
        var counts = new Counts(scene);
        var scratch = new Surroundings(scene.Steps);
        for (int index = 0; index < draws.Count; index += 1 + (draws.Count / 64))
        {
            history.Load(draws[index], scratch);
            counts.Take(history);
            Setting setting = history.Setting;
            double LogOf(Setting rival) => counts.LogSpread(rival)
                + (rival.Infectious.IsGeometric ? counts.LogLikelihood(Priors.Recovery, rival) : 0);
            double own = LogOf(setting);
            foreach ((string finding, Setting rival) in RivalsOf(setting)) yield return (finding, LogOf(rival) - own);

            // A tenth of the cases come from outside.
            double strays =
                Math.Min(0.1 * counts.Pressures.Count / Math.Max(counts.NonEvents(Priors.Background), 1), 0.5);
            Setting leaky = setting with { Background = Math.Max(setting.Background, strays) };
            yield return ("some cases are hard to trace to any contact on record", LogOf(leaky) - own);
            if (double.IsFinite(setting.Infection.Hazard))
                yield return ("some cases infect far more than others", LogUnequal(history, histories[index]));
        }
    }

    /// <summary>
    /// The log ratio for a rival in which a fifth of the cases transmit at three times the rate, and the rest at half.
    /// </summary>
    private static double LogUnequal(History history, SampledHistory tree)
    {
        (CaseGraph graph, InfectionLaw usual) = (history.Scene.Graph, history.Setting.Infection);
        (InfectionLaw weak, InfectionLaw strong) =
            (InfectionLaw.Of(usual.Hazard / 2, 32), InfectionLaw.Of(usual.Hazard * 3, 32));
        var logs = new (double Weak, double Strong)[graph.Count];
        for (int node = 0; node < graph.Count; node++)
        {
            double failed = graph.FailedTries(node, history.Courses);
            logs[node].Weak += Logs.Times(failed, usual.Hazard - weak.Hazard);
            logs[node].Strong += Logs.Times(failed, usual.Hazard - strong.Hazard);
            int infector = tree.Infectors[node];
            if (infector < 0) continue;
            double weight = graph.InWeight(graph.Arcs.Find(node, infector), history.Courses[node].Infected - 1);
            logs[infector].Weak += Math.Log((1 - weak.Escape(weight)) / (1 - usual.Escape(weight)));
            logs[infector].Strong += Math.Log((1 - strong.Escape(weight)) / (1 - usual.Escape(weight)));
        }

        return logs.Sum(log => Logs.Add(Math.Log(0.8) + log.Weak, Math.Log(0.2) + log.Strong));
    }
}
