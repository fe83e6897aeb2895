using System.Text.Json;
using PatientZero.Formats;
using PatientZero.Formats.Writing;

namespace PatientZero.Cli.Output;

/// <summary>How each file was read, as the field "inputs" of a result.</summary>
internal static class InputsJson
{
    public static void Write(Utf8JsonWriter json, IEnumerable<(string Role, Reading Reading)> inputs) =>
        json.WriteObjects("inputs", inputs, input =>
        {
            json.WriteString("role", input.Role);
            json.WriteString("file", input.Reading.File);
            json.WriteString("summary", input.Reading.Summary);
            json.WriteStartObject("columns");
            foreach ((string role, string column) in input.Reading.Columns) json.WriteString(role, column);
            json.WriteEndObject();
            json.WriteStrings("notes", input.Reading.Notes);
        });
}
