using PatientZero.Formats;

namespace PatientZero.Fuzz;

/// <summary>One reader, with the files that the fuzzer starts from and the ways in which each file is read.</summary>
internal sealed record Target(byte[][] Seeds, params Action<InputSource>[] Readings)
{
    /// <summary>Makes a file of the fuzzer's bytes, where they are only a part of one.</summary>
    public Func<byte[], byte[]> Wrap { get; init; } = bytes => bytes;

    /// <summary>A refusal is right, unless it says that so small a file has used up the memory.</summary>
    public void Run(Stream input)
    {
        using var bytes = new MemoryStream();
        input.CopyTo(bytes);
        byte[] file = Wrap(bytes.ToArray());
        foreach (Action<InputSource> read in Readings)
        {
            try
            {
                read(new InputSource("file", () =>
                    new MemoryStream(file, 0, file.Length, false, publiclyVisible: true)));
            }
            catch (InputException refusal)
                when (!refusal.Message.Contains("too large for the memory", StringComparison.Ordinal))
            {
            }
        }
    }
}
