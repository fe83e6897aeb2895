using PatientZero.Networks;

namespace PatientZero.Estimators.Simulated;

/// <summary>How long an outbreak may have lasted, where the user does not say.</summary>
internal static class StepsPrior
{
    /// <summary>
    /// Uniform from the cases' radius r to 2r + 2, or to 3r + 2 where a case waits before it is infectious. Stated
    /// delays add their own time to each of r + 1 generations.
    /// </summary>
    public static ParameterValue For(Snapshot snapshot, LocateOptions options)
    {
        (ContagionModel model, Delays delays) = (options.Model, options.AllDelays);
        double generation = ((delays.Latent?.Mean ?? 0) + (delays.Infectious?.Mean ?? 0)) / (options.StepLength ?? 1);
        int radius = Math.Max(1, (Diameter(snapshot) + 1) / 2);
        bool waits = model.Transitions.Any(move => move.From == 0 && !move.IsSpontaneous && !model.Infectious.Contains(move.To));
        double most = ((waits ? 3 : 2) * radius) + 2 + Math.Ceiling((radius + 1) * generation);
        return ParameterValue.Between(Math.Min(radius, Parameters.MostSteps), Math.Min(most, Parameters.MostSteps));
    }

    /// <summary>The longest path between cases that a double sweep finds, through nodes not known to be healthy.</summary>
    private static int Diameter(Snapshot snapshot)
    {
        var search = new BreadthFirst(snapshot.Network.Outgoing);
        int FarthestCase(int origin) =>
            search.From([origin], allows: node => snapshot.StateOf(node) != NodeState.Susceptible).Visited.Last(snapshot.IsCase);

        var seen = new HashSet<int>();
        int longest = 0;
        foreach (int origin in snapshot.Cases)
        {
            if (seen.Contains(origin)) continue;
            int far = FarthestCase(origin);
            longest = Math.Max(longest, search.DistanceTo(far));
            seen.UnionWith(search.Visited);
            longest = Math.Max(longest, search.DistanceTo(FarthestCase(far)));
        }

        return longest;
    }
}
