using PatientZero.Reports.Charts;
using PatientZero.Reports.Pages;

namespace PatientZero.Reports.Investigation;

/// <summary>How it most likely spread: the main branches as a tree from left to right.</summary>
internal sealed class SpreadSection(Finding finding, IReadOnlyList<Transmission> spread)
{
    private const int MostDrawn = 26;
    private const int MostBranches = 6;
    private const int MostGenerations = 5;
    private const int LongestLabel = 20;
    private const int RowHeight = 30;
    private const int Top = 52;

    private readonly ILookup<string, string> _infected = spread.ToLookup(link => link.From, link => link.To);
    private readonly Dictionary<string, int> _branchSizes = BranchSizes(finding, spread);
    private readonly List<Html> _lines = [], _marks = [];
    private int _rows, _columnWidth;

    public Html Render()
    {
        Html heading = Html.Of($"<h2>How it most likely spread</h2>");
        if (spread.Count == 0) return Html.Of($"{heading}<p>No other case can be reached from {Words.Nodes(finding.Origins)}.</p>");
        int stranded = finding.Snapshot.Cases.Count - finding.Origins.Sum(origin => _branchSizes[origin]);
        string[] first = [.. finding.Origins.SelectMany(origin => _infected[origin]).OrderByDescending(node => _branchSizes[node])];
        return Html.Of($"""
            {heading}
            <p>If it began with {Words.Nodes(finding.Origins)}, {(finding.Result.Reconstruction is null ? "the most direct" : "a typical")} history runs through {Words.Nodes(first, most: 5)},
            and takes {Words.Count(spread[^1].Generation, "generation")} in all.
            {(stranded > 0 ? $"No chain of contacts leads from there to {Words.Count(stranded, "case")}." : "")}
            {(finding.Snapshot.Network.IsTimed && finding.Result.Reconstruction is null ? "It takes no account of when the contacts were." : "")}
            Many other histories fit too: take no single link as established.</p>
            <figure class="tree"><div class="scroll">{Tree()}</div>
            <figcaption>The largest branches. A number with + counts the further cases that descend from a node and are not drawn.{(
                finding.Snapshot.Unobserved.Count > 0 ? " Hollow nodes were not observed." : "")}</figcaption></figure>
            """);
    }

    /// <summary>The number of cases at and below each node.</summary>
    private static Dictionary<string, int> BranchSizes(Finding finding, IReadOnlyList<Transmission> spread)
    {
        Dictionary<string, int> sizes = finding.Origins.Concat(spread.Select(link => link.To))
            .ToDictionary(name => name, name => finding.Snapshot.IsCase(finding.NodeOf(name)) ? 1 : 0);
        foreach (Transmission link in spread.Reverse()) sizes[link.From] += sizes[link.To];
        return sizes;
    }

    private int Left(int generation) => (_columnWidth / 2) + (generation * _columnWidth);

    private Html Tree()
    {
        // No branch is larger than its stem, and the sort is stable, so each node comes after its infector.
        var drawn = new List<Transmission>();
        foreach (Transmission link in spread.Where(link => link.Generation <= MostGenerations).OrderByDescending(link => _branchSizes[link.To]))
        {
            bool attached = link.Generation == 1 || drawn.Any(other => other.To == link.From);
            if (drawn.Count < MostDrawn && attached && drawn.Count(other => other.From == link.From) < MostBranches) drawn.Add(link);
        }

        HashSet<string> shown = [.. drawn.Select(link => link.To)];
        _columnWidth = 48 + (8 * Math.Clamp(shown.Concat(finding.Origins).Max(name => name.Length), 8, LongestLabel));
        foreach (string origin in finding.Origins.Take(MostDrawn)) Draw(origin, 0, shown);

        int generations = drawn.Max(link => link.Generation), width = (generations + 1) * _columnWidth, height = Top + (_rows * RowHeight);
        IEnumerable<Html> headings = Enumerable.Range(0, generations + 1).Select(generation => Html.Of($"""
            <text class="heading" x="{Left(generation)}" y="14">{(generation == 0 ? "Start" : $"Generation {generation}")}</text>
            """));
        return Html.Of($"""
            <svg width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="The likely tree of transmissions">{headings}{_lines}{_marks}</svg>
            """);
    }

    /// <summary>Draws a node level with the middle of its branch, and returns its height.</summary>
    private double Draw(string name, int generation, HashSet<string> shown)
    {
        string[] next = [.. _infected[name].Where(shown.Contains).OrderByDescending(node => _branchSizes[node])];
        double[] heights = [.. next.Select(node => Draw(node, generation + 1, shown))];
        double x = Left(generation), y = next.Length == 0 ? Top + (RowHeight * _rows++) : (heights[0] + heights[^1]) / 2;
        _lines.AddRange(heights.Select(to => Html.Of($"<path d=\"M{x} {y:0.#}h{_columnWidth / 2}V{to:0.#}h{_columnWidth / 2}\"/>")));

        int further = _infected[name].Except(next).Sum(node => _branchSizes[node]);
        string colour = generation == 0 ? Palette.Heat(1) : Palette.Blue;
        _marks.Add(Html.Of($"""
            <g><title>{Words.Shorten(name)}: {finding.Seen(finding.NodeOf(name))}</title>
            <circle cx="{x}" cy="{y:0.#}" r="5" stroke="{colour}" fill="{(finding.Snapshot.IsCase(finding.NodeOf(name)) ? colour : "#fff")}"/>
            <text x="{x}" y="{y - 9:0.#}">{Words.Shorten(name, LongestLabel)}<tspan class="further">{(further > 0 ? $" +{further:N0}" : "")}</tspan></text></g>
            """));
        return y;
    }
}
