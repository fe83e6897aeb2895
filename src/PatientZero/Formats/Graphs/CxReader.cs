using System.Text.Json;
using static PatientZero.Formats.JsonInput;

namespace PatientZero.Formats;

/// <summary>
/// Reads Cytoscape Exchange, versions 1 and 2: a list of aspects, each of which may come in several parts.
/// </summary>
internal sealed class CxReader(JsonInput json)
{
    public static bool IsCx(JsonElement root) =>
        root.ValueKind == JsonValueKind.Array && root.EnumerateArray().Any(part =>
        Member(part, "numberVerification", "CXVersion") is not null
        || (Member(part, "edges") is { ValueKind: JsonValueKind.Array } edges && edges.GetArrayLength() > 0
        && Member(edges[0], "s") is not null));

    public static LoadedNetwork Read(JsonInput json, Reading reading, NetworkReadOptions options)
    {
        var cx = new CxReader(json);
        var graph = new GraphDocument(reading, options, NetworkFormat.Cx);
        foreach ((JsonElement node, IEnumerable<(string, string)> attributes) in cx.Elements("nodes", "nodeAttributes"))
        {
            graph.Declare(Field(node, "@id", "id"), json.LineOf(node),
                attributes.Prepend(("name", Field(node, "n") ?? "")));
        }

        foreach ((JsonElement edge, IEnumerable<(string, string)> attributes) in cx.Elements("edges", "edgeAttributes"))
        {
            long line = json.LineOf(edge);
            graph.Connect(graph.Mention(Field(edge, "s"), line), graph.Mention(Field(edge, "t"), line), line,
                Direction.Unstated, attributes);
        }

        return graph.Finish();
    }

    private static string? Field(JsonElement element, params ReadOnlySpan<string> names) =>
        Member(element, names) is JsonElement value ? Text(value) : null;

    private static JsonElement[] Items(JsonElement? list) =>
        list?.ValueKind == JsonValueKind.Array ? [.. list.Value.EnumerateArray()] : [];

    private static JsonProperty[] Fields(JsonElement? owner) =>
        owner?.ValueKind == JsonValueKind.Object ? [.. owner.Value.EnumerateObject()] : [];

    private IEnumerable<JsonElement> Aspect(string name) =>
        Items(json.Root).SelectMany(part => Items(Member(part, name)));

    /// <summary>
    /// Version 1 keeps attributes in an aspect of their own. Version 2 has them inside, perhaps under short names.
    /// </summary>
    private IEnumerable<(JsonElement, IEnumerable<(string, string)>)> Elements(string aspect, string attributeAspect)
    {
        ILookup<string?, (string, string)> apart = Aspect(attributeAspect)
            .ToLookup(attribute => Field(attribute, "po"), attribute =>
                (Field(attribute, "n") ?? "", Field(attribute, "v") ?? ""));
        JsonProperty[] declared =
            [.. Aspect("attributeDeclarations").SelectMany(part => Fields(Member(part, aspect))).Take(1000)];
        ILookup<string?, string> longNames = declared.ToLookup(field => Field(field.Value, "a"), field => field.Name);
        (string, string)[] defaults =
            [.. declared.Where(field => Member(field.Value, "v") is not null)
                .Select(field => (field.Name, Field(field.Value, "v")!))];
        return Aspect(aspect).Select(element => (element, defaults.Concat(apart[Field(element, "@id") ?? ""]).Concat(
            Fields(Member(element, "v"))
                .Select(field => (longNames[field.Name].FirstOrDefault(field.Name), Text(field.Value))))));
    }
}
