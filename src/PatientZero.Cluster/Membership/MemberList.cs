using System.Collections.Concurrent;

namespace PatientZero.Cluster.Membership;

/// <summary>
/// The workers that this one has heard of, and how long ago each was known to be alive. Ages need no common clock, and
/// no list is the true one, so any two can be merged and any can be lost. Thread-safe.
/// </summary>
internal sealed class MemberList(string own)
{
    /// <summary>Time enough for news of a worker to pass through another, even while that one is replaced.</summary>
    public static readonly TimeSpan Fresh = TimeSpan.FromSeconds(10);

    /// <summary>How long a silent worker is looked for, in case it is started again.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromDays(1);

    private readonly ConcurrentDictionary<string, long> _heardAt = new();

    public string Own => own;

    /// <summary>This worker and those that were heard of lately, in the order in which every worker has them.</summary>
    public string[] Live => Within(0, (long)Fresh.TotalMilliseconds);

    /// <summary>Those that have missed a few heartbeats.</summary>
    public string[] Silent => Within(3 * (long)ClusterHost.Heartbeat.TotalMilliseconds, long.MaxValue);

    /// <summary>For each worker, the milliseconds since it was known to be alive.</summary>
    public Dictionary<string, long> Ages()
    {
        long now = Environment.TickCount64;
        Dictionary<string, long> ages = _heardAt.Where(member => now - member.Value < Memory.TotalMilliseconds)
            .ToDictionary(member => member.Key, member => Math.Max(0, now - member.Value));
        ages[own] = 0;
        return ages;
    }

    public void Merge(IEnumerable<KeyValuePair<string, long>> ages)
    {
        long now = Environment.TickCount64;
        foreach ((string member, long age) in ages)
            _heardAt.AddOrUpdate(member, now - age, (_, known) => Math.Max(known, now - age));
    }

    private string[] Within(long youngest, long oldest) =>
    [
        .. Ages().Where(member => member.Value >= youngest && member.Value < oldest)
            .Select(member => member.Key).Order(StringComparer.Ordinal),
    ];
}
