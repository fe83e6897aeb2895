using PatientZero.Formats;
using PatientZero.Formats.Writing;

#pragma warning disable RS0026 // The overloads differ in their first parameter, so no call can be ambiguous.

namespace PatientZero;

/// <summary>Reads and writes snapshots.</summary>
public static class SnapshotFile
{
    /// <summary>
    /// Reads a list of reached nodes, or a table of nodes with states or onsets, from text, a workbook or JSON. Number nodes by the
    /// result's <see cref="Snapshot.Network"/>: it has cases that the network lacked, and goes by labels if the file does.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, is malformed or ambiguous, or has no case that is in the network.</exception>
    public static Snapshot Read(string path, Network network, SnapshotReadOptions? options = null) => Load(InputSource.File(path), network, options).Snapshot;

    /// <summary>Reads a snapshot from the rest of a stream, which is left open.</summary>
    /// <inheritdoc cref="Read(string, Network, SnapshotReadOptions?)" path="/exception"/>
    public static Snapshot Read(Stream stream, Network network, SnapshotReadOptions? options = null) =>
        Load(InputSource.Of(stream), network, options).Snapshot;

    /// <summary>Reads a snapshot from text.</summary>
    /// <inheritdoc cref="Read(string, Network, SnapshotReadOptions?)" path="/exception"/>
    public static Snapshot Read(TextReader text, Network network, SnapshotReadOptions? options = null) =>
        Load(InputSource.Of(text), network, options).Snapshot;

    /// <summary>Writes the cases and the unobserved nodes as CSV, whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Snapshot snapshot)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(snapshot);
        AtomicFile.Write(path, output => Write(output, snapshot));
    }

    /// <summary>Writes the cases and the unobserved nodes as CSV, with the columns node, state and onset.</summary>
    public static void Write(TextWriter output, Snapshot snapshot)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(snapshot);
        CsvWriter.WriteRow(output, "node", "state", "onset");
        foreach (int node in snapshot.Cases.Concat(snapshot.Unobserved))
        {
            string state = snapshot.IsCase(node) ? snapshot.StateOf(node).ToString().ToLowerInvariant() : "unknown";
            Cell onset = snapshot.Onsets.TryGetValue(node, out double time)
                ? Cell.Of(new Moment(time, snapshot.OnsetsAreDates)) : "";
            CsvWriter.WriteRow(output, snapshot.Network.NameOf(node), state, onset);
        }
    }

    /// <summary>Reads a file, with notes on what was guessed and on cases that match no node.</summary>
    public static Snapshot ReadWithNotes(string path, Network network, SnapshotReadOptions? options, out IReadOnlyList<string> notes)
    {
        (Snapshot snapshot, Reading reading) = Load(InputSource.File(path), network, options);
        notes = reading.Notes;
        return snapshot;
    }

    /// <summary>The values of each column, before the network is known; none if the file cannot be read so.</summary>
    internal static IReadOnlyList<HashSet<string>> Cells(InputSource source, SnapshotReadOptions options)
    {
        try
        {
            return InputFile.Read(source, options, file =>
                NodeTable.Open(file, new NodeMatcher(new NetworkBuilder().Build()), CaseListReader.SheetNames,
                    CaseColumns.IsHeading, _ => false)
                    .Columns.ConvertAll(column => column.Distinct));
        }
        catch (InputException)
        {
            return [];
        }
    }

    internal static (Snapshot Snapshot, Reading Reading) Load(InputSource source, Network network, SnapshotReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        options ??= new SnapshotReadOptions();
        return InputFile.Read(source, options, file => (new CaseListReader(file, network, options).Read(), file.Reading));
    }
}
