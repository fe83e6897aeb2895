using System.Text.Json;
using PatientZero.Cli.Options;
using PatientZero.Formats.Writing;
using PatientZero.Simulation;

namespace PatientZero.Cli.Output;

/// <summary>A simulated outbreak as a snapshot that <c>locate</c> reads back.</summary>
internal static class CaseListOutput
{
    public static void Write(
        TextWriter output, OutputFormat format, Outbreak outbreak, IReadOnlyList<ReportedCase> cases, InputFiles files)
    {
        if (format == OutputFormat.Json)
        {
            WriteJson(output, outbreak, cases, files);
            return;
        }

        // Where a model has compartments of its own, the state letter does not say it all.
        int columns = outbreak.Model.Compartments.All(name => name is "S" or "E" or "I" or "R") ? 4 : 5;
        string[] header = ["node", "state", "onset", "infector", "compartment"];
        Cell[][] rows = [.. cases.Select(row => new Cell[] { row.Node, Letter(row.State), Time(outbreak, row.Onset), row.Infector, row.Compartment }[..columns])];
        if (format == OutputFormat.Table)
        {
            TextTable.Write(output, header[..columns], [.. rows.Select(row => row.Select(cell => cell with { Text = CsvWriter.AmongSpaces(cell.Text) }).ToArray())]);
            return;
        }

        CsvWriter.WriteRow(output, header[..columns].Select(title => (Cell)title));
        foreach (Cell[] row in rows) CsvWriter.WriteRow(output, row);
    }

    private static void WriteJson(
        TextWriter output, Outbreak outbreak, IReadOnlyList<ReportedCase> cases, InputFiles files) => JsonLine.Write(output, json =>
    {
        json.WriteString("model", outbreak.Model.Name);
        json.WriteStrings("sources", outbreak.Sources.Select(outbreak.Network.NameOf));
        json.WriteNumber("steps", outbreak.Parameters.Steps);
        if (outbreak.Steps is { } steps)
        {
            WriteTime(json, "start", outbreak, steps.Start);
            WriteTime(json, "asOf", outbreak, steps.End);
            json.WriteNumber("stepLength", steps.Length);
        }

        json.WriteObjects("nodes", cases, row =>
        {
            json.WriteString("node", row.Node);
            json.WriteString("state", Letter(row.State));
            WriteTime(json, "onset", outbreak, row.Onset);
            json.WriteString("infector", row.Infector);
            json.WriteString("compartment", row.Compartment);
        });
        InputsJson.Write(json, files.Readings);
    });

    private static Cell Time(Outbreak outbreak, double? time) =>
        outbreak.TimesAreDates && time is double day ? (Cell)outbreak.At(day).ToString() : (Cell)time;

    private static void WriteTime(Utf8JsonWriter json, string name, Outbreak outbreak, double? time)
    {
        if (outbreak.TimesAreDates && time is double day) json.WriteString(name, outbreak.At(day).ToString());
        else json.WriteNumberOrNull(name, time);
    }

    private static string Letter(NodeState state) => state switch
    {
        NodeState.Unobserved => "?",
        NodeState.Exposed => "E",
        NodeState.Recovered => "R",
        _ => "I",
    };
}
