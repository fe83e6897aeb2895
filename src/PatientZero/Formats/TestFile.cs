using PatientZero.Formats;

#pragma warning disable RS0026 // The overloads differ in their first parameter, so no call can be ambiguous.

namespace PatientZero;

/// <summary>Reads dated test results: a table of node, time and result, with any number of rows for a node.</summary>
public static class TestFile
{
    /// <summary>
    /// Reads the results for the nodes of a network. Those that are neither positive nor negative are left out.
    /// </summary>
    /// <exception cref="InputException">
    /// The file cannot be read, is ambiguous, or is on another clock than the contacts.
    /// </exception>
    public static IReadOnlyList<TestResult> Read(string path, Network network, SnapshotReadOptions? options = null) =>
        Load(InputSource.File(path), network, options).Tests;

    /// <summary>Reads the results from the rest of a stream, which is left open.</summary>
    /// <inheritdoc cref="Read(string, Network, SnapshotReadOptions?)" path="/exception"/>
    public static IReadOnlyList<TestResult> Read(Stream stream, Network network, SnapshotReadOptions? options = null) =>
        Load(InputSource.Of(stream), network, options).Tests;

    internal static (TestResult[] Tests, Reading Reading) Load(InputSource source, Network network,
        SnapshotReadOptions? options)
    {
        ArgumentNullException.ThrowIfNull(network);
        options ??= new SnapshotReadOptions();
        return InputFile.Read(source, options, file =>
            (new TestListReader(file, network, options).Read(), file.Reading));
    }
}
