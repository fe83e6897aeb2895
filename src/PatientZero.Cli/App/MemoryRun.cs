using System.CommandLine;
using System.CommandLine.Parsing;
using PatientZero.Cli.Commands;
using PatientZero.Cli.Output;
using PatientZero.Formats;

namespace PatientZero.Cli.App;

/// <summary>One run of a command whose files are all in memory. It never opens a path.</summary>
internal sealed class MemoryRun(IReadOnlyDictionary<string, byte[]> inputs) : IProgress<double>
{
    private readonly Dictionary<string, string> _outputs = [];
    private double _share;

    /// <summary>How each file was read, in the order of reading.</summary>
    public List<Reading> Readings { get; } = [];

    public string Activity { get; private set; } = "Reading";

    public double Share => Volatile.Read(ref _share);

    public string this[string output] => _outputs[output];

    /// <summary>Runs a command line as if it had been typed, and gives it as one would type it.</summary>
    public string Run(string[] arguments, CancellationToken cancellation)
    {
        // A word that starts with @ would otherwise name a file of further arguments.
        var syntax = new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null };
        ParseResult line = Tool.CreateRoot().Parse(arguments, syntax);
        if (line.Errors is [ParseError first, ..]) throw new InputException(first.Message);
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null) { Memory = this };
        ((ToolCommand)line.CommandResult.Command).Run(line, terminal, cancellation);
        return CommandText.Of(line);
    }

    public InputSource Source(string name) => new(name, () => Open(name));

    public Stream Open(string name) => new MemoryStream(inputs[name], writable: false);

    public void Write(string name, Action<TextWriter> write)
    {
        using var output = new StringWriter { NewLine = "\n" };
        write(output);
        _outputs[name] = output.ToString();
    }

    public IProgress<double> Begin(string activity)
    {
        Report(0);
        Activity = activity;
        return this;
    }

    public void Report(double value) => Volatile.Write(ref _share, value);
}
