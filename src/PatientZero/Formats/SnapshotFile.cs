using PatientZero.Formats;

namespace PatientZero;

/// <summary>Reads snapshots from files.</summary>
public static class SnapshotFile
{
    /// <summary>
    /// Reads a list of reached nodes, or a table of nodes with states or onsets, from text, a workbook or JSON. Number nodes by the
    /// result's <see cref="Snapshot.Network"/>: it has cases that the network lacked, and goes by labels if the file does.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, is malformed or ambiguous, or has no case that is in the network.</exception>
    public static Snapshot Read(string path, Network network, SnapshotReadOptions? options = null) => Load(InputSource.File(path), network, options).Snapshot;

    /// <summary>As <see cref="Read"/>, with notes on what was guessed and on cases that match no node.</summary>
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
                NodeTable.Open(file, new NodeMatcher(new NetworkBuilder().Build()), CaseListReader.SheetNames, CaseColumns.IsHeading, _ => false)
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
