using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>Contacts that follow a log.</summary>
internal sealed class TimedGraph(CaseGraph.Layout layout) : CaseGraph(layout)
{
    private Meeting[][]? _meetings;

    public override ReadOnlySpan<Meeting> In(int step) => (_meetings ??= MeetingsByStep())[step];

    public override double HealthyWeight(int node, int step) => HealthyWeights[(node * Steps) + step];

    public override double InWeight(int arc, int step)
    {
        foreach (ref readonly Encounter met in EncountersOn(arc))
        {
            if (met.Step == step) return met.In;
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Survey(int node, Course[] courses, int from, Surroundings into)
    {
        Span<double> pressure = into.Pressure, exposure = into.Exposure;
        ReadOnlySpan<Encounter> encounters = EncountersOf(node);
        Span<Successor> successors = into.Reset(encounters.Length);
        HealthyWeights.AsSpan(node * Steps, Steps).CopyTo(exposure);
        int count = 0;
        foreach (ref readonly Encounter met in encounters)
        {
            // These conditions follow no pattern, so masks are much faster than branches.
            Course other = courses[met.Other];
            pressure[met.Step] += Masked(met.In, other.IsInfectiousIn(met.Step));
            exposure[met.Step] += Masked(met.Out, met.Step + 1 < other.Infected);
            if (met.Step + 1 != other.Infected || met.Out == 0 || met.Step < from) continue;
            successors[count] = new Successor(met.Other, met.Step, met.Out);
            count++;
        }

        into.SuccessorCount = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double FailedTries(int node, Course[] courses)
    {
        Course own = courses[node];
        if (own.Infectious >= Steps) return 0;
        double total = 0;
        for (int step = own.Infectious; step < Math.Min(own.Recovered, Steps); step++)
            total += HealthyWeight(node, step);
        foreach (ref readonly Encounter met in EncountersOf(node))
            total += Masked(met.Out, own.IsInfectiousIn(met.Step) & (met.Step + 1 < courses[met.Other].Infected));
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Masked(double value, bool keep) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & -(keep ? 1L : 0L));

    private Meeting[][] MeetingsByStep()
    {
        ILookup<int, Meeting> byStep = AllMeetings().ToLookup(met => met.Step, met => met.Meeting);
        return [.. Enumerable.Range(0, Steps).Select(step => byStep[step].ToArray())];
    }
}
