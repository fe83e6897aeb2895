using PatientZero.Formats;

namespace PatientZero;

/// <summary>Reads networks from files.</summary>
public static class NetworkFile
{
    /// <summary>Reads a network in any <see cref="NetworkFormat"/>, packed with gzip or not. The content tells the format and the encoding.</summary>
    /// <exception cref="InputException">The file cannot be read, is malformed, or could be read in more than one way.</exception>
    public static Network Read(string path, NetworkReadOptions? options = null) => Load(InputSource.File(path), options).Network;

    /// <summary>As <see cref="Read"/>, with notes on what was guessed, merged or left unused.</summary>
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
