using System.Net;

namespace PatientZero.Cluster.Worker;

/// <summary>Where a worker listens, and how it finds the others.</summary>
internal sealed record WorkerSettings(IPEndPoint Address, int Threads, MutualTls? Tls)
{
    /// <summary>Any worker of the cluster to join.</summary>
    public IPEndPoint? Join { get; init; }

    /// <summary>The connection string of the Redis server that keeps the list of members.</summary>
    public string? Redis { get; init; }

    public void Validate()
    {
        WorkerAddress.RequireTlsBeyondLoopback(Address, Tls);
        if (Address.Address.Equals(IPAddress.Any) || Address.Address.Equals(IPAddress.IPv6Any))
            throw new InputException($"--address must be one at which the others can reach this machine, not {Address.Address}.");
        Tls?.RequireFitToServe();
        if (Join is null) return;
        Tls?.RequireFitToConnect();
        if (Redis is not null) throw new InputException("Give --join or --redis, not both: workers that name one Redis server find each other.");
        if (Join.Equals(Address)) throw new InputException($"--join names this worker itself, {Address}. Leave it out to start a cluster.");
        if (IPAddress.IsLoopback(Address.Address) && !IPAddress.IsLoopback(Join.Address))
            throw new InputException($"A worker on loopback cannot be reached from {Join.Address}. Give this machine's address with --address.");
    }
}
