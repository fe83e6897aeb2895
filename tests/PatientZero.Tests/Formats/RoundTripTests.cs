using System.Security;
using System.Text;
using System.Text.Json;
using PatientZero.Formats;
using PatientZero.Formats.Writing;
using PatientZero.Networks;
using static PatientZero.Tests.Formats.Files;

namespace PatientZero.Tests.Formats;

public sealed class RoundTripTests
{
    private static readonly string[] Pieces =
        ["a", "B", "7", "007", "1.0", "é", "北", "😀", "\uFF21", "a b", ",", ";", "\"", "'", "#", "%", "=", "-", "@", "<b>", "&amp;", "{", "|", "*", "NA", "source", "long-common-prefix-"];

    [Fact]
    public void Any_network_survives_each_format()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            Network network = RandomNetwork(new Random(seed));
            var options =
                new NetworkReadOptions { Weights = "weight", Directed = network.IsDirected, Placeholders = [] };
            foreach ((string format, byte[] bytes) in Written(network))
            {
                string read = Record.Exception(() => NetworkFile.Load(Source(bytes), options))?.Message ?? NetworkFile.Load(Source(bytes), options).Spell();
                Assert.True(network.Spell() == read, $"Seed {seed}, {format}: {network.Spell()} became {read}");
            }
        }
    }

    [Fact]
    public void The_product_reads_back_the_networks_that_it_writes()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Network network = RandomNetwork(new Random(seed), weighted: false);
            foreach (Action<TextWriter, Network> write in new[] { NetworkWriter.WriteCsv, NetworkWriter.WriteEdgeList, NetworkWriter.WriteNodeLinkJson })
            {
                var text = new StringWriter();
                write(text, network);
                string read = Record.Exception(() => Load(text.ToString()))?.Message ?? Load(text.ToString(), directed: network.IsDirected).Spell();
                Assert.True(network.Spell() == read, $"Seed {seed}: {text} became {read}");
            }
        }
    }

    [Fact]
    public void Random_damage_gives_a_result_or_a_clear_error()
    {
        var random = new Random(1);
        Network network = Support.Graphs.Parse("a-b:2 b-c:1 1-2:3");
        string[] texts =
        [
            .. GraphFormatTests.Samples, "Title\n\n,id,state,onset\n0,a,I,28/02/2024 10:30+01:00\n1,\"b\",R,1 Mar 24\n", "a\nb\n", "node;weight\na;1,5\n",
            "20 1 2\n40 2 3\n", "a b {'weight': 1}\n", "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n", "[{\"node\":\"a\",\"state\":\"I\"}]",
        ];
        byte[][] files = [.. texts.Select(Encoding.UTF8.GetBytes), .. Written(network).Select(file => file.Bytes)];
        int refused = 0, trials = int.TryParse(Environment.GetEnvironmentVariable("PATIENT_ZERO_DAMAGE_TRIALS"), out int asked) ? asked : 4000;
        for (int trial = 0; trial < trials; trial++)
        {
            byte[] bytes = Damage(files[trial % files.Length], random);
            Action[] readers =
            [
                () => NetworkFile.Load(Source(bytes), new() { Weights = random.Next(2) == 0 ? "weight" : null }),
                () => SnapshotFile.Load(Source(bytes), network), () => PriorFile.Load(Source(bytes), network, new SnapshotReadOptions()),
            ];
            foreach (Exception? error in readers.Select(Record.Exception))
            {
                if (error is not (null or InputException)) Assert.Fail($"{Encoding.UTF8.GetString(bytes)}\n{error}");
                if (error is not null) refused++;
            }
        }

        Assert.InRange(refused, trials, (3 * trials) - (trials / 10));
    }

    [Fact]
    public void The_builder_agrees_with_a_dictionary_in_any_order()
    {
        var random = new Random(2);
        string[] names = [.. Enumerable.Range(0, 700).Select(_ => Name(random))];
        (string From, string To, double Weight)[] edges = [.. Enumerable.Range(0, 5000).Select(i => (names[random.Next(700)], names[random.Next(i % 2 == 0 ? 700 : 3)], random.NextDouble()))];
        foreach (bool directed in new[] { false, true })
        {
            Network Build() => edges.Aggregate(new NetworkBuilder(directed, weighted: true), (builder, edge) => builder.AddEdge(edge.From, edge.To, edge.Weight)).Build();
            Network network = Build();
            Assert.Equal(edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct().Order(NodeNames.Order), Enumerable.Range(0, network.NodeCount).Select(network.NameOf));
            var pairs = edges.Where(edge => edge.From != edge.To).ToLookup(edge => directed || string.CompareOrdinal(edge.From, edge.To) < 0 ? (edge.From, edge.To) : (edge.To, edge.From));
            Assert.Equal(pairs.Count, network.EdgeCount);
            Assert.All(pairs, pair => Assert.Equal(pair.Sum(edge => edge.Weight), network.Weight(network.Names.Find(pair.Key.Item1), network.Names.Find(pair.Key.Item2)), 1e-9));
            random.Shuffle(edges);
            Assert.Equal(network.Outgoing.Weights, Build().Outgoing.Weights);
        }
    }

    private static string Name(Random random) => string.Concat(random.GetItems(Pieces, random.Next(1, 4)));

    private static Network RandomNetwork(Random random, bool weighted = true)
    {
        string[] names = [.. Enumerable.Range(0, random.Next(2, 9)).Select(_ => Name(random)), "p", "q"];
        var builder = new NetworkBuilder(random.Next(2) == 0, weighted).AddEdge("p", "q", 1).AddNode(names[0]);
        for (int edge = random.Next(12); edge > 0; edge--) builder.AddEdge(names[random.Next(names.Length)], names[random.Next(names.Length)], random.Next(1, 40) / 4.0);
        return builder.Build();
    }

    private static byte[] Damage(byte[] file, Random random)
    {
        List<byte> bytes = [.. file];
        ReadOnlySpan<byte> marks = "\"\n\n ,;\t#%[]{}<>-*:0129.e\\"u8;
        for (int blows = random.Next(1, 5); blows > 0 && bytes.Count > 0; blows--)
        {
            int place = random.Next(bytes.Count), length = Math.Min(random.Next(1, 20), bytes.Count - place);
            switch (random.Next(8))
            {
                case 0: bytes[place] = (byte)random.Next(256); break;
                case 1: bytes.RemoveRange(place, length); break;
                case 2: bytes.RemoveRange(place, bytes.Count - place); break;
                case 3: bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(place, length)); break;
                case 4: bytes.RemoveAt(place); break;
                case 5: bytes[place] = marks[random.Next(marks.Length)]; break;
                default: bytes.Insert(place, marks[random.Next(marks.Length)]); break;
            }
        }

        return [.. bytes];
    }

    /// <summary>The network in each format, written by its specification; only GraphML comes from the product's own writer.</summary>
    private static IEnumerable<(string Format, byte[] Bytes)> Written(Network network)
    {
        int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
        (int From, int To, double Weight)[] edges =
            [.. nodes.SelectMany(node => network.Neighbours(node).ToArray().Where(other => network.IsDirected || other > node).Select(other => (node, other, network.Weight(node, other))))];
        bool directed = network.IsDirected;
        string Csv(int node) => $"\"{SafeText.ForSpreadsheet(network.NameOf(node)).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        string Xml(int node) => SecurityElement.Escape(network.NameOf(node));
        string Dot(int node) => $"\"{network.NameOf(node).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
        string Json(int node) => JsonSerializer.Serialize(network.NameOf(node));
        string Nodes(Func<int, string> write) => string.Concat(nodes.Select(write));
        string Edges(Func<int, int, double, string> write) => string.Concat(edges.Select(edge => write(edge.From, edge.To, edge.Weight)));
        string Rows(string gap) => $"source{gap}target{gap}weight\n{Edges((a, b, w) => $"{Csv(a)}{gap}{Csv(b)}{gap}{w}\n")}{Nodes(a => $"{Csv(a)}{gap}{Csv(a)}{gap}1\n")}";

        var graphML = new StringWriter();
        GraphMLWriter.Write(graphML, Snapshot.Of(network, [network.NameOf(0)]), new LocateResult("none", []));
        (string Format, string Text)[] texts =
        [
            ("CSV", Rows(",")), ("semicolons", Rows(";")), ("tabs", Rows("\t")), ("spaces", Rows(" ")), ("GraphML", graphML.ToString()),
            ("matrix", $"{Nodes(a => $",{Csv(a)}")}\n{Nodes(a => $"{Csv(a)}{Nodes(b => $",{network.Weight(a, b)}")}\n")}"),
            ("GEXF", $"<gexf><graph defaultedgetype='{(directed ? "" : "un")}directed'><nodes>{Nodes(a => $"<node id='{Xml(a)}'/>")}</nodes>"
                + $"<edges>{Edges((a, b, w) => $"<edge source='{Xml(a)}' target='{Xml(b)}' weight='{w}'/>")}</edges></graph></gexf>"),
            ("GML", $"graph [ directed {(directed ? 1 : 0)} {Nodes(a => $"node [ id {a} label \"{Xml(a)}\" ]\n")}{Edges((a, b, w) => $"edge [ source {a} target {b} weight {w} ]\n")}]"),
            ("Pajek", $"*Vertices {nodes.Length}\n{Nodes(a => $"{a + 1} \"{Xml(a)}\"\n")}*{(directed ? "Arcs" : "Edges")}\n{Edges((a, b, w) => $"{a + 1} {b + 1} {w}\n")}"),
            ("DOT", $"{(directed ? "di" : "")}graph {{ {Nodes(a => $"{Dot(a)}; ")}{Edges((a, b, w) => $"{Dot(a)} {(directed ? "->" : "--")} {Dot(b)} [weight={w}]\n")}}}"),
            ("JSON", $"{{\"nodes\":[{Nodes(a => $"{{\"id\":{Json(a)}}},")}],\"links\":[{Edges((a, b, w) => $"{{\"source\":{Json(a)},\"target\":{Json(b)},\"weight\":{w}}},")}]}}"),
        ];
        string Cell(int node) => SafeText.ForSpreadsheet(network.NameOf(node));
        object?[][] sheet = [["source", "target", "weight"], .. edges.Select(edge => new object?[] { Cell(edge.From), Cell(edge.To), edge.Weight }), .. nodes.Select(node => new object?[] { Cell(node) })];
        return
        [
            .. texts.Select(file => (file.Format, Encoding.UTF8.GetBytes(file.Text))), ("xlsx", Workbook(("Sheet1", sheet))),
            ("UTF-16 in gzip", Gzip(Encoding.Unicode.GetBytes("\uFEFF" + Rows("\t").ReplaceLineEndings("\r\n")))),
        ];
    }

    [Fact]
    public void A_numbered_network_survives_Matrix_Market()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            int nodes = random.Next(2, 12);
            (int From, int To, int Weight)[] edges = [.. Enumerable.Range(0, random.Next(30)).Select(_ => (random.Next(nodes) + 1, random.Next(nodes) + 1, random.Next(9)))];
            var builder = new NetworkBuilder(directed: true, weighted: true);
            for (int node = 1; node <= nodes; node++) builder.AddNode($"{node}");
            foreach ((int from, int to, int weight) in edges) builder.AddEdge($"{from}", $"{to}", weight);
            string text = $"%%MatrixMarket matrix coordinate integer general\n{nodes} {nodes} {edges.Length}\n{string.Concat(edges.Select(edge => $"{edge.From} {edge.To} {edge.Weight}\n"))}";
            Assert.Equal(builder.Build().Spell(), Load(text, "weight", directed: true).Spell());
        }
    }
}
