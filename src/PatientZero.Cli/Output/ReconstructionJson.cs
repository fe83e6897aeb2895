using System.Text.Json;
using PatientZero.Formats.Writing;

namespace PatientZero.Cli.Output;

/// <summary>
/// When an outbreak started, who infected whom, and who may be an unreported case, as fields of a result.
/// </summary>
internal static class ReconstructionJson
{
    public static void Write(Utf8JsonWriter json, Reconstruction course)
    {
        WriteTime(json, "start", course.Start, course.TimesAreDates);
        json.WriteNumber("stepLength", course.StepLength);
        json.WriteObjects("infections", course.Infections, infection =>
        {
            json.WriteString("node", infection.Node);
            json.WriteBoolean("reported", infection.IsReported);
            json.WriteNumber("probability", infection.Probability);
            if (infection.Time is ParameterEstimate time) WriteTime(json, "time", time, course.TimesAreDates);
            json.WriteObjects("infectors", infection.Infectors, infector =>
            {
                json.WriteString("node", infector.Node);
                json.WriteNumber("probability", infector.Probability);
            });
            json.WriteNumber("asSource", infection.AsSource);
            json.WriteNumber("fromOutside", infection.FromOutside);
        });
        json.WriteObjects("unreported", course.Unreported, infection =>
        {
            json.WriteString("node", infection.Node);
            json.WriteNumber("probability", infection.Probability);
        });
    }

    private static void WriteTime(Utf8JsonWriter json, string name, ParameterEstimate time, bool isDate)
    {
        json.WriteStartObject(name);
        foreach ((string field, double value) in new[] { ("mean", time.Mean), ("low", time.Low), ("high", time.High) })
        {
            if (isDate) json.WriteString(field, new Moment(value, IsDate: true).ToString());
            else json.WriteNumberOrNull(field, value);
        }

        json.WriteEndObject();
    }
}
