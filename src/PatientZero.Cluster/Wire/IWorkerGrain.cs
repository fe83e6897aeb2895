using PatientZero.Numerics;

namespace PatientZero.Cluster.Wire;

/// <summary>All that a client can ask of a worker. Every call is short, and safe to repeat.</summary>
[Alias("worker")]
internal interface IWorkerGrain : IGrainWithIntegerKey
{
    [Alias("describe")]
    Task<WorkerInfo> Describe();

    /// <summary>Takes another worker's list of members and gives its own, each with the age of its news in milliseconds.</summary>
    [Alias("swap")]
    Task<Dictionary<string, long>> Swap(Dictionary<string, long> ages);

    /// <summary>Takes one part of a large value. The parts come in order. Returns null, or why it could not.</summary>
    [Alias("store")]
    Task<JobStatus?> Store(string hash, int index, int count, byte[] part);

    /// <summary>Starts the job unless it is running already, and waits a heartbeat for its result.</summary>
    [Alias("start")]
    Task<JobStatus> Start(Job job);

    /// <summary>Waits another heartbeat, for one part of the result. A job that nobody asks after is soon stopped.</summary>
    [Alias("await")]
    Task<JobStatus> Await(string id, int part);
}

/// <summary>A worker, and the cluster as it sees it. Its form is fixed, so that any two versions can tell that they differ.</summary>
/// <param name="Address">Its address, as the others know it.</param>
/// <param name="Version">Its version.</param>
/// <param name="Threads">The jobs that it runs at once.</param>
/// <param name="Membership">How it finds the others.</param>
/// <param name="Members">The addresses of all workers that are believed alive.</param>
[GenerateSerializer, Immutable, Alias("worker-info")]
internal sealed record WorkerInfo(string Address, string Version, int Threads, string Membership, string[] Members)
{
    public const string ByRedis = "redis", ByPeers = "peers";

    public bool UsesRedis => Membership == ByRedis;
}

/// <summary>One work item on its way to a worker.</summary>
/// <param name="Id">The same each time that this item is sent.</param>
/// <param name="Kind">The item's type, by name.</param>
/// <param name="Item">The packed item; null if that is large, and the last of the values.</param>
/// <param name="Needs">The hashes of the large values that it refers to.</param>
/// <param name="AllThreads">Whether it is the client's only item for this worker, and may use all its threads.</param>
[GenerateSerializer, Immutable, Alias("job")]
internal sealed record Job(string Id, string Kind, byte[]? Item, string[] Needs, bool AllThreads);

/// <summary>How a job stands. One that is done has a result in so many parts, of which a message carries one.</summary>
[GenerateSerializer, Immutable, Alias("job-status")]
internal sealed record JobStatus(JobState State, byte[]? Result = null, string? Message = null, int Parts = 1)
{
    public static JobStatus Of(Exception error) => MemoryLimit.ShortageBehind(error) is InputException shortage
        ? new JobStatus(JobState.ShortOfMemory, Message: shortage.Message)
        : new JobStatus(error is InputException ? JobState.Refused : JobState.Failed, Message: error.Message);
}

internal enum JobState
{
    Running,
    Done,

    /// <summary>The worker lacks the large value whose hash is the message.</summary>
    Lacking,

    /// <summary>The worker has no such job, or has stopped it.</summary>
    Forgotten,

    /// <summary>The item threw an <see cref="InputException"/>.</summary>
    Refused,
    Failed,
    ShortOfMemory,
}
