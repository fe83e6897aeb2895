namespace PatientZero;

/// <summary>A file, option or argument cannot be used. The message is fit to show to a user as it is.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports a fault that belongs to no file.</summary>
    public InputException(string message)
        : base(message)
    {
    }

    /// <summary>Reports a fault in a file, at a line (from 1) where one is known.</summary>
    public InputException(string file, long? line, string cause)
        : base(line is null ? $"{file}: {cause}" : $"{file}, line {line}: {cause}")
    {
        File = file;
        Line = line;
    }

    /// <summary>The file at fault, if any.</summary>
    public string? File { get; }

    /// <summary>The line at fault, from 1, if known.</summary>
    public long? Line { get; }

    /// <summary>Whether the machine is at fault. No method may count this as a refusal, or results would depend on memory.</summary>
    internal bool IsMemoryShortage { get; private init; }

    internal static InputException ShortOfMemory(string message) => new(message) { IsMemoryShortage = true };
}
