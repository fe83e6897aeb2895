namespace PatientZero.Formats;

/// <summary>Bytes to read once, from start to end, and the name that messages give them.</summary>
internal sealed record InputSource(string Name, Func<Stream> Open)
{
    public static InputSource File(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(path, () => OpenFile(path));
    }

    /// <summary>The caller's stream, from where it stands. It is left open.</summary>
    public static InputSource Of(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanRead) throw new ArgumentException("The stream cannot be read.", nameof(stream));
        return new((stream as FileStream)?.Name ?? "the stream", () => new PeekedStream(stream));
    }

    /// <summary>The mark makes it plain that the bytes are UTF-8, whatever the text says of itself.</summary>
    public static InputSource Of(TextReader text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new("the text", () =>
            new MemoryStream(System.Text.Encoding.UTF8.GetBytes("\uFEFF" + text.ReadToEnd().TrimStart('\uFEFF'))));
    }

    private static FileStream OpenFile(string path)
    {
        if (path.Length == 0) throw new InputException("The name of a file is empty.");
        if (Directory.Exists(path)) throw new InputException(path, null, "This is a folder, not a file.");
        try
        {
            // Excel keeps an open workbook open for writing.
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(path, null, $"There is no such file.{Suggestion(path)}");
        }
    }

    private static string Suggestion(string path)
    {
        string folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        if (!Directory.Exists(folder)) return "";
        IEnumerable<string> names = Directory.EnumerateFiles(folder).Take(2000).Select(file => Path.GetFileName(file)).Order(StringComparer.Ordinal);
        return Spelling.Closest(Path.GetFileName(path), names) is string name ? $" Did you mean '{name}'?" : "";
    }
}
