using PatientZero.Formats;
using PatientZero.Formats.Writing;

namespace PatientZero.Cli.Output;

/// <summary>A result as one line of JSON. Programs rely on these fields: add, but never rename or remove.</summary>
internal static class RankingJson
{
    public static void Write(
        TextWriter output, string snapshotPath, LocateResult result, IReadOnlyList<Question> next, int rows,
        IEnumerable<(string Role, Reading Reading)> inputs) => JsonLine.Write(output, json =>
    {
        json.WriteString("snapshot", snapshotPath);
        json.WriteString("method", result.Method);
        json.WriteObjects("ranking", result.Ranking.Take(rows), source =>
        {
            json.WriteString("node", source.Node);
            json.WriteNumber("rank", source.Rank);
            json.WriteNumberOrNull("score", source.Score);
            if (source.Probability is double probability) json.WriteNumber("probability", probability);
        });
        if (result.CredibleSet is { } set)
        {
            json.WriteStartObject("credibleSet");
            json.WriteNumber("level", set.Level);
            json.WriteStrings("nodes", set.Nodes);
            json.WriteEndObject();
        }

        BasisOutput.WriteJson(json, result);
        if (result.Sources is { } sources) json.WriteStrings("sources", sources);
        json.WriteStartObject("parameters");
        foreach ((string name, ParameterEstimate value) in result.Parameters)
        {
            json.WriteStartObject(name);
            json.WriteNumberOrNull("mean", value.Mean);
            json.WriteNumberOrNull("low", value.Low);
            json.WriteNumberOrNull("high", value.High);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        if (result.Reconstruction is { } course) ReconstructionJson.Write(json, course);
        json.WriteObjects("findOutNext", next, question =>
        {
            json.WriteString("node", question.Node);
            json.WriteString("ask", question.Ask == QuestionKind.Onset ? "onset" : "state");
        });
        json.WriteStrings("warnings", result.Warnings.Select(warning => warning.Message));
        json.WriteStrings("warningCodes", result.Warnings.Select(warning => warning.Code));
        json.WriteStrings("notes", result.Notes);
        InputsJson.Write(json, inputs);
    });
}
