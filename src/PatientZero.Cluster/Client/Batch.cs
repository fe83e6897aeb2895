using PatientZero.Cluster.Wire;
using PatientZero.Experiments;
using PatientZero.Numerics;

namespace PatientZero.Cluster.Client;

/// <summary>One list of items on its way through the cluster. A free thread takes the next, and a lost item goes back in the queue.</summary>
internal sealed class Batch<TResult>(Roster roster, Outbox outbox, IReadOnlyList<IWorkItem<TResult>> items)
{
    /// <summary>Each stall of a worker costs its items an attempt, so a long item needs many.</summary>
    private const int MostAttempts = 30;

    /// <summary>With no worker left, the wait for one to be started again, and for one that listens but is stalled.</summary>
    private static readonly TimeSpan RestartPatience = TimeSpan.FromSeconds(15), StallPatience = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan Glance = ClusterHost.Heartbeat / 4;

    private readonly string _id = Guid.NewGuid().ToString("N");
    private readonly Queue<int> _waiting = new(Enumerable.Range(0, items.Count));
    private readonly List<Errand> _errands = [];
    private readonly int[] _attempts = new int[items.Count];

    public async Task Run(Action<int, TResult> finished, Execution execution)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(execution.Cancellation);
        try
        {
            for (int done = 0; done < items.Count;)
            {
                HandOut(stop.Token);
                if (_errands.Count == 0) await WaitForWorker(done, stop.Token);
                else await Task.WhenAny([Task.Delay(Glance, stop.Token), .. _errands.Select(errand => errand.Status)]);
                execution.Cancellation.ThrowIfCancellationRequested();
                foreach (Errand errand in _errands.FindAll(errand => errand.Status.IsCompleted))
                {
                    if (Collect(errand) is not { } result) continue;
                    finished(errand.Index, outbox.Unpack<TResult>(result));
                    done++;
                    execution.Progress?.Report((double)done / items.Count);
                }
            }
        }
        finally
        {
            await stop.CancelAsync();
        }
    }

    /// <summary>The time is counted in glances, so that a stall of this process does not use it up.</summary>
    private async Task WaitForWorker(int done, CancellationToken cancellation)
    {
        for (TimeSpan waited = TimeSpan.Zero; roster.Live.Count == 0; waited += Glance)
        {
            bool isOver = waited >= StallPatience || (waited >= RestartPatience && !await roster.AnyIsListening(cancellation));
            if (isOver)
            {
                throw new ClusterException(
                    $"No worker is left in the cluster, with {done} of {items.Count} pieces of work done. Start one and run this again.");
            }

            await Task.Delay(Glance, cancellation);
        }
    }

    /// <summary>Fills the workers evenly. While items abound, each thread gets a second, so that none waits on the line.</summary>
    private void HandOut(CancellationToken cancellation)
    {
        ICollection<WorkerLink> workers = roster.Live;
        int threads = workers.Sum(worker => worker.Info.Threads);
        Dictionary<WorkerLink, int> busy = _errands.CountBy(errand => errand.Worker).ToDictionary();
        double Load(WorkerLink worker) => (double)busy.GetValueOrDefault(worker) / worker.Info.Threads;
        while (_waiting.Count > 0 && workers.MinBy(Load) is { } worker && Load(worker) < (_waiting.Count > 2 * threads ? 2 : 1))
        {
            int index = _waiting.Dequeue();
            Job job = outbox.Pack($"{_id}/{index}", items[index], allThreads: items.Count <= workers.Count);
            _errands.Add(new Errand(index, worker, worker.Run(job, outbox, cancellation)));
            busy[worker] = busy.GetValueOrDefault(worker) + 1;
        }
    }

    /// <summary>The result, or null if the item must be run again.</summary>
    private byte[]? Collect(Errand errand)
    {
        _errands.Remove(errand);
        JobStatus? status = errand.Status.IsCompletedSuccessfully ? errand.Status.Result : null;
        if (status?.State == JobState.Done) return status.Result;
        if (status?.State == JobState.Refused) throw new InputException(status.Message ?? "");
        if (status?.State == JobState.ShortOfMemory)
            throw InputException.ShortOfMemory($"On the worker at {errand.Worker.Info.Address}: {status.Message}");
        if (errand.Status.Exception is { } error && MemoryLimit.ShortageBehind(error) is { } shortage) throw shortage;
        if (status?.State == JobState.Failed) throw new ClusterException($"The worker at {errand.Worker.Info.Address} failed: {status.Message}");
        if (status is null) roster.Drop(errand.Worker);
        if (++_attempts[errand.Index] == MostAttempts)
            throw new ClusterException($"A piece of work was lost {MostAttempts} times. {errand.Status.Exception?.GetBaseException().Message}", errand.Status.Exception);
        _waiting.Enqueue(errand.Index);
        return null;
    }

    private sealed record Errand(int Index, WorkerLink Worker, Task<JobStatus> Status);
}
