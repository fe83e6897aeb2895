using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using PatientZero.Cluster.Membership;

namespace PatientZero.Cluster.Worker;

/// <summary>
/// One member of a cluster: an Orleans silo that runs work items. Each silo is a cluster of its own to Orleans, whose
/// membership protocol guards state that workers do not have, and would stop one that outlives the others' table.
/// </summary>
internal static class WorkerServer
{
    private static readonly TimeSpan LeavePatience = TimeSpan.FromSeconds(2);

    /// <summary>Serves until it is stopped, and then leaves the cluster.</summary>
    public static void Run(WorkerSettings settings, Action ready, Action<string> log, CancellationToken stop)
    {
        try
        {
            Serve(settings, ready, log, stop).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Being stopped is how a worker ends.
        }
    }

    private static async Task Serve(WorkerSettings settings, Action ready, Action<string> log, CancellationToken stop)
    {
        settings.Validate();
        RequireFree(settings.Address);
        RequireFree(settings.Address.Gateway());

        // A job that uses all threads takes them from the pool, and the silo must still answer.
        ThreadPool.SetMinThreads(settings.Threads + Environment.ProcessorCount + 2, 1);
        var members = new MemberList(settings.Address.ToString());
        await using IMembership membership = settings.Redis is null
            ? new PeerMembership(settings, members)
            : new RedisMembership(RedisMembership.Parse(settings.Redis), members, log);
        var values = new ValueStore(log);
        using var jobs = new JobTable(values, settings.Threads);
        var breakdown = new Breakdown();
        HostApplicationBuilder builder = ClusterHost.CreateBuilder();
        builder.UseOrleans(silo => Configure(silo, settings));
        builder.Services.AddSingleton(settings).AddSingleton(values).AddSingleton(jobs).AddSingleton(members);
        builder.Services.AddSingleton<IFatalErrorHandler>(breakdown);

        IHost host = builder.Build();
        await Start(host, stop);
        await membership.Join(stop);
        ready();
        Task ended = await Task.WhenAny(
            breakdown.Reported, EachHeartbeat(() => membership.Renew(stop), stop), EachHeartbeat(() => Tidy(values, jobs), stop));
        await host.StopAsync(CancellationToken.None).WaitAsync(LeavePatience, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ended;
    }

    private static void Configure(ISiloBuilder silo, WorkerSettings settings)
    {
        (IPEndPoint address, IPEndPoint gateway) = (settings.Address, settings.Address.Gateway());
        silo.Configure<EndpointOptions>(endpoints =>
        {
            (endpoints.AdvertisedIPAddress, endpoints.SiloPort, endpoints.GatewayPort) = (address.Address, address.Port, gateway.Port);
            (endpoints.SiloListeningEndpoint, endpoints.GatewayListeningEndpoint) = (address, gateway);
        });
        silo.UseDevelopmentClustering(address);
        if (settings.Tls is not null) silo.UseTls(settings.Tls.Configure);
    }

    private static async Task Start(IHost host, CancellationToken stop)
    {
        try
        {
            await host.StartAsync(stop).WaitAsync(stop);
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            throw new ClusterException($"The worker could not start: {error.GetBaseException().Message}", error);
        }
    }

    private static async Task EachHeartbeat(Func<Task> work, CancellationToken stop)
    {
        while (true)
        {
            try
            {
                await Task.Delay(ClusterHost.Heartbeat, stop);
                await work();
            }
            catch (OutOfMemoryException)
            {
                // The job that took the memory fails and gives it back, and the worker goes on.
            }
        }
    }

    private static void RequireFree(IPEndPoint endpoint)
    {
        try
        {
            using var probe = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(endpoint);
        }
        catch (SocketException error)
        {
            throw new InputException($"Cannot listen on {endpoint}: {error.Message}. A worker needs its port and the next one.");
        }
    }

    private static Task Tidy(ValueStore values, JobTable jobs)
    {
        values.DropUnused();
        jobs.Beat();
        return Task.CompletedTask;
    }

    /// <summary>Stands in for Orleans' own handler, which would crash the process with a stack trace.</summary>
    private sealed class Breakdown : IFatalErrorHandler
    {
        private readonly TaskCompletionSource _reported = new(TaskCreationOptions.RunContinuationsAsynchronously);

        /// <summary>Fails with the reason.</summary>
        public Task Reported => _reported.Task;

        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null) =>
            _reported.TrySetException(
                new ClusterException($"This worker has broken down; start it again. {context ?? exception?.Message}", exception));
    }
}
