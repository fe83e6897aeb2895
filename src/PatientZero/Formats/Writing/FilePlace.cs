using System.Text.RegularExpressions;

namespace PatientZero.Formats.Writing;

/// <summary>Where a path leads, once every link on the way is followed.</summary>
/// <param name="Target">The full path without links.</param>
/// <param name="Descriptor">The open file of this process that the path names, as /dev/stdout names 1.</param>
/// <param name="Status">Null if the file is not there, or the system does not tell.</param>
internal sealed partial record FilePlace(string Target, int? Descriptor, FileStatus? Status)
{
    private const int MostLinks = 40;

    /// <summary>
    /// Whether it takes what is written in turn, as a pipe or a terminal does, so that nothing is replaced.
    /// </summary>
    public bool IsStream => Status is FileStatus status ? !status.IsRegular : Descriptor is not null || IsDevicePath;

    /// <summary>The same for all spellings of one file.</summary>
    public string Identity => Status?.Identity ?? (OperatingSystem.IsLinux() ? Target : Target.ToUpperInvariant());

    private bool IsDevicePath => Target.StartsWith(@"\\.\", StringComparison.Ordinal)
        || (!OperatingSystem.IsLinux() && Target.StartsWith("/dev/", StringComparison.Ordinal));

    public static FilePlace OfDescriptor(int descriptor) =>
        new($"/dev/fd/{descriptor}", descriptor, FileStatus.OfDescriptor(descriptor));

    /// <exception cref="IOException">The links form a loop.</exception>
    public static FilePlace Of(string path)
    {
        int links = 0;
        string target = Follow(Path.GetFullPath(path), ref links);
        return DescriptorIn(target) is int descriptor ? OfDescriptor(descriptor)
            : new(target, null, FileStatus.Of(target));
    }

    private static string Follow(string path, ref int links)
    {
        if (Path.GetDirectoryName(path) is not string folder) return path;
        folder = Follow(folder, ref links);
        path = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
        if (DescriptorIn(path) is not null || new FileInfo(path).LinkTarget is not string link) return path;
        if (++links > MostLinks) throw new IOException("its links form a loop.");
        return Follow(Path.Combine(folder, link), ref links);
    }

    private static int? DescriptorIn(string path)
    {
        Match match = DescriptorPath().Match(path);
        bool isOurs = !match.Groups["process"].Success || match.Groups["process"].Value == $"{Environment.ProcessId}";
        return match.Success && isOurs && int.TryParse(match.Groups["number"].Value, out int number) ? number : null;
    }

    [GeneratedRegex("^/(dev|proc/(?<process>[0-9]+)(/task/[0-9]+)?)/fd/(?<number>[0-9]+)$")]
    private static partial Regex DescriptorPath();
}
