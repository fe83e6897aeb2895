using System.CommandLine;
using PatientZero.Cluster;

namespace PatientZero.Cli.Options;

/// <summary>The files for mutual TLS between workers and their clients.</summary>
internal sealed class TlsOptions
{
    private readonly Option<string?> _certificate = FileOption.Input("--tls-cert", "FILE", "Cluster: this process's certificate as PEM, then any intermediate ones. Needed beyond loopback.");
    private readonly Option<string?> _key = FileOption.Input("--tls-key", "FILE", "Cluster: its private key, unless the certificate's file holds it.");
    private readonly Option<string?> _authority = FileOption.Input("--tls-ca", "FILE", "Cluster: accept only certificates signed by this authority.");

    public TlsOptions(Command command)
    {
        Option[] options = [_certificate, _key, _authority];
        foreach (Option option in options) command.Add(option);
    }

    public bool AnyGiven(ParseResult line) => (line.GetValue(_certificate) ?? line.GetValue(_key) ?? line.GetValue(_authority)) is not null;

    public MutualTls? Read(ParseResult line) =>
        !AnyGiven(line) ? null
        : line.GetValue(_certificate) is string certificate && line.GetValue(_authority) is string authority ? MutualTls.Read(certificate, line.GetValue(_key), authority)
        : throw new InputException("Mutual TLS needs both --tls-cert and --tls-ca.");
}
