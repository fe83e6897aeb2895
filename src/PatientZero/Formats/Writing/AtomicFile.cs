using System.Text;

namespace PatientZero.Formats.Writing;

/// <summary>
/// The one way to write a file: whole or not at all, or straight through where it is a pipe or a device.
/// </summary>
internal static class AtomicFile
{
    private const UnixFileMode Writable = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
    private const int LongestName = 255;

    /// <summary>Fails now, rather than after long work, if the file cannot be written.</summary>
    public static FilePlace CheckPlace(string path) => Guarded(path, () =>
    {
        FilePlace place = Locate(path);
        if (place is { Descriptor: null, IsStream: false }) new Draft(place).Dispose();
        return place;
    });

    public static void Write(string path, Action<TextWriter> write) => Guarded(path, () =>
    {
        FilePlace place = Locate(path);
        using Stream? through = OpenThrough(place);
        using Draft? draft = through is null ? new Draft(place) : null;
        var writer = new StreamWriter(through ?? draft!.Stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        write(writer);
        writer.Flush();
        draft?.Commit();
        return place;
    });

    private static FilePlace Locate(string path)
    {
        if (path.Length == 0) throw new InputException("The name of an output file is empty.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path)) throw Refusal(path, "it is a folder.");
        string name = Path.GetFileName(path);
        if ((OperatingSystem.IsLinux() ? Encoding.UTF8.GetByteCount(name) : name.Length) > LongestName)
            throw Refusal(path, "its name is too long.");
        var place = FilePlace.Of(path);
        if (place.Descriptor is not null || place.IsStream) return place;
        if (!Directory.Exists(Path.GetDirectoryName(place.Target))) throw Refusal(path, "its folder does not exist.");
        return File.Exists(place.Target) && IsReadOnly(place.Target) ? throw Refusal(path, "it is read-only.") : place;
    }

    /// <summary>The mode counts even for root, whom the system would let through.</summary>
    private static bool IsReadOnly(string path) => OperatingSystem.IsLinux()
        ? (File.GetUnixFileMode(path) & Writable) == 0 || !FileStatus.MayWrite(path)
        : new FileInfo(path).IsReadOnly;

    /// <summary>Null for a file that a draft should replace.</summary>
    private static Stream? OpenThrough(FilePlace place)
    {
        // Opened by name, these would get a position of their own, and overwrite what else goes there.
        if (place.Descriptor == 1) return Console.OpenStandardOutput();
        if (place.Descriptor == 2) return Console.OpenStandardError();
        bool isThrough = place.Descriptor is not null || place.IsStream;
        if (!isThrough && (place.Status is not null || !File.Exists(place.Target))) return null;
        var stream = new FileStream(place.Target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (!stream.CanSeek) return stream;
        stream.Seek(0, SeekOrigin.End);
        if (isThrough) return stream;
        stream.Dispose();
        return null;
    }

    private static FilePlace Guarded(string path, Func<FilePlace> work)
    {
        try
        {
            return work();
        }
        catch (UnauthorizedAccessException)
        {
            throw Refusal(path, "permission to write there is denied.");
        }
        catch (FileNotFoundException)
        {
            throw Refusal(path, "no file can be made in its folder.");
        }
        catch (IOException error)
        {
            // The system's message ends with the name of the draft, which means nothing to a user.
            throw Refusal(path, $"{error.Message.Split(" : '")[0].TrimEnd('.')}.");
        }
    }

    private static InputException Refusal(string path, string cause) => new(path, null, $"cannot be written: {cause}");
}
