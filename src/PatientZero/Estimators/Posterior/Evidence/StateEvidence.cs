namespace PatientZero.Estimators.Posterior;

/// <summary>The snapshot's states. A stage is taken as seen only where the model has it.</summary>
internal sealed class StateEvidence : IEvidence
{
    public void AddTo(Records records)
    {
        (Snapshot snapshot, LocateOptions options) = (records.Problem.Snapshot, records.Problem.Options);
        bool current = records.Problem.Observed == ObservationMode.Current;
        bool hasLatent = options.Model.DeclaresSameAs(ContagionModel.Seir) || options.AllDelays.Latent is { Mean: > 0 };
        int end = records.Horizon.Steps;
        double alarm = options.FalseAlarms;

        // Where no error could explain a positive test of a healthy node, the case list simply does not know of it.
        HashSet<int> overruled = alarm == 0 && options.Missed == 0 ? [.. TestEvidence.Positives(records.Problem)] : [];
        int hidden = 0;
        for (int local = 0; local < records.Nodes.Length; local++)
        {
            NodeState state = snapshot.StateOf(records.Nodes[local]);
            hidden += state == NodeState.Unobserved ? 1 : 0;
            if (state == NodeState.Unobserved) continue;
            if (state == NodeState.Susceptible && overruled.Contains(records.Nodes[local])) continue;
            Sighting seen = state switch
            {
                NodeState.Susceptible => new(end, 1 - alarm, 1, 1, 1),
                NodeState.Exposed when current && hasLatent => new(end, alarm, 1, 0, 0),
                NodeState.Infectious when current => new(end, alarm, 0, 1, 0),
                NodeState.Recovered when current => new(end, alarm, 0, 0, 1),
                _ => new(end, alarm, 1, 1, 1),
            };
            Listing listing = state == NodeState.Susceptible ? Listing.Healthy : Listing.Case;
            records.Evidence[local] = records.Evidence[local].With(seen) with { Listing = listing };
        }

        records.ObservedOutside = snapshot.Network.NodeCount - records.Nodes.Length
            - (snapshot.Unobserved.Count - hidden);
        records.LogConstant += Logs.Times(records.ObservedOutside, Math.Log(1 - alarm));
    }
}
