using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace PatientZero.Cluster;

/// <summary>
/// A process's certificate with its chain, and the authorities whose certificates it accepts. The system's authorities
/// count for nothing.
/// </summary>
internal sealed class MutualTls
{
    private static readonly Oid ServerUse = new("1.3.6.1.5.5.7.3.1", "serverAuth"), ClientUse = new("1.3.6.1.5.5.7.3.2", "clientAuth");

    private readonly string _path;
    private readonly X509Certificate2 _own;
    private readonly X509Certificate2Collection _trusted;
    private readonly SslStreamCertificateContext _withChain;

    private MutualTls(string path, X509Certificate2 own, X509Certificate2Collection trusted, X509Certificate2Collection links)
    {
        _path = path;
        _own = own;
        _trusted = trusted;
        _withChain = SslStreamCertificateContext.Create(own, links, offline: true);
    }

    /// <summary>
    /// Reads PEM files. The certificate's file may go on with those of intermediate authorities, and holds the key too
    /// if there is no <paramref name="keyPath"/>.
    /// </summary>
    /// <exception cref="InputException">A file is unreadable, or the authority would not accept this certificate.</exception>
    public static MutualTls Read(string certificatePath, string? keyPath, string authorityPath)
    {
        X509Certificate2 own = Read(certificatePath, "a PEM certificate with its unencrypted key", () =>
        {
            // Windows cannot use a key that was loaded from PEM until it has passed through PKCS #12.
            using var pem = X509Certificate2.CreateFromPemFile(certificatePath, keyPath);
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
        });
        X509Certificate2Collection trusted = ReadAll(authorityPath), links = [.. ReadAll(certificatePath).Skip(1), .. trusted];
        if (DateTime.Now < own.NotBefore || DateTime.Now > own.NotAfter)
        {
            throw new InputException(
                certificatePath, null, $"the certificate is valid only from {own.NotBefore:yyyy-MM-dd} to {own.NotAfter:yyyy-MM-dd}.");
        }

        if (FaultOf(own, links, trusted) is not string fault) return new MutualTls(certificatePath, own, trusted, links);
        throw new InputException(
            certificatePath, null,
            $"the certificate is not one that {authorityPath} trusts ({fault}). That file must hold the root authority, "
            + "and this one the certificate, followed by those of any authorities in between.");
    }

    /// <summary>Refuses a certificate that is limited to other uses than taking connections.</summary>
    public void RequireFitToServe() => RequireUse(ServerUse);

    /// <summary>Refuses a certificate that is limited to other uses than making connections.</summary>
    public void RequireFitToConnect() => RequireUse(ClientUse);

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = _own;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, sent, _) =>
            certificate is not null && FaultOf(certificate, sent?.ChainPolicy.ExtraStore ?? [], _trusted) is null;

        // Orleans would send the certificate alone. A context sends the chain, but rules out other ways to choose one.
        options.OnAuthenticateAsServer = (_, handshake) =>
        {
            var server = (SslServerAuthenticationOptions)handshake.SslServerAuthenticationOptions;
            server.ServerCertificateSelectionCallback = null;
            server.ServerCertificateContext = _withChain;
        };
        options.OnAuthenticateAsClient = (_, handshake) =>
        {
            var client = (SslClientAuthenticationOptions)handshake.SslClientAuthenticationOptions;
            client.ClientCertificates = null;
            client.LocalCertificateSelectionCallback = null;
            client.ClientCertificateContext = _withChain;

            // Members find each other by address, so the authority's signature is the test, not a host name.
            client.TargetHost = ClusterHost.Name;
        };
    }

    private static X509Certificate2Collection ReadAll(string path) => Read(path, "a PEM certificate", () =>
    {
        X509Certificate2Collection all = [];
        all.ImportFromPemFile(path);
        return all.Count > 0 ? all : throw new CryptographicException("It holds none.");
    });

    private static T Read<T>(string path, string expected, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException(path, null, $"cannot be read as {expected}. {error.Message}");
        }
    }

    /// <summary>Why no valid chain leads from a certificate, through any of the links, to a trusted root; else null.</summary>
    private static string? FaultOf(X509Certificate2 certificate, X509Certificate2Collection links, X509Certificate2Collection trusted)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(trusted);
        chain.ChainPolicy.ExtraStore.AddRange(links);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate)
            ? null
            : string.Join("; ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()).Distinct());
    }

    private void RequireUse(Oid use)
    {
        X509EnhancedKeyUsageExtension? limit = _own.Extensions.OfType<X509EnhancedKeyUsageExtension>().FirstOrDefault();
        if (limit is not null && !limit.EnhancedKeyUsages.Cast<Oid>().Any(allowed => allowed.Value == use.Value))
            throw new InputException(_path, null, $"the certificate's extended key usage lacks {use.FriendlyName}, which is needed here.");
    }
}
