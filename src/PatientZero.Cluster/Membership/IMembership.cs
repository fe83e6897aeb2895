namespace PatientZero.Cluster.Membership;

/// <summary>A way to keep a <see cref="MemberList"/> current. A worker serves its clients even while it fails.</summary>
internal interface IMembership : IAsyncDisposable
{
    /// <summary>Makes this worker known for the first time.</summary>
    /// <exception cref="ClusterException">The cluster cannot be reached.</exception>
    Task Join(CancellationToken stop);

    /// <summary>Says that this worker is alive, and learns of the others. It is called once a heartbeat.</summary>
    Task Renew(CancellationToken stop);
}
