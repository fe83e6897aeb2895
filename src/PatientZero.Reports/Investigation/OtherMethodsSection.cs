using PatientZero.Estimators.Rivals;
using PatientZero.Numerics;
using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation;

/// <summary>Which nodes the other methods pick. Those that would take long on this outbreak are named and left out.</summary>
internal static class OtherMethodsSection
{
    private const double MostWork = 1e9;
    private const int Runs = 1000;

    private enum Cost
    {
        /// <summary>A few passes over the outbreak.</summary>
        Linear,

        /// <summary>A search of the outbreak from each candidate.</summary>
        Searches,

        /// <summary>The same, with every shortest path counted.</summary>
        PathCounts,

        /// <summary>A contagion from each candidate, which may cover the network.</summary>
        Contagions,
    }

    private static readonly (string Name, string Idea, Cost Cost)[] Methods =
    [
        ("naive-bayes", "simulations match node by node", Cost.Contagions),
        ("avg-top-k", "the best simulations match", Cost.Contagions),
        ("dmp", "computed chances match node by node", Cost.Contagions),
        ("observers", "onsets fit the distances", Cost.Searches),
        ("jordan", "nearest to the farthest case", Cost.Searches),
        ("closeness", "nearest to the cases on average", Cost.Searches),
        ("rumor", "most possible orders of infection", Cost.Searches),
        ("betweenness", "on most paths between cases", Cost.PathCounts),
        ("netsleuth", "deepest inside the outbreak", Cost.Linear),
        ("eigenvector", "best connected to well-connected cases", Cost.Linear),
        ("degree", "most contacts among the cases", Cost.Linear),
    ];

    public static Html Render(Finding finding, LocateOptions options, Execution execution)
    {
        Snapshot snapshot = finding.Snapshot;
        double candidates = finding.Result.Ranking.Count, arcs = Subgraph.Of(snapshot).Outgoing.Targets.Length;
        var methods = Methods.Where(method => method.Name != finding.Result.Method && (method.Name != "observers" || snapshot.Onsets.Count > 1))
            .ToLookup(method => MostWork >= method.Cost switch
            {
                Cost.Searches => candidates * (candidates + arcs),
                Cost.PathCounts => 4 * candidates * (candidates + arcs),
                Cost.Contagions => candidates * snapshot.Network.EdgeCount * 200,
                _ => 0,
            });

        LocateOptions single = options with { Sources = 1, Calibrate = false, Exhaustive = false, Runs = Runs, Threads = execution.Threads };
        Html[][] rows = [.. methods[true].Select(method => Row(finding, method.Name, method.Idea, single, execution.Cancellation))];
        string skipped = string.Join(", ", methods[false].Select(method => method.Name));
        return Html.Of($"""
            <h2>What other methods pick</h2>
            <p>{(finding.HasSeveralSources ? "Each of these looks for a single source." : "")} Most of these use less of the evidence, and none says how sure it is.
            Agreement is reassuring, but they all read the same data.</p>
            <div class="others">{Html.Table(["Method", "Its first choice", $"Its rank for {Words.Shorten(finding.Origins[0], 24)}"], rows, firstNumber: 2)}</div>
            {(skipped.Length == 0 ? Html.Empty : Html.Of($"<p class=\"muted\">Too slow to add for an outbreak of this size: {skipped}.</p>"))}
            """);
    }

    private static Html[] Row(Finding finding, string name, string idea, LocateOptions options, CancellationToken cancellation)
    {
        Html method = Html.Of($"{name} <small>{idea}</small>");
        try
        {
            IReadOnlyList<RankedSource> ranking =
                SourceLocator.Locate(finding.Snapshot, options with { Method = SourceEstimators.Named(name) }, null, cancellation).Ranking;
            int rank = ranking.First(row => row.Node == finding.Origins[0]).Rank;
            return
            [
                method,
                Words.Nodes([.. ranking.TakeWhile(row => row.Rank == 1).Select(row => row.Node)], most: 3),
                Html.Of($"{(ranking.Count(row => row.Rank == rank) > 1 ? "joint " : "")}{rank:N0}"),
            ];
        }
        catch (InputException refusal) when (!refusal.IsMemoryShortage)
        {
            return [method, Html.Of($"<span class=\"muted\">{PlainWords.WithoutFlags(refusal.Message)}</span>"), Html.Empty];
        }
    }
}
