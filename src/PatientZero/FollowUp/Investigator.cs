using PatientZero.FollowUp;

namespace PatientZero;

/// <summary>What follows from a located source: what to find out next, and how it spread.</summary>
public static class Investigator
{
    private const double Negligible = 1e-4;

    /// <summary>
    /// The leading candidates whose onset or state is not known, likeliest first. Only differences between onsets count,
    /// so they are meant to be asked together. The list is empty where the result has no probabilities, or nothing is
    /// left to ask.
    /// </summary>
    /// <param name="snapshot">The snapshot that was located.</param>
    /// <param name="result">What <see cref="SourceLocator.Locate"/> made of it.</param>
    /// <param name="count">The most questions to give.</param>
    /// <exception cref="InputException">The result names a node that the snapshot's network does not have.</exception>
    public static IReadOnlyList<Question> NextQuestions(Snapshot snapshot, LocateResult result, int count = 5)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        ArgumentNullException.ThrowIfNull(result);
        if (result.Ranking.Count(row => row.Probability > Negligible) < 2) return [];
        bool IsOpen(int node) => snapshot.StateOf(node) != NodeState.Susceptible && !snapshot.Onsets.ContainsKey(node);
        IEnumerable<int> nodes =
            result.Ranking.Where(row => row.Probability > 0).Select(row => NodeOf(snapshot, row.Node)).Where(IsOpen);
        return [.. nodes.Take(count).Select(node =>
            new Question(snapshot.Network.NameOf(node), snapshot.IsCase(node) ? QuestionKind.Onset : QuestionKind.State))];
    }

    /// <summary>
    /// A likely tree of transmissions from the best candidate, or from the best set of sources, earlier generations first.
    /// It is the most typical of the result's sampled histories. Without any, it follows short, heavy paths and the order
    /// of the onsets. Cases that no path leads to are left out.
    /// </summary>
    /// <param name="snapshot">The snapshot that was located.</param>
    /// <param name="result">What <see cref="SourceLocator.Locate"/> made of it.</param>
    /// <exception cref="InputException">The result names a node that the snapshot's network does not have.</exception>
    public static IReadOnlyList<Transmission> LikelySpread(Snapshot snapshot, LocateResult result)
    {
        ArgumentNullException.ThrowIfNull(snapshot);
        ArgumentNullException.ThrowIfNull(result);
        int[] sources = [.. (result.Sources ?? [result.Ranking[0].Node]).Select(name => NodeOf(snapshot, name))];
        IReadOnlyList<Transmission>? typical =
            sources is [int only] && result.Reconstruction is { } past ? TypicalHistory.From(only, snapshot, past.Samples) : null;
        return typical ?? new SpreadTree(snapshot, sources).Grow();
    }

    private static int NodeOf(Snapshot snapshot, string name) => snapshot.Network.TryFind(name, out int node)
        ? node
        : throw new InputException($"The result names '{name}', which is not in the snapshot's network.");
}

/// <summary>What to find out about a node.</summary>
public enum QuestionKind
{
    /// <summary>When this case was reached.</summary>
    Onset,

    /// <summary>Whether this unobserved node was reached, and if so when.</summary>
    State,
}

/// <summary>Something worth finding out.</summary>
/// <param name="Node">The node's name.</param>
/// <param name="Ask">What to find out about it.</param>
public sealed record Question(string Node, QuestionKind Ask);

/// <summary>One link in a tree of transmissions.</summary>
/// <param name="From">The node that passed it on.</param>
/// <param name="To">The node that was reached.</param>
/// <param name="Generation">The number of links from the source to <paramref name="To"/>.</param>
public sealed record Transmission(string From, string To, int Generation);
