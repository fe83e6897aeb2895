using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using PatientZero.Cluster.Wire;

namespace PatientZero.Cluster.Client;

/// <summary>An Orleans client of one worker alone, so that no worker's death cuts the way to another.</summary>
internal sealed class WorkerLink : IDisposable
{
    /// <summary>How long a first connection waits for a worker that listens, but is stalled.</summary>
    private static readonly TimeSpan StallPatience = TimeSpan.FromSeconds(12);

    private readonly IHost _host;
    private readonly IWorkerGrain _grain;
    private readonly ConcurrentDictionary<string, Lazy<Task<JobStatus?>>> _uploads = new();

    private WorkerLink(IHost host, IWorkerGrain grain, WorkerInfo info) => (_host, _grain, Info) = (host, grain, info);

    /// <summary>What the worker last said of itself.</summary>
    public WorkerInfo Info { get; private set; }

    /// <summary>Connects, trying again for as long as <paramref name="patience"/> lasts, or longer if the worker is stalled.</summary>
    public static async Task<WorkerLink> Open(IPEndPoint worker, MutualTls? tls, TimeSpan patience, CancellationToken cancellation)
    {
        WorkerAddress.RequireTlsBeyondLoopback(worker, tls);
        bool mayBeStalled = patience > TimeSpan.Zero;
        for (long start = Stopwatch.GetTimestamp(); ; await Task.Delay(ClusterHost.Heartbeat / 2, cancellation))
        {
            Exception? failure = null;
            try
            {
                if (await worker.IsListening(cancellation)) return await Connect(worker, tls, cancellation);
            }
            catch (Exception error) when (error is not ClusterException)
            {
                failure = error;
            }

            cancellation.ThrowIfCancellationRequested();
            mayBeStalled &= failure?.GetBaseException() is TimeoutException or OperationCanceledException;
            if (Stopwatch.GetElapsedTime(start) >= (mayBeStalled ? StallPatience : patience)) throw Unreachable(worker, tls, failure);
        }
    }

    public async Task Refresh() => Info = await _grain.Describe();

    public Task<Dictionary<string, long>> Swap(Dictionary<string, long> ages) => _grain.Swap(ages);

    /// <summary>Sends what the worker lacks, waits for the job to end, and fetches the whole result.</summary>
    public async Task<JobStatus> Run(Job job, Outbox outbox, CancellationToken cancellation)
    {
        JobStatus status = await _grain.Start(job).WaitAsync(cancellation);
        for (int sent = 0; status is { State: JobState.Lacking, Message: string hash } && sent <= job.Needs.Length; sent++)
        {
            Task<JobStatus?> upload = _uploads.GetOrAdd(hash, _ => new Lazy<Task<JobStatus?>>(() => Upload(hash, outbox[hash]))).Value;
            status = await upload.WaitAsync(cancellation) ?? await _grain.Start(job).WaitAsync(cancellation);
        }

        // The worker has dropped a value since it was sent.
        if (status is { State: JobState.Lacking, Message: string dropped }) _uploads.TryRemove(dropped, out _);
        while (status.State == JobState.Running) status = await _grain.Await(job.Id, part: 0).WaitAsync(cancellation);
        return status.Parts > 1 ? await Download(job.Id, status, cancellation) : status;
    }

    public void Dispose() => Close(_host);

    private static async Task<WorkerLink> Connect(IPEndPoint worker, MutualTls? tls, CancellationToken cancellation)
    {
        IHost host = BuildClient(worker, tls);
        try
        {
            await host.StartAsync(cancellation).WaitAsync(3 * ClusterHost.ResponseTimeout, cancellation);
            IWorkerGrain grain = host.Services.GetRequiredService<IClusterClient>().GetGrain<IWorkerGrain>(0);
            WorkerInfo info = await grain.Describe().WaitAsync(cancellation);
            return info.Version == ClusterHost.Version
                ? new WorkerLink(host, grain, info)
                : throw new ClusterException(
                    $"The worker at {worker} has version {info.Version}, and this is {ClusterHost.Version}. Install the same on both.");
        }
        catch
        {
            Close(host);
            throw;
        }
    }

    private static IHost BuildClient(IPEndPoint worker, MutualTls? tls)
    {
        HostApplicationBuilder builder = ClusterHost.CreateBuilder();
        builder.UseOrleansClient(client =>
        {
            client.UseStaticClustering(worker.Gateway()).UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            client.Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = ClusterHost.ResponseTimeout);
            if (tls is not null) client.UseTls(tls.Configure);
        });
        return builder.Build();
    }

    /// <summary>Closing waits on the worker, which may be dead, so nothing waits on the closing.</summary>
    private static void Close(IHost host) => _ = Task.Run(() => host.StopAsync()).ContinueWith(_ => host.Dispose(), TaskScheduler.Default);

    private static ClusterException Unreachable(IPEndPoint worker, MutualTls? tls, Exception? cause) => new(
        $"No worker answers at {worker}. Check that 'patient-zero worker --port {worker.Port}' runs there, "
            + (tls is null ? "and give --tls-cert, --tls-key and --tls-ca if it uses TLS." : "that it uses TLS, and that each side trusts the other's certificate."),
        cause);

    /// <summary>Returns null, or why the worker could not take the value.</summary>
    private async Task<JobStatus?> Upload(string hash, byte[] bytes)
    {
        int count = Parcel.PartsOf(bytes);
        for (int index = 0; index < count; index++)
            if (await _grain.Store(hash, index, count, Parcel.Part(bytes, index)) is JobStatus refusal) return refusal;
        return null;
    }

    private async Task<JobStatus> Download(string id, JobStatus first, CancellationToken cancellation)
    {
        using var whole = new MemoryStream();
        whole.Write(first.Result);
        for (int part = 1; part < first.Parts; part++)
        {
            JobStatus next = await _grain.Await(id, part).WaitAsync(cancellation);
            if (next.State != JobState.Done) return next;
            whole.Write(next.Result);
        }

        return new JobStatus(JobState.Done, whole.ToArray());
    }
}
