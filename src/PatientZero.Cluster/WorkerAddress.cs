using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace PatientZero.Cluster;

/// <summary>A worker is named by its first port, which its silo holds. Clients and other workers use the next one.</summary>
internal static class WorkerAddress
{
    private const int HighestPort = IPEndPoint.MaxPort - 1;

    /// <summary>Reads HOST:N, where an IPv6 address stands in brackets.</summary>
    public static IPEndPoint Parse(string option, string text)
    {
        int colon = text.LastIndexOf(':');
        return colon > 0 && int.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out int port)
            ? Of(option, text[..colon].Trim('[', ']'), port)
            : throw new InputException($"{option} takes HOST:PORT, such as localhost:11111, not '{text}'.");
    }

    public static IPEndPoint Of(string option, string host, int port) => port is >= 1 and <= HighestPort
        ? new IPEndPoint(Resolve(option, host), port)
        : throw new InputException($"The port is {port}; it must be between 1 and {HighestPort}, as a worker also uses the next one.");

    public static IPEndPoint Gateway(this IPEndPoint worker) => new(worker.Address, worker.Port + 1);

    /// <summary>Whether a worker's port takes connections. That of a stalled worker does, and that of a dead one does not.</summary>
    public static async Task<bool> IsListening(this IPEndPoint worker, CancellationToken cancellation)
    {
        using var probe = new Socket(worker.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        Task connecting = probe.ConnectAsync(worker.Gateway(), cancellation).AsTask();
        await connecting.WaitAsync(ClusterHost.ResponseTimeout, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return connecting.IsCompletedSuccessfully;
    }

    /// <summary>Refuses to let work leave this machine, or arrive from outside it, in the clear.</summary>
    public static void RequireTlsBeyondLoopback(IPEndPoint worker, MutualTls? tls)
    {
        if (tls is null && !IPAddress.IsLoopback(worker.Address))
            throw new InputException($"{worker.Address} is not a loopback address, so it needs mutual TLS: give --tls-cert, --tls-key and --tls-ca.");
    }

    private static IPAddress Resolve(string option, string host)
    {
        if (IPAddress.TryParse(host, out IPAddress? address)) return address;
        if (host.Equals("localhost", StringComparison.OrdinalIgnoreCase)) return IPAddress.Loopback;
        try
        {
            return Dns.GetHostAddresses(host).OrderBy(found => found.AddressFamily != AddressFamily.InterNetwork).First();
        }
        catch (Exception error) when (error is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new InputException($"{option}: the host '{host}' has no address.");
        }
    }
}
