using System.CommandLine;
using System.CommandLine.Parsing;
using PatientZero.Cli.Commands;
using PatientZero.Cli.Options;
using PatientZero.Formats.Writing;

namespace PatientZero.Cli;

/// <summary>
/// Before a command starts: every output can be written, and none would replace another of its files.
/// </summary>
internal static class FileCheck
{
    public static void Run(ParseResult line, Terminal terminal)
    {
        var uses = new Dictionary<string, string>();
        foreach (string path in Inputs(line))
        {
            if (PlaceOfInput(path) is { IsStream: false } place)
                uses[place.Identity] = path == "-" ? "standard input comes from it" : $"it is the input '{path}'";
        }

        // What the shell has redirected to a file would go with that file if it were replaced.
        (FilePlace? Place, string Name)[] streams =
            [(terminal.OutPlace, "standard output"), (terminal.ErrorPlace, "standard error")];
        bool usesOut = !Files(line, outputs: true).Any(file => file.Option == "--output" && file.Path != "-");
        if (usesOut && terminal.OutPlace is FilePlace results) Refuse("standard output", results, uses);
        foreach ((string option, string path) in Files(line, outputs: true))
        {
            if (path == "-" && option == "--output") continue;
            if (path == "-")
                throw new InputException($"{option} needs the name of a file; standard output takes the results.");
            FilePlace place = AtomicFile.CheckPlace(path);
            Refuse(path, place, uses);
            if (place.IsStream || place.Descriptor is not null) continue;
            foreach ((FilePlace? stream, string name) in usesOut ? streams : streams[1..])
            {
                if (stream?.Identity == place.Identity) throw Clash(path, $"{name} goes to it");
            }

            uses[place.Identity] = $"{option} writes it";
        }
    }

    private static void Refuse(string path, FilePlace place, Dictionary<string, string> uses)
    {
        if (uses.TryGetValue(place.Identity, out string? use)) throw Clash(path, use);
    }

    private static InputException Clash(string path, string use) =>
        new(path, null, $"cannot be written: this command uses it for something else ({use}).");

    private static IEnumerable<string> Inputs(ParseResult line) =>
        line.CommandResult.Children.OfType<ArgumentResult>()
            .Where(_ => line.CommandResult.Command is not GenerateCommand)
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
            .Concat(Files(line, outputs: false).Select(file => file.Path));

    private static IEnumerable<(string Option, string Path)> Files(ParseResult line, bool outputs) =>
        from option in line.CommandResult.Command.Options.OfType<FileOption>()
        where option.IsOutput == outputs && line.GetValue(option) is not null
        from path in option.Paths(line.GetValue(option)!)
        select (option.Name, path);

    /// <summary>Null for a path that leads nowhere, which its reader will report.</summary>
    private static FilePlace? PlaceOfInput(string path)
    {
        try
        {
            return path == "-" ? FilePlace.OfDescriptor(0) : FilePlace.Of(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }
}
