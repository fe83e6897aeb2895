using System.CommandLine;

namespace PatientZero.Cli.Options;

/// <summary>An option that names files. <see cref="FileCheck"/> finds it by its type, in any command.</summary>
internal sealed class FileOption : Option<string?>
{
    private FileOption(string name, string valueName, string description, string[] aliases)
        : base(name, aliases)
    {
        HelpName = valueName;
        Description = description;
    }

    public bool IsOutput { get; private init; }

    /// <summary>The files that a value stands for.</summary>
    public Func<string, IEnumerable<string>> Paths { get; private init; } = path => [path];

    /// <summary>A file to read, unless the value is one of the <paramref name="words"/>.</summary>
    public static FileOption Input(string name, string valueName, string description,
        params IEnumerable<string> words) =>
        new(name, valueName, description, [])
        {
            Paths = value => words.Contains(value, StringComparer.OrdinalIgnoreCase) ? [] : [value],
        };

    public static FileOption Output(string name, string valueName, string description, params string[] aliases) =>
        new(name, valueName, description, aliases) { IsOutput = true };

    public static FileOption Outputs(
        string name, string valueName, string description, Func<string, IEnumerable<string>> paths) =>
        new(name, valueName, description, []) { IsOutput = true, Paths = paths };
}
