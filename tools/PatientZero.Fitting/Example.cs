using PatientZero.Estimators.Fitted;
using PatientZero.Worlds;

namespace PatientZero.Fitting;

/// <summary>One simulated snapshot, with the truth that the network should learn to tell.</summary>
/// <param name="Input">What the network sees.</param>
/// <param name="IsStrict">Whether the strict model is true.</param>
/// <param name="Source">The source's row, if it has one.</param>
/// <param name="IsRemote">Whether it is an unobserved node without a row; null if there are no such nodes.</param>
/// <param name="Lateness">For each case, the log of its place in the order of infection, about centred.</param>
/// <param name="WrongOnsets">For each case with an onset that the network sees, whether it is wildly wrong.</param>
/// <param name="Origins">The share of the cases with each <see cref="Origin"/>.</param>
/// <param name="Paces">The values of <see cref="Pace.Encoded"/>.</param>
internal sealed record Example(
    Description Input, bool IsStrict, int? Source, bool? IsRemote, double?[] Lateness, bool?[] WrongOnsets,
    double[] Origins, double[] Paces)
{
    public bool IsUnlisted => Source is null && IsRemote != true;

    public static Example Of(World world, TrueCourse course, FieldRecords records, Told told, Pace pace)
    {
        Snapshot snapshot = records.Snapshot;
        Vicinity around = Vicinity.Of(snapshot, told.Missed > 0);
        Dictionary<int, Episode> infections = course.Infections.ToDictionary(infection => infection.Node);
        double[] times =
            [.. snapshot.Cases.Where(infections.ContainsKey).Select(node => infections[node].Time).Order()];
        Dictionary<double, double> places = times.Index().GroupBy(pair => pair.Item, pair => pair.Index + 0.5)
            .ToDictionary(group => group.Key, group => group.Average(place => Math.Log(place / times.Length) + 1));

        double[] origins = new double[WholeOutput.OriginCount];
        foreach (int node in snapshot.Cases)
            origins[(int)OriginOf(infections.GetValueOrDefault(node), course, snapshot)] += 1.0 / around.Cases;
        int row = Array.IndexOf(around.Nodes, course.Source);
        bool hasRemote =
            around.Nodes.Count(node => snapshot.StateOf(node) == NodeState.Unobserved) < snapshot.Unobserved.Count;
        Description input = Description.Of(around, told);
        return new Example(
            input,
            world.IsStrict,
            row >= 0 ? row : null,
            hasRemote ? row < 0 && snapshot.StateOf(course.Source) == NodeState.Unobserved : null,
            [.. snapshot.Cases.Select(node =>
                infections.TryGetValue(node, out Episode? own) ? places[own.Time] : (double?)null)],
            [.. snapshot.Cases.Select(node =>
                snapshot.Onsets.ContainsKey(node) ? records.WrongOnsets.Contains(node) : (bool?)null)],
            origins,
            pace.Encoded(input.MeanWeight));
    }

    private static Origin OriginOf(Episode? infection, TrueCourse course, Snapshot snapshot) =>
        infection?.Node == course.Source ? Origin.OnRecord
        : infection?.Infector is not int infector ? Origin.Outside
        : snapshot.StateOf(infector) == NodeState.Susceptible ? Origin.UnreportedCase
        : snapshot.Network.Weight(infector, infection.Node) > 0 ? Origin.OnRecord : Origin.UnrecordedContact;
}
