using System.Globalization;
using System.Text.Json;

namespace PatientZero.Benchmarks;

/// <summary>
/// Outbreaks of the five reference worlds, drawn by the reference simulator, which shares no code with the product.
/// </summary>
internal static class FieldOutbreaks
{
    public static readonly string[] Worlds = ["clean", "spreaders", "latent", "field", "field-onsets"];
    public static readonly string[] Networks = ["power-grid", "town", "facebook"];

    private const string Driver = """
        import json, random, sys
        folder, name, world, count, seed, out = sys.argv[1:]
        sys.dont_write_bytecode = True
        sys.path.insert(0, folder + "/bench")
        import field
        if name == "town":
            adj = field.town(3000, random.Random(int(seed)))
        else:
            adj, file = {}, "power-grid.edges" if name == "power-grid" else "facebook_combined.txt"
            for a, b in (line.split()[:2] for line in open(f"{folder}/data/networks/{file}") if line[0].isdigit()):
                adj.setdefault(int(a), []).append(int(b))
                adj.setdefault(int(b), []).append(int(a))
        edges, drawn = field.draw(adj, field.WORLDS[world], int(count), f"{seed} {name} {world}")
        json.dump({"edges": edges, "outbreaks": [{"source": s, "cases": c} for s, c in drawn]}, open(out, "w"))
        """;

    public static IEnumerable<(Snapshot Snapshot, string Source)> Draw(
        string network, string world, int count, long seed)
    {
        string path = Path.Combine(Path.GetTempPath(), $"patient-zero-{network}-{world}-{count}-{seed}.json");
        string[] arguments = [Workload.Shared("."), network, world, Text(count), Text(seed), path];
        if (!File.Exists(path)) Tools.Finish(Tools.Start("python3", ["-c", Driver, .. arguments]));
        using var drawn = JsonDocument.Parse(File.ReadAllBytes(path));
        var builder = new NetworkBuilder();
        foreach (JsonElement edge in drawn.RootElement.GetProperty("edges").EnumerateArray())
            builder.AddEdge(edge[0].GetRawText(), edge[1].GetRawText());
        Network recorded = builder.Build();
        foreach (JsonElement outbreak in drawn.RootElement.GetProperty("outbreaks").EnumerateArray())
        {
            IEnumerable<Observation> cases = outbreak.GetProperty("cases").EnumerateObject()
                .Select(row => new Observation(row.Name, Onset: row.Value.ValueKind == JsonValueKind.Null
                    ? null
                    : row.Value.GetDouble()));
            yield return (Snapshot.Of(recorded, cases), outbreak.GetProperty("source").GetRawText());
        }
    }

    private static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);
}
