using System.Text.Json;
using System.Text.Json.Serialization;

namespace PatientZero.Estimators;

/// <summary>JSON has no infinity, so an impossible source's score is null, as in the command's output.</summary>
internal sealed class ScoreJson : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Null ? double.NegativeInfinity : reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        if (double.IsFinite(value)) writer.WriteNumberValue(value);
        else writer.WriteNullValue();
    }
}
