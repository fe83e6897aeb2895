using System.IO.Compression;

namespace PatientZero.Formats;

/// <summary>An open file, unpacked: a workbook, or else text. The content decides, never the extension.</summary>
internal sealed class InputFile : IDisposable
{
    private const int MostLayers = 3;

    private readonly Stack<IDisposable> _open = new();
    private TextInput? _text;

    private InputFile(string name, ReadOptions options) => (Reading, Options) = (new Reading(name), options);

    public Reading Reading { get; }

    public ReadOptions Options { get; }

    public MemoryStream? Workbook { get; private set; }

    /// <summary>The parts of a workbook that is a zip archive.</summary>
    public ZipArchive? Archive { get; private set; }

    public TextInput Text => _text ?? throw Reading.Error("This is a workbook, not text.");

    /// <summary>Opens a file for <paramref name="read"/>, and turns every failure that the file can cause into an InputException.</summary>
    public static T Read<T>(InputSource source, ReadOptions options, Func<InputFile, T> read)
    {
        using var file = new InputFile(source.Name, options);
        try
        {
            file.Unpack(new PeekedStream(file.Keep(source.Open())), layers: 0);
            return read(file);
        }
        catch (InvalidDataException)
        {
            throw file.Reading.Error("The compressed data is damaged or cut short. Copy or download it again.");
        }
        catch (UnauthorizedAccessException)
        {
            throw file.Reading.Error("Permission to read it is denied.");
        }
        catch (IOException error)
        {
            throw file.Reading.Error($"It cannot be read: {error.Message}");
        }
        catch (OutOfMemoryException)
        {
            throw file.Reading.Error("It is too large for the memory available.");
        }
    }

    /// <summary>Whether the name ends so, before any .gz. For the few cases in which content cannot decide.</summary>
    public bool HasExtension(string extension) =>
        Reading.File.EndsWith(extension, StringComparison.OrdinalIgnoreCase) || Reading.File.EndsWith(extension + ".gz", StringComparison.OrdinalIgnoreCase);

    public T Keep<T>(T resource)
        where T : IDisposable
    {
        _open.Push(resource);
        return resource;
    }

    public void Dispose()
    {
        while (_open.TryPop(out IDisposable? resource)) resource.Dispose();
    }

    private static string? Unreadable(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', (byte)'Y', ..] => "It is packed with bzip2. Unpack it first.",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "It is packed with xz. Unpack it first.",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "It is packed with zstd. Unpack it first.",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "It is a 7-Zip archive. Unpack it first.",
        _ when head.Length > 262 && head[257..].StartsWith("ustar"u8) && head.Contains((byte)0) => "It is a tar archive. Unpack it first.",
        _ when head.StartsWith("PAR1\u0015"u8) => "It is a Parquet file. Save the table as CSV.",
        _ when head.StartsWith("%PDF-"u8) => "It is a PDF document. Save the table as CSV.",
        _ when head.StartsWith("{\\rtf"u8) => "It is rich text (RTF). Save it as plain text.",
        _ when head.StartsWith("X\n\0\0"u8) || head.StartsWith("RDX"u8) && head.Contains((byte)0) => "It is an R data file. Save the table with write.csv.",
        _ when head.StartsWith("$FL2"u8) || head.StartsWith("$FL3"u8) => "It is an SPSS file. Save the table as CSV.",
        _ when head.StartsWith("<stata_dta>"u8) => "It is a Stata file. Save the table as CSV.",
        _ when head.IndexOf("SAS FILE"u8) == 84 || head.StartsWith("HEADER RECORD*******"u8) =>
            "It is a SAS file. Save the table as CSV.",
        _ when head.StartsWith("SQLite format 3\0"u8) => "It is an SQLite database. Save the table as CSV.",
        _ when head.StartsWith("ARROW1\0"u8) => "It is an Arrow or Feather file. Save the table as CSV.",
        _ when head.StartsWith("MATLAB 5.0 MAT"u8) || head.StartsWith("MATLAB 7.3 MAT"u8) =>
            "It is a MATLAB file. Save the matrix as CSV.",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "It is an HDF5 file. Save the table as CSV.",
        [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => "It is a NumPy array. Save it with numpy.savetxt.",
        [0x80, >= 2 and <= 5, ..] => "It is a Python pickle. Save it as CSV or GraphML.",
        _ when head.StartsWith("version https://git-lfs"u8) => "It is a Git LFS pointer, not the data. Run 'git lfs pull'.",
        _ => null,
    };

    private void Unpack(PeekedStream stream, int layers)
    {
        if (layers > MostLayers) throw Reading.Error($"It is packed more than {MostLayers} times over, which is the limit.");
        if (stream.Head is [0x1F, 0x8B, ..]) UnpackGzip(stream, layers);
        else if (stream.Head is [(byte)'P', (byte)'K', 3, 4, ..]) UnpackZip(stream.ReadWhole(Reading), layers);
        else if (stream.Head is [0xD0, 0xCF, 0x11, 0xE0, ..]) Workbook = stream.ReadWhole(Reading);
        else if (Unreadable(stream.Head) is string cause) throw Reading.Error(cause);
        else _text = new TextInput(new TextDecoder(stream, Reading, Options), Reading);
    }

    private void UnpackGzip(PeekedStream stream, int layers)
    {
        Reading.Compression = "gzip";

        // An inner layer gets no allowance of its own, or the ratios would multiply.
        Action<long> check = size => Limits.CheckUnpacked(Reading, layers == 0 ? stream.BytesRead : 0, size);
        Unpack(new PeekedStream(Keep(new GzipContent(stream, Reading)), check), layers + 1);
    }

    private void UnpackZip(MemoryStream bytes, int layers)
    {
        ZipArchive archive = Keep(new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true));
        double unpacked = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        Limits.CheckUnpacked(Reading, layers == 0 ? bytes.Length : 0, (long)Math.Min(unpacked, 1e18));
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name.Length > 0 && entry.Name[0] != '.')];
        if (archive.GetEntry("word/document.xml") is not null)
            throw Reading.Error("It is a Word document. Save the table as xlsx or CSV.");
        if (archive.GetEntry("[Content_Types].xml") is not null)
        {
            Archive = archive;
            Workbook = new MemoryStream(bytes.GetBuffer(), 0, (int)bytes.Length, writable: false);
            return;
        }

        if (archive.GetEntry("content.xml") is not null) throw Reading.Error("It is an OpenDocument file. Save it as xlsx or CSV.");
        if (files.Length != 1)
            throw Reading.Error($"It is a zip archive of {Phrase.Count(files.Length, "file")} ({Phrase.List(files.Select(entry => entry.FullName), 5)}). Unpack it first.");
        Reading.Compression = "zip";
        Unpack(new PeekedStream(Keep(files[0].Open())), layers + 1);
    }
}
