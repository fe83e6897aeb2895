using PatientZero.Formats;
using PatientZero.Formats.Writing;

#pragma warning disable RS0026 // The overloads differ in their first parameter, so no call can be ambiguous.

namespace PatientZero;

/// <summary>Reads and writes networks.</summary>
public static class NetworkFile
{
    /// <summary>Reads a network in any <see cref="NetworkFormat"/>, packed with gzip or not. The content tells the format and the encoding.</summary>
    /// <exception cref="InputException">The file cannot be read, is malformed, or could be read in more than one way.</exception>
    public static Network Read(string path, NetworkReadOptions? options = null) => Load(InputSource.File(path), options).Network;

    /// <summary>Reads a network from the rest of a stream, which is left open.</summary>
    /// <inheritdoc cref="Read(string, NetworkReadOptions?)" path="/exception"/>
    public static Network Read(Stream stream, NetworkReadOptions? options = null) =>
        Load(InputSource.Of(stream), options).Network;

    /// <summary>Reads a network from text.</summary>
    /// <inheritdoc cref="Read(string, NetworkReadOptions?)" path="/exception"/>
    public static Network Read(TextReader text, NetworkReadOptions? options = null) =>
        Load(InputSource.Of(text), options).Network;

    /// <summary>
    /// Writes a network, whole or not at all: as node-link JSON or GraphML if the name ends in .json or .graphml, and
    /// else as CSV. Any weights are in <c>weight</c>, and any times in <c>time</c>, or in <c>start</c> and <c>end</c>.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Network network)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(network);
        NetworkFormat format = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".JSON" => NetworkFormat.Json,
            ".GRAPHML" => NetworkFormat.GraphML,
            _ => NetworkFormat.EdgeList,
        };
        AtomicFile.Write(path, output => Write(output, network, format));
    }

    /// <summary>Writes a network as an edge list in CSV, as node-link JSON or as GraphML.</summary>
    /// <exception cref="ArgumentException">The format is one that is only read.</exception>
    public static void Write(TextWriter output, Network network, NetworkFormat format = NetworkFormat.EdgeList)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(network);
        Action<TextWriter, Network> write = format switch
        {
            NetworkFormat.EdgeList or NetworkFormat.ContactLog => NetworkWriter.WriteCsv,
            NetworkFormat.Json => NetworkWriter.WriteNodeLinkJson,
            NetworkFormat.GraphML => GraphMLWriter.Write,
            _ => throw new ArgumentException($"{format} is not written. Choose EdgeList, Json or GraphML.",
                nameof(format)),
        };
        write(output, network);
    }

    /// <summary>Reads a file, with notes on what was guessed, merged or left unused.</summary>
    public static Network ReadWithNotes(string path, NetworkReadOptions? options, out IReadOnlyList<string> notes)
    {
        LoadedNetwork loaded = Load(InputSource.File(path), options);
        notes = loaded.Reading.Notes;
        return loaded.Network;
    }

    internal static LoadedNetwork Load(InputSource source, NetworkReadOptions? options = null)
    {
        options ??= new NetworkReadOptions();
        return InputFile.Read(source, options, file => (options.Format ?? NetworkFormats.Detect(file)) switch
        {
            NetworkFormat.GraphML => GraphMLReader.Read(file, options),
            NetworkFormat.Gexf => GexfReader.Read(file, options),
            NetworkFormat.Gml => GmlReader.Read(file, options),
            NetworkFormat.Dot => DotReader.Read(file, options),
            NetworkFormat.Pajek => PajekReader.Read(file, options),
            NetworkFormat.MatrixMarket => new MatrixMarketReader(file, options).Read(),
            NetworkFormat.Json or NetworkFormat.Cx => NodeLinkReader.Read(file, options),
            NetworkFormat.Sif => SifReader.Read(file, options),
            _ => NetworkTable.Read(file, options),
        });
    }
}
