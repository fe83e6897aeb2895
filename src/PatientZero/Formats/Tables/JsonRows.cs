using System.Text.Json;

namespace PatientZero.Formats;

/// <summary>JSON as a table: records, rows, plain values, columns as pandas and R write them, or a map from node to value.</summary>
internal sealed class JsonRows(IEnumerator<(long Line, IEnumerable<string> Cells)> rows) : IRowSource
{
    private const int MostColumns = 200;

    /// <summary>The table of a case list or a prior, which may be a member of a larger object.</summary>
    public static Table OpenNodes(InputFile file)
    {
        var json = new JsonInput(file);
        if (JsonInput.Member(json.Root, "edges", "links") is not null && JsonInput.Member(json.Root, "nodes") is not null)
            throw file.Reading.Error("This is a network (json), not a list of nodes. The network comes first on the command line.");
        JsonElement? inner = JsonInput.Member(json.Root, "ranking", "nodes", "cases", "snapshot", "states", "status",
            "infected");
        bool isColumn = JsonInput.Member(json.Root, "node", "id") is not null;
        return Open(file, json, inner is { ValueKind: JsonValueKind.Array or JsonValueKind.Object } member && !isColumn ? member : json.Root);
    }

    public static Table Open(InputFile file, JsonInput json, JsonElement table) =>
        new(new JsonRows(file.Keep(Rows(json, table, file.Reading).GetEnumerator())), file.Reading, separator: null);

    public bool Read(Row row)
    {
        if (!rows.MoveNext()) return false;
        row.Start(rows.Current.Line);
        foreach (string cell in rows.Current.Cells) row.Add(System.Text.Encoding.UTF8.GetBytes(cell), quoted: true);
        return true;
    }

    private static IEnumerable<(long, IEnumerable<string>)> Rows(JsonInput json, JsonElement table, Reading reading)
    {
        long line = json.LineOf(table);
        if (JsonInput.Member(table, "data") is { ValueKind: JsonValueKind.Array } data)
        {
            IEnumerable<(long, IEnumerable<string>)> body = Rows(json, data, reading);
            return JsonInput.Member(table, "columns") is JsonElement columns ? body.Prepend((line, Cells(columns))) : body;
        }

        if (table.ValueKind == JsonValueKind.Array)
        {
            List<JsonElement> items = [.. table.EnumerateArray()];
            if (items is not [{ ValueKind: JsonValueKind.Object }, ..]) return items.Select(item => (json.LineOf(item), Cells(item)));
            string[] keys = Keys(items);
            if (items.TrueForAll(item => item.ValueKind == JsonValueKind.Object && item.EnumerateObject()
                .All(field => field.Value.ValueKind == JsonValueKind.Array)))
            {
                throw NoTable(reading, keys);
            }

            return items.Select(item => (json.LineOf(item), Record(item, keys))).Prepend((line, keys));
        }

        List<JsonProperty> members = table.ValueKind == JsonValueKind.Object ? [.. table.EnumerateObject()] : throw reading.Error("The JSON holds no list or table.");
        string[] names = [.. members.Select(member => member.Name)];
        if (members.TrueForAll(member => member.Value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object)))
        {
            return names.Contains("node")
                ? [(line, names), (line, Record(table, names))]
                : members.Select(member => (json.LineOf(member.Value), Cells(member.Value).Prepend(member.Name)));
        }

        if (members.FindAll(member => member.Value.ValueKind == JsonValueKind.Array && member.Value.EnumerateArray()
            .Any(IsNested)) is [JsonProperty records])
        {
            return Rows(json, records.Value, reading);
        }

        if (members.Exists(member => member.Value.ValueKind == JsonValueKind.Array && member.Value.EnumerateArray()
            .Any(IsNested)))
        {
            throw NoTable(reading, names);
        }

        if (names.Length <= MostColumns && (names.Any(NodeTable.IsNodeHeading) || EndHints.Find(names) is not null))
            return Columns(members, line, reading).Prepend((line, names));
        string[] fields = Keys(members.ConvertAll(member => member.Value));
        if (fields.Length == 0) throw NoTable(reading, names);
        return members.Select(member => (json.LineOf(member.Value), Record(member.Value, fields).Prepend(member.Name))).Prepend((line, fields.Prepend("node")));
    }

    private static bool IsNested(JsonElement value) => value.ValueKind is JsonValueKind.Array or JsonValueKind.Object;

    private static InputException NoTable(Reading reading, string[] names) => reading.Error(
        $"The JSON holds no single list of nodes or edges. Its members are {Phrase.List(names)}. Save the list on its "
            + "own.");

    private static IEnumerable<(long, IEnumerable<string>)> Columns(List<JsonProperty> members, long line, Reading reading)
    {
        string[][] columns = [.. members.Select(member => Cells(member.Value).ToArray())];
        if (columns.Any(column => column.Length != columns[0].Length)) throw reading.Error(line, "The columns of the table differ in length.");
        return Enumerable.Range(0, columns[0].Length).Select(row => (line, columns.Select(column => column[row])));
    }

    private static string[] Keys(List<JsonElement> records) =>
        [.. records.Where(record => record.ValueKind == JsonValueKind.Object).SelectMany(record => record.EnumerateObject()).Select(field => field.Name).Distinct().Take(MostColumns)];

    private static IEnumerable<string> Record(JsonElement record, string[] keys) =>
        record.ValueKind == JsonValueKind.Object
            ? keys.Select(key => JsonInput.Member(record, key) is JsonElement value ? Cell(value) : "") : Cells(record);

    /// <summary>A record within a record stands for its id, and a list for its items.</summary>
    private static string Cell(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array && value.EnumerateArray()
            .All(item => item.ValueKind == JsonValueKind.String)
            ? string.Join("; ", value.EnumerateArray().Select(JsonInput.Text))
            : JsonInput.Text(JsonInput.Member(value, "id", "uuid", "name") ?? value);

    private static IEnumerable<string> Cells(JsonElement row) => row.ValueKind switch
    {
        JsonValueKind.Array => row.EnumerateArray().Select(JsonInput.Text),
        JsonValueKind.Object => row.EnumerateObject().Select(field => JsonInput.Text(field.Value)),
        _ => [JsonInput.Text(row)],
    };
}
