using System.Collections.Concurrent;
using System.Net;
using PatientZero.Cluster.Client;
using PatientZero.Cluster.Worker;

namespace PatientZero.Cluster.Membership;

/// <summary>
/// Membership without a server. Each worker swaps lists with the first in the list that answers. The one that finds
/// none before itself calls on the silent workers, so one that was started again, and knows nobody, is taken back.
/// </summary>
internal sealed class PeerMembership(WorkerSettings settings, MemberList members) : IMembership
{
    private static readonly TimeSpan JoinPatience = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Task> _calls = [];
    private readonly ConcurrentDictionary<string, WorkerLink> _links = new();

    public async Task Join(CancellationToken stop)
    {
        if (settings.Join is null) return;
        WorkerLink link = await WorkerLink.Open(settings.Join, settings.Tls, JoinPatience, stop);
        _links[link.Info.Address] = link;
        if (link.Info.UsesRedis)
            throw new InputException($"The cluster at {settings.Join} keeps its members in Redis. Join it with --redis, not --join.");
        if (!await Swap(link.Info.Address, stop))
            throw new ClusterException($"The worker at {settings.Join} stopped answering while this one joined it.");
        await Renew(stop);
    }

    public async Task Renew(CancellationToken stop)
    {
        foreach (string member in members.Live.TakeWhile(member => member != members.Own))
            if (await Swap(member, stop)) return;

        // A machine that is gone takes a time-out to say so, which must not hold up the others.
        foreach (string member in members.Silent.Where(member => _calls.GetValueOrDefault(member)?.IsCompleted ?? true))
            _calls[member] = Swap(member, stop);
    }

    public ValueTask DisposeAsync()
    {
        foreach (WorkerLink link in _links.Values) link.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>Returns whether the other worker answered.</summary>
    private async Task<bool> Swap(string member, CancellationToken stop)
    {
        _links.TryRemove(member, out WorkerLink? link);
        try
        {
            link ??= await WorkerLink.Open(IPEndPoint.Parse(member), settings.Tls, TimeSpan.Zero, stop);
            if (!link.Info.UsesRedis)
            {
                members.Merge(await link.Swap(members.Ages()).WaitAsync(stop));
                if (!_links.TryAdd(member, link)) link.Dispose();
                return true;
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // However it failed, the next round tries again with a new link.
        }

        link?.Dispose();
        return false;
    }
}
