using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests.Cluster;

/// <summary>A throwaway certificate authority that writes PEM files.</summary>
internal sealed class Authority : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly X509Certificate2 _certificate;

    /// <summary>This authority and those above it, without the root, as PEM.</summary>
    private readonly string _chain;

    /// <summary>A root, or an intermediate authority under <paramref name="parent"/>.</summary>
    public Authority(string name, Authority? parent = null)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        _certificate = parent?.Sign(request, days: 2).CopyWithPrivateKey(key)
            ?? request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-3), DateTimeOffset.Now.AddDays(3));
        _chain = parent is null ? "" : $"\n\n{_certificate.ExportCertificatePem()}{parent._chain}";
    }

    /// <summary>The options of a process with a new certificate from this authority, that accepts those of <paramref name="trusted"/>.</summary>
    public string[] Issue(string name, params Authority[] trusted)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using X509Certificate2 issued = Sign(new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256), days: 1);
        return
        [
            "--tls-cert", _folder.Write($"{name}.pem", issued.ExportCertificatePem() + _chain),
            "--tls-key", _folder.Write($"{name}.key", key.ExportPkcs8PrivateKeyPem()),
            "--tls-ca", _folder.Write($"{name}-ca.pem", string.Join('\n', trusted.Select(each => each._certificate.ExportCertificatePem()))),
        ];
    }

    public void Dispose()
    {
        _certificate.Dispose();
        _folder.Dispose();
    }

    private X509Certificate2 Sign(CertificateRequest request, int days) => request.Create(
        _certificate, DateTimeOffset.Now.AddDays(-days), DateTimeOffset.Now.AddDays(days), [1, .. RandomNumberGenerator.GetBytes(8)]);
}
