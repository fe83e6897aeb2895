namespace PatientZero.Estimators.Posterior;

/// <summary>What sampled histories say of unreported cases and unrecorded contacts.</summary>
internal static class Gaps
{
    /// <summary>Whether most histories of a short run that allows for gaps do without any.</summary>
    public static bool SeemAbsent(SourceProblem problem, Scene scene)
    {
        var windows = Windows.Of(scene);
        var sum = new SampledSum(scene, windows, Reach.Of(scene, windows), problem.Options, problem.Execution);
        return ShareWithout(scene, Reconstructor.Trace(scene, sum.Glance(), problem.Options)) >= 0.5;
    }

    /// <summary>How many histories need no gap, and how many of the listed cases' infections do.</summary>
    public static Basis Review(Snapshot snapshot, Scene scene, SampledHistory[] histories)
    {
        int[] cases = [.. Enumerable.Range(0, scene.Count).Where(node => scene.Evidence[node].Listing == Listing.Case)];
        double Share(Func<int, bool> isCause) => histories
            .Select(history => (double)cases.Count(node => isCause(history.Infectors[node])))
            .DefaultIfEmpty().Average() / snapshot.Cases.Count;
        double byUnlisted = Share(cause => cause >= 0 && scene.Evidence[cause].Listing == Listing.Healthy);
        var records = new RecordsReview(byUnlisted, Share(cause => cause == SampledHistory.FromOutside), 0, [], []);
        return new Basis(ShareWithout(scene, histories), 0, records);
    }

    public static int FromOutside(SampledHistory history) =>
        history.Infectors.AsSpan().Count(SampledHistory.FromOutside);

    private static double ShareWithout(Scene scene, SampledHistory[] histories)
    {
        bool HasGap(SampledHistory history) => (scene.Leeway.InfersBackground && FromOutside(history) > 0)
            || Enumerable.Range(0, scene.Count)
                .Any(node => scene.IsUnreported(node) && history.Infectors[node] != SampledHistory.NotInfected);
        return histories.Select(history => HasGap(history) ? 0.0 : 1).DefaultIfEmpty(1).Average();
    }
}
