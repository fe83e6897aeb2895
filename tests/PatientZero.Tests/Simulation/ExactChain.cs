using PatientZero.Models;

namespace PatientZero.Tests.Simulation;

/// <summary>The exact distribution of a model on a tiny network, by walking its Markov chain. It shares no code with the simulators.</summary>
internal static class ExactChain
{
    /// <summary>The chance of each set of reached nodes, as a bit mask.</summary>
    public static Dictionary<int, double> ReachedSets(Network network, ContagionModel model, double[] chances, int steps, int source) =>
        ReachedSets(network.NodeCount, (from, to, _) => network.Weight(from, to), model, chances, steps, source);

    /// <summary>The same, where <paramref name="weight"/> gives the weight from one node to another in a step, from 0.</summary>
    public static Dictionary<int, double> ReachedSets(
        int nodes, Func<int, int, int, double> weight, ContagionModel model, double[] chances, int steps, int source)
    {
        // A state has one letter a node: the number of its compartment.
        var states = new Dictionary<string, double>
        {
            [string.Concat(Enumerable.Range(0, nodes).Select(node => (char)(node == source ? model.Source : 0)))] = 1,
        };
        for (int step = 0; step < steps; step++)
        {
            var next = new Dictionary<string, double>();
            foreach ((string state, double chance) in states)
            {
                List<(string State, double Chance)> partial = [("", chance)];
                for (int node = 0; node < state.Length; node++)
                {
                    List<(char To, double Chance)> fates = Fates((from, to) => weight(from, to, step), model, chances, state, node);
                    partial = [.. partial.SelectMany(head => fates.Select(fate => (head.State + fate.To, head.Chance * fate.Chance)))];
                }

                foreach ((string after, double share) in partial) next[after] = next.GetValueOrDefault(after) + share;
            }

            states = next;
        }

        return states
            .GroupBy(pair => pair.Key.Select((compartment, node) => model.Reached.Contains(compartment) ? 1 << node : 0).Sum())
            .ToDictionary(group => group.Key, group => group.Sum(pair => pair.Value));
    }

    private static List<(char To, double Chance)> Fates(Func<int, int, double> weight, ContagionModel model, double[] chances, string state, int node)
    {
        var fates = new List<(char To, double Chance)>();
        double stays = 1;
        foreach (Transition move in model.Transitions.Where(move => move.From == state[node]))
        {
            double tries = move.IsSpontaneous
                ? 1
                : Enumerable.Range(0, state.Length).Where(other => move.InducedBy.Contains(state[other])).Sum(other => weight(other, node));
            double fails = Math.Pow(1 - chances[move.Parameter], tries);
            fates.Add(((char)move.To, stays * (1 - fails)));
            stays *= fails;
        }

        fates.Add((state[node], stays));
        fates.RemoveAll(fate => fate.Chance == 0);
        return fates;
    }
}
