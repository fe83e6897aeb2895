using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>Contacts that are the same in every step.</summary>
internal sealed class StaticGraph(CaseGraph.Layout layout) : CaseGraph(layout)
{
    private Meeting[]? _meetings;

    public override ReadOnlySpan<Meeting> In(int step) => _meetings ??= [.. AllMeetings().Select(met => met.Meeting)];

    public override double HealthyWeight(int node, int step) => HealthyWeights[node];

    public override double InWeight(int arc, int step) => Encounters[arc].In;

    /// <summary>Marks where each neighbour's effect begins and ends, and then adds up: O(degree + steps).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Survey(int node, Course[] courses, int from, Surroundings into)
    {
        int steps = Steps, count = 0;
        Span<double> pressure = into.Pressure, exposure = into.Exposure;
        ReadOnlySpan<Encounter> encounters = EncountersOf(node);
        Span<Successor> successors = into.Reset(encounters.Length);
        double spared = HealthyWeights[node];
        foreach (ref readonly Encounter met in encounters)
        {
            Course other = courses[met.Other];
            pressure[other.Infectious] += met.In;
            pressure[other.Recovered] -= met.In;
            if (other.Infected <= from) continue;
            spared += met.Out;
            exposure[other.Infected - 1] += met.Out;
            if (other.Infected > steps || met.Out == 0) continue;
            successors[count] = new Successor(met.Other, other.Infected - 1, met.Out);
            count++;
        }

        into.SuccessorCount = count;
        double pressing = 0;
        for (int step = from; step < steps; step++)
        {
            pressing += pressure[step];
            spared -= exposure[step];
            pressure[step] = pressing;
            exposure[step] = spared;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double FailedTries(int node, Course[] courses)
    {
        int first = courses[node].Infectious, end = Math.Min(courses[node].Recovered, Steps);
        if (end <= first) return 0;
        double total = HealthyWeights[node] * (end - first);
        foreach (ref readonly Encounter met in EncountersOf(node))
            total += met.Out * Math.Max(0, Math.Min(end, courses[met.Other].Infected - 1) - first);
        return total;
    }
}
