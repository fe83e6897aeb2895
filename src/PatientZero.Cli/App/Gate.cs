using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace PatientZero.Cli.App;

/// <summary>Keeps out other users of this computer, and other sites that are open in the same browser.</summary>
internal sealed class Gate
{
    private const int HttpPort = 80;

    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Why a request may not pass; null if it may.</summary>
    public string? Refusal(HttpContext context)
    {
        HttpRequest request = context.Request;

        // Another site can point its own name at this computer, but cannot change the name that the browser sends.
        if (request.Host.Host is not ("127.0.0.1" or "localhost") || (request.Host.Port ?? HttpPort) != context.Connection.LocalPort)
            return "This page answers only at the address that PatientZero printed.";
        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host}")
            return "This page takes no requests from other sites.";
        byte[] given = Encoding.UTF8.GetBytes(request.Query["token"].ToString());
        return CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes(Token))
            ? null
            : "Open the whole address that PatientZero printed, with its token. It is new at each start.";
    }
}
