using System.CommandLine;
using System.Runtime.CompilerServices;
using PatientZero.Cluster;
using PatientZero.Cluster.Client;
using PatientZero.Cluster.Locating;
using PatientZero.Estimators;
using PatientZero.Experiments;
using PatientZero.Numerics;

namespace PatientZero.Cli.Options;

/// <summary>Where the work runs. What touches the cluster is kept in methods of its own, so that local work does not load it.</summary>
internal sealed class ClusterOptions
{
    private readonly Option<string?> _cluster = OptionFactory.Text("--cluster", "HOST:N", "Run on the cluster that this worker belongs to; never changes a result.");
    private readonly TlsOptions _tls;

    public ClusterOptions(Command command)
    {
        command.Add(_cluster);
        _tls = new TlsOptions(command);
    }

    public IWorkRunner Open(ParseResult line, Terminal terminal, CancellationToken cancellation) =>
        line.GetValue(_cluster) is string address ? Connect(address, line, terminal, cancellation)
        : _tls.AnyGiven(line) ? throw new InputException("The --tls options apply only with --cluster.")
        : new LocalRunner();

    public static LocateResult[] Locate(
        IWorkRunner runner, Network network, Snapshot[] snapshots, string[] names, LocateOptions options, Execution execution) =>
        runner is LocalRunner
            ? SnapshotBatch.Locate(snapshots, names, options, execution)
            : LocateOnCluster(runner, snapshots, names, options, execution);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LocateResult[] LocateOnCluster(
        IWorkRunner runner, Snapshot[] snapshots, string[] names, LocateOptions options, Execution execution) =>
        ClusterLocator.Locate((ClusterRunner)runner, snapshots, names, options, execution);

    [MethodImpl(MethodImplOptions.NoInlining)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1859", Justification = "The concrete type would load the cluster in the caller.")]
    private IWorkRunner Connect(string address, ParseResult line, Terminal terminal, CancellationToken cancellation) =>
        new ClusterRunner(WorkerAddress.Parse(_cluster.Name, address), _tls.Read(line), terminal.Note, cancellation);
}
