using PatientZero.Models;

namespace PatientZero.Tests.Simulation;

/// <summary>The exact distribution of an outbreak from node 0 whose stages last by any law, by listing every history.</summary>
internal static class ExactStages
{
    /// <summary>The chance of each set of reached nodes, as a bit mask.</summary>
    public static Dictionary<int, double> ReachedSets(
        int nodes, Func<int, int, int, bool> meet, double p, double background, StepLaw latent, StepLaw infectious, int steps)
    {
        var sets = new Dictionary<int, double>();

        // A reached node is infectious in the steps First..End. Periods that outlast the outbreak are one case.
        IEnumerable<((int First, int End) Period, double Chance)> Periods(int reached, StepLaw waiting) =>
            from wait in Enumerable.Range(0, steps - reached + 1)
            let first = reached + wait
            from lasts in Enumerable.Range(0, steps - first + 1)
            select ((first, first + lasts),
                (first == steps ? waiting.AtLeast(wait) : waiting.Chance(wait))
                * (first + lasts == steps ? infectious.AtLeast(lasts) : infectious.Chance(lasts)));

        void Walk(int step, int node, (int First, int End)?[] periods, double chance)
        {
            if (chance == 0) return;
            if (step == steps)
            {
                int set = periods.Select((period, index) => period is null ? 0 : 1 << index).Sum();
                sets[set] = sets.GetValueOrDefault(set) + chance;
                return;
            }

            (int nextStep, int nextNode) = node + 1 == nodes ? (step + 1, 0) : (step, node + 1);
            int tries = Enumerable.Range(0, nodes).Count(other => periods[other]?.First <= step && step < periods[other]?.End && meet(other, node, step));
            double spared = periods[node] is null ? Math.Pow(1 - p, tries) * (1 - background) : 1;
            Walk(nextStep, nextNode, periods, chance * spared);
            foreach (var (period, share) in spared < 1 ? Periods(step + 1, latent) : [])
                Walk(nextStep, nextNode, [.. periods[..node], period, .. periods[(node + 1)..]], chance * (1 - spared) * share);
        }

        foreach (var (period, share) in Periods(0, StepLaw.Instant)) Walk(0, 0, [period, .. new (int, int)?[nodes - 1]], share);
        return sets;
    }
}
