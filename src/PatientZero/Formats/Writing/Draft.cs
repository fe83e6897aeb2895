namespace PatientZero.Formats.Writing;

/// <summary>
/// A temporary file beside its target. It takes the target's place when whole, and is otherwise removed.
/// </summary>
internal sealed class Draft : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode GroupBits = UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute;

    // A signal ends the whole process, so the list of what to remove belongs to the process too.
    private static readonly HashSet<string> Unfinished = [];
    private static bool _abandoned;

    private readonly FilePlace _place;
    private readonly string _path;

    public Draft(FilePlace place)
    {
        _place = place;
        _path = Path.Join(Path.GetDirectoryName(place.Target), $".patient-zero-{Path.GetRandomFileName()}.tmp");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(place.Target)) options.UnixCreateMode = OwnerOnly;
        lock (Unfinished)
        {
            if (_abandoned) throw new IOException("the process is ending.");
            Stream = new FileStream(_path, options);
            Unfinished.Add(_path);
        }
    }

    public FileStream Stream { get; }

    /// <summary>Removes every draft and allows no more, for a process that is about to be ended.</summary>
    public static void AbandonAll()
    {
        lock (Unfinished)
        {
            _abandoned = true;
            foreach (string path in Unfinished) File.Delete(path);
        }
    }

    public void Commit()
    {
        bool replaces = File.Exists(_place.Target);
        if (replaces) CopyPermissions();
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();

        // On Windows only Replace keeps the access list.
        if (replaces && OperatingSystem.IsWindows()) File.Replace(_path, _place.Target, null);
        else File.Move(_path, _place.Target, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        lock (Unfinished)
        {
            Unfinished.Remove(_path);
            if (File.Exists(_path)) File.Delete(_path);
        }
    }

    private void CopyPermissions()
    {
        if (OperatingSystem.IsWindows()) return;
        UnixFileMode mode = File.GetUnixFileMode(_place.Target);

        // What one group was allowed must not pass to another.
        if (_place.Status?.TryGiveOwnerTo(Stream.SafeFileHandle) == false) mode &= ~GroupBits;
        File.SetUnixFileMode(Stream.SafeFileHandle, mode);
    }
}
