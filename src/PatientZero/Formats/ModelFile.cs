using PatientZero.Formats;

namespace PatientZero;

/// <summary>Reads contagion models from YAML files.</summary>
public static class ModelFile
{
    /// <summary>Reads a model. One that declares exactly a built-in model is that model.</summary>
    /// <exception cref="InputException">The file cannot be read, or has a mistake.</exception>
    public static ContagionModel Read(string path) =>
        Load(InputSource.File(path), Path.GetFileNameWithoutExtension(path));

    /// <summary>Reads a model from the rest of a stream, which is left open.</summary>
    /// <exception cref="InputException">The model has a mistake.</exception>
    public static ContagionModel Read(Stream stream) => Load(InputSource.Of(stream), "model");

    /// <summary>Reads a model from text.</summary>
    /// <exception cref="InputException">The model has a mistake.</exception>
    public static ContagionModel Read(TextReader text) => Load(InputSource.Of(text), "model");

    private static ContagionModel Load(InputSource source, string defaultName) =>
        InputFile.Read(source, new NetworkReadOptions(), file =>
            new ModelDeclaration(new YamlTree(file), defaultName).ToModel());
}
