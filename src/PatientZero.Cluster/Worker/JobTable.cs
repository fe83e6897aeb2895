using System.Collections.Concurrent;
using System.Text.Json;
using PatientZero.Cluster.Locating;
using PatientZero.Cluster.Wire;
using PatientZero.Experiments;
using PatientZero.Experiments.Paper;
using PatientZero.Numerics;

namespace PatientZero.Cluster.Worker;

/// <summary>
/// Runs jobs on threads of their own, so that Orleans' threads stay free to answer. A job, and then its result, is kept
/// for as long as a client asks after it.
/// </summary>
internal sealed class JobTable(ValueStore values, int threads) : IDisposable
{
    /// <summary>
    /// The heartbeats for which a job outlasts its client's last call: time for a time-out and a new connection. They
    /// are counted, not timed, so that a stall of this process does not use them up.
    /// </summary>
    private const int LeaseBeats = 8;

    private readonly JsonSerializerOptions _format = WireFormat.Create(values);
    private readonly ConcurrentDictionary<string, Running> _jobs = new();
    private readonly SemaphoreSlim _freeThreads = new(threads);
    private long _beats;

    /// <summary>The only things that a worker will run.</summary>
    public static IReadOnlyDictionary<string, Type> Kinds { get; } =
        new[] { typeof(Trial), typeof(NaiveBayesSweep), typeof(SnapshotItem), typeof(CandidateSlice) }.ToDictionary(type => type.Name);

    public void Start(Job job) => _jobs.GetOrAdd(job.Id, _ =>
    {
        var stop = new CancellationTokenSource();
        return new Running(Task.Run(() => Run(job, stop.Token)), stop) { AskedAt = _beats };
    });

    /// <summary>Waits a heartbeat for the job to end, and gives one part of its result.</summary>
    public async Task<JobStatus> Await(string id, int part)
    {
        if (!_jobs.TryGetValue(id, out Running? job)) return new JobStatus(JobState.Forgotten);
        job.AskedAt = _beats;
        await ((Task)job.Outcome).WaitAsync(ClusterHost.Heartbeat).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!job.Outcome.IsCompleted) return new JobStatus(JobState.Running);
        JobStatus status = await job.Outcome;
        return status.Result is byte[] whole ? status with { Result = Parcel.Part(whole, part), Parts = Parcel.PartsOf(whole) } : status;
    }

    /// <summary>Counts a heartbeat, and stops the jobs whose client has gone.</summary>
    public void Beat()
    {
        _beats++;
        foreach (KeyValuePair<string, Running> pair in _jobs.Where(pair => _beats - pair.Value.AskedAt > LeaseBeats))
        {
            _jobs.TryRemove(pair);
            pair.Value.Stop.Cancel();
        }
    }

    public void Dispose()
    {
        foreach (Running job in _jobs.Values) job.Stop.Cancel();
    }

    private async Task<JobStatus> Run(Job job, CancellationToken cancellation)
    {
        try
        {
            await _freeThreads.WaitAsync(cancellation);
            byte[] result = await Task.Factory.StartNew(
                () => Compute(job, cancellation), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return new JobStatus(JobState.Done, result);
        }
        catch (Exception error)
        {
            return cancellation.IsCancellationRequested ? new JobStatus(JobState.Forgotten) : JobStatus.Of(error);
        }
    }

    private byte[] Compute(Job job, CancellationToken cancellation)
    {
        try
        {
            byte[] packed = job.Item ?? values.Find(job.Needs[^1], bytes => bytes);
            var item = (IWorkItem<object>)Parcel.Unpack(packed, Kinds[job.Kind], _format);
            return Parcel.Pack(item.Run(new Execution(job.AllThreads ? threads : 1, null, cancellation)), _format);
        }
        finally
        {
            _freeThreads.Release();
        }
    }

    private sealed record Running(Task<JobStatus> Outcome, CancellationTokenSource Stop)
    {
        public long AskedAt { get; set; }
    }
}
