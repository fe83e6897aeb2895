namespace PatientZero.Estimators.Posterior;

/// <summary>
/// Dated tests, with independent errors. One in step k sees the stage at time k. It should be positive while the node
/// is infectious, and may be either while it is latent. If the states mean "ever", so does a test.
/// </summary>
internal sealed class TestEvidence : IEvidence
{
    public static IEnumerable<int> Positives(SourceProblem problem) =>
        problem.Options.Tests.Where(test => test.Positive).Select(test => NodeOf(problem, test));

    public void AddTo(Records records)
    {
        LocateOptions options = records.Problem.Options;
        bool ever = options.Observed == ObservationMode.Ever;
        foreach (TestResult test in options.Tests)
        {
            int node = NodeOf(records.Problem, test), local = Array.BinarySearch(records.Nodes, node);
            double time = Math.Floor(records.Horizon.Grid.Position(test.Time.Value));
            if (time > records.Horizon.Steps)
            {
                Moment end = new(records.Horizon.Grid.End, records.Horizon.AreDates);
                throw new InputException(
                    $"The test of '{test.Node}' at {test.Time} comes after the snapshot, at {end}. "
                    + "Give a later --as-of, or leave the test out.");
            }

            double clear = test.Positive ? options.FalseAlarms : 1 - options.FalseAlarms;
            double ill = test.Positive ? 1 - options.Missed : options.Missed;
            var seen = new Sighting((int)time, clear, ever ? ill : (clear + ill) / 2, ill, ever ? ill : clear);
            if (local < 0 || time < 0) records.LogConstant += Math.Log(clear);
            else records.Evidence[local] = records.Evidence[local].With(seen);
        }
    }

    private static int NodeOf(SourceProblem problem, TestResult test) =>
        problem.Network.TryFind(test.Node, out int node)
        ? node
        : throw new InputException($"The tested node '{test.Node}' is neither in the network nor a case.");
}
