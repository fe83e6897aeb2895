using Orleans.Concurrency;
using PatientZero.Cluster.Membership;
using PatientZero.Cluster.Wire;

namespace PatientZero.Cluster.Worker;

/// <summary>A worker as its clients and the other workers see it.</summary>
[StatelessWorker(1), Reentrant]
internal sealed class WorkerGrain(WorkerSettings settings, ValueStore values, JobTable jobs, MemberList members)
    : Grain, IWorkerGrain
{
    public Task<WorkerInfo> Describe() => Task.FromResult(new WorkerInfo(
        members.Own, ClusterHost.Version, settings.Threads, settings.Redis is null ? WorkerInfo.ByPeers : WorkerInfo.ByRedis,
        members.Live));

    public Task<Dictionary<string, long>> Swap(Dictionary<string, long> ages)
    {
        members.Merge(ages);
        return Task.FromResult(members.Ages());
    }

    public Task<JobStatus?> Store(string hash, int index, int count, byte[] part) =>
        Task.Run(() => values.Add(hash, index, count, part));

    public Task<JobStatus> Start(Job job)
    {
        if (job.Needs.FirstOrDefault(hash => !values.Has(hash)) is string lacking)
            return Task.FromResult(new JobStatus(JobState.Lacking, Message: lacking));
        jobs.Start(job);
        return jobs.Await(job.Id, part: 0);
    }

    public Task<JobStatus> Await(string id, int part) => jobs.Await(id, part);
}
