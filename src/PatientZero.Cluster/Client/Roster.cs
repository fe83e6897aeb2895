using System.Collections.Concurrent;
using System.Net;

namespace PatientZero.Cluster.Client;

/// <summary>Keeps a link to every worker that answers, following the lists of members that the workers report.</summary>
internal sealed class Roster : IDisposable
{
    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<string, Task> _followed = new();
    private readonly ConcurrentDictionary<WorkerLink, bool> _live = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly MutualTls? _tls;
    private readonly Action<string> _log;

    private Roster(MutualTls? tls, Action<string> log) => (_tls, _log) = (tls, log);

    public ICollection<WorkerLink> Live => _live.Keys;

    /// <summary>Connects to one worker, and gives the others a moment to answer, so that the first work is spread over all.</summary>
    public static async Task<Roster> Open(IPEndPoint first, MutualTls? tls, Action<string> log, CancellationToken cancellation)
    {
        tls?.RequireFitToConnect();
        WorkerLink link = await WorkerLink.Open(first, tls, FirstPatience, cancellation);
        var roster = new Roster(tls, log);
        roster._followed[link.Info.Address] = Task.Run(() => roster.Follow(first, link), CancellationToken.None);
        for (long end = Environment.TickCount64 + 2000; roster._live.Count < Math.Max(1, link.Info.Members.Length) && Environment.TickCount64 < end;)
            await Task.Delay(10, CancellationToken.None);
        return roster;
    }

    /// <summary>Whether a worker that was ever listed still takes connections, as one does that is only stalled.</summary>
    public async Task<bool> AnyIsListening(CancellationToken cancellation) =>
        (await Task.WhenAll(_followed.Keys.Select(member => IPEndPoint.Parse(member).IsListening(cancellation)))).Contains(true);

    public bool IsLive(WorkerLink link) => _live.ContainsKey(link);

    /// <summary>Gives no more work to this link. Its worker gets a new one if it answers again.</summary>
    public void Drop(WorkerLink link)
    {
        if (_live.TryRemove(link, out _) && !_closing.IsCancellationRequested) _log($"The worker at {link.Info.Address} does not answer; its work goes to the others, or waits for it.");
    }

    public void Dispose() => _closing.Cancel();

    private async Task Follow(IPEndPoint address, WorkerLink? link)
    {
        for (; !_closing.IsCancellationRequested; link = null)
        {
            try
            {
                using WorkerLink open = link ?? await WorkerLink.Open(address, _tls, TimeSpan.Zero, _closing.Token);
                await Watch(open);
            }
            catch (Exception error) when (error is ClusterException or InputException or OperationCanceledException)
            {
                await Task.Delay(ClusterHost.Heartbeat, _closing.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task Watch(WorkerLink link)
    {
        try
        {
            for (_live[link] = true; IsLive(link); await link.Refresh())
            {
                foreach (string member in link.Info.Members.Where(member => member != link.Info.Address && _followed.TryAdd(member, Task.CompletedTask)))
                    _followed[member] = Task.Run(() => Follow(IPEndPoint.Parse(member), null));
                await Task.Delay(ClusterHost.Heartbeat, _closing.Token);
            }
        }
        catch (Exception)
        {
            Drop(link);
        }
    }
}
