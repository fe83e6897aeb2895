using System.CommandLine;

namespace PatientZero.Cli.Options;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>The form of the results, and where they go.</summary>
internal sealed class OutputOptions
{
    private readonly Option<OutputFormat?> _format = OptionFactory.Choice(
        "--format", "The form of the results.", ("table", OutputFormat.Table), ("csv", OutputFormat.Csv), ("json", OutputFormat.Json));

    private readonly Option<string?> _output = FileOption.Output(
        "--output", "FILE", "Write the results to this file, whole or not at all. An ending of .csv or .json sets the format.", "-o");

    public OutputOptions(Command command)
    {
        command.Add(_format);
        command.Add(_output);
    }

    public OutputFormat Format(ParseResult line, OutputFormat fallback = OutputFormat.Table) =>
        line.GetValue(_format) ?? Path.GetExtension(line.GetValue(_output))?.ToUpperInvariant() switch
        {
            ".CSV" => OutputFormat.Csv,
            ".JSON" or ".JSONL" => OutputFormat.Json,
            _ => fallback,
        };

    /// <summary>The file for the results; null for standard output.</summary>
    public string? Destination(ParseResult line) => line.GetValue(_output) is string path and not "-" ? path : null;
}
