using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace PatientZero.Formats.Writing;

/// <summary>What Linux knows of a file and .NET does not tell: its kind, its owner, and which file it is.</summary>
/// <remarks>This is <c>struct statx</c>, whose layout is the same on every processor.</remarks>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly partial struct FileStatus
{
    private const int WorkingFolder = -100;
    private const int EmptyPath = 0x1000;
    private const uint BasicFields = 0x7FF;
    private const int KindBits = 0xF000;
    private const int RegularKind = 0x8000;
    private const int WriteAccess = 2;

    [FieldOffset(20)] private readonly uint _owner;
    [FieldOffset(24)] private readonly uint _group;
    [FieldOffset(28)] private readonly ushort _mode;
    [FieldOffset(32)] private readonly ulong _inode;
    [FieldOffset(136)] private readonly ulong _device;

    /// <summary>False for a pipe, a socket or a device.</summary>
    public bool IsRegular => (_mode & KindBits) == RegularKind;

    /// <summary>The same for every name of one file.</summary>
    public string Identity => $"{_device}:{_inode}";

    /// <summary>Follows links. Null if there is no such file, and on other systems.</summary>
    public static FileStatus? Of(string path) => Ask(WorkingFolder, path, flags: 0);

    public static FileStatus? OfDescriptor(int descriptor) => Ask(descriptor, "", EmptyPath);

    [SupportedOSPlatform("linux")]
    public static bool MayWrite(string path) => Access(path, WriteAccess) == 0;

    /// <summary>
    /// Gives a file this one's group, and its owner where that is allowed. False if not even the group.
    /// </summary>
    public bool TryGiveOwnerTo(SafeFileHandle file)
    {
        int descriptor = (int)file.DangerousGetHandle();
        return ChangeOwner(descriptor, _owner, _group) == 0 || ChangeOwner(descriptor, uint.MaxValue, _group) == 0;
    }

    private static FileStatus? Ask(int folder, string path, int flags)
    {
        if (!OperatingSystem.IsLinux()) return null;
        try
        {
            return Statx(folder, path, flags, BasicFields, out FileStatus status) == 0 ? status : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint fields, out FileStatus status);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    [LibraryImport("libc", EntryPoint = "fchown")]
    private static partial int ChangeOwner(int descriptor, uint owner, uint group);
}
