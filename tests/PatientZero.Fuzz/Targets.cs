using System.IO.Compression;
using System.Text;
using PatientZero.Formats;

namespace PatientZero.Fuzz;

/// <summary>Each reader, with synthetic seeds.</summary>
internal static class Targets
{
    private const string Edges = "from,to,weight\nK1,K2,1.5\nK2,K3,2\n";

    private static readonly Network Known =
        new NetworkBuilder().AddEdge("K1", "K2").AddEdge("K2", "K3").AddEdge("1", "2").AddEdge("2", "Ada Ng").Build();

    private static readonly string[] WorkbookParts =
        ["xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml", "xl/sharedStrings.xml", "xl/s.xml"];

    public static Dictionary<string, Target> All { get; } = new()
    {
        ["edge-list"] = Graph(
            null, Edges, "# Directed graph\n# from to\n1 2 {'weight': 2}\n2 -1 {}\n", "20 1 2\n40 2 3\n60 1 2\n",
            "Title\n\n#;Case;Contact 1;Contact 2\n1;K1;\"K2, K3\";K4\n2;K2;Unknown;\nTotal;2;;\n",
            "Case,,Contact,\nID,Age,ID,Age\n#meta+id,,,\nK1,3,K2,4\nK2,4,K3,5\nSource: x\n",
                "id,infector\n1,\n2,1.0\n"),
        ["matrix"] = Graph(
            NetworkFormat.Matrix, ",a,b,c\na,0,1,0\nb,1,0,2.5\nc,0,x,0\n", "0 1 0\n1 0 1\n0 1 0\n",
            "Rows,b,c,Total\na,1,,1\nb,,1,1\nTotal,1,1,2\n"),
        ["adjacency-list"] = Graph(NetworkFormat.AdjacencyList, "# GMT\na b c\nb d\ne\n"),
        ["sif"] = Graph(NetworkFormat.Sif, "a home b c\nb bus d\ne\n", "A b\tpp\tC d\n"),
        ["contact-log"] = new(
            Bytes(
                "t,from,to,end,weight\n1,a,b,2.5,1\n2,b,c,,3\n", "t,from,to,end\n01/02/24 1:30 PM,a,b,13/02/24\n",
                "t,end,from,to\n2024-01-02T10:00+01:00,03JAN2024:10:00:00,a,b\n",
                    "t,from,to,end\n20240102,a,b,20240103\n"),
            source => NetworkFile.Load(source, new() { Times = "t" }),
            source => NetworkFile.Load(source, new() { Times = "t,end", Directed = true })),
        ["graphml"] = Graph(
            NetworkFormat.GraphML,
            "<graphml><key id='k' for='edge' attr.name='weight'><default>1</default></key><graph "
                + "edgedefault='directed'>"
            + "<node id='n0'><data key='name'>a</data></node><node id='n1'><graph><node id='c'/></graph></node>"
            + "<edge source='n0' target='n1'><data key='k'>2</data></edge>"
            + "<hyperedge><endpoint node='n0'/><endpoint node='c'/></hyperedge></graph></graphml>"),
        ["gexf"] = Graph(
            NetworkFormat.Gexf,
            "<gexf><graph mode='dynamic'><attributes class='edge'><attribute id='weight' title='n'><default>1</default>"
            + "</attribute></attributes><nodes><node id='0' label='a'/><node id='1'/></nodes><edges><edge source='0' "
            + "target='1' start='1'><attvalues><attvalue for='weight' value='2'/></attvalues><spells><spell start='1' "
            + "end='2'/></spells></edge></edges></graph></gexf>"),
        ["gml"] = Graph(
            NetworkFormat.Gml,
            "graph [ directed 1 # c\nnode [ id 0 label \"&#97;\" g [ x 1 ] ] node [ id 1 name \"b\" ] "
            + "edge [ source 0 target 1 weight 2e0 start 1 ] ]"),
        ["pajek"] = Graph(
            NetworkFormat.Pajek, "*Network n\n*Vertices 3\n1 \"a b\"\n2 c\n*Arcs\n1 2 2\n*Edgeslist\n1 2 3\n",
            "*Vertices 3 1\n*Matrix\n0 1\n"),
        ["dot"] = Graph(
            NetworkFormat.Dot,
            "strict digraph g { edge [weight=2]; a:p -> {b c} -> \"d\" + \"e\" [dir=back, start=1]; /* c */ "
            + "subgraph s { x [label=<<b>y</b>>] } rankdir=LR; a -> subgraph s }"),
        ["matrix-market"] = Graph(
            NetworkFormat.MatrixMarket, "%%MatrixMarket matrix coordinate real general\n% c\n3 3 2\n1 2 1.5\n3 1 2\n",
            "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n"),
        ["json"] = Graph(
            NetworkFormat.Json,
            """
            {"directed":true,"nodes":[{"id":"a"},
            {"name":"b"}],"links":[{"source":0,"target":1,"weight":NaN,"start":1}]}
            """,
            """{"x":{"elements":{"nodes":[{"data":{"id":"a"}}],"edges":[["a","b",2]]}}}""",
            """{"a":["b"],"b":{"a":{"weight":1}}}""", """{"columns":["from","to"],"data":[[1,2],[2,3]]}""",
            "{\"from\":1,\"to\":2}\n{\"from\":2,\"to\":[\"a\"]}\n"),
        ["cx"] = Graph(
            NetworkFormat.Cx,
            """
            [{"nodes":[{"@id":1,"n":"a"}]},{"edges":[{"@id":5,"s":1,"t":2}]},
            {"edgeAttributes":[{"po":5,"n":"weight","v":"3"}]}]
            """,
            """
            [{"attributeDeclarations":[{"edges":{"weight":{"a":"w","v":1}}}]},
            {"edges":[{"id":5,"s":1,"t":2,"v":{"w":3}}]}]
            """),
        ["xlsx"] = Graph(
            null,
            "<w><workbookPr date1904='1'/><sheets><sheet name='S' id='r'/></sheets></w>\f"
            + "<R><Relationship Id='r' Type='x/worksheet' Target='s.xml'/></R>\f"
            + "<s><numFmts><numFmt numFmtId='164' formatCode='\"K\"0'/></numFmts><cellXfs><xf numFmtId='14'/><xf "
            + "numFmtId='164'/>"
            + "</cellXfs></s>\f<t><si><t>from</t></si><si><r><t>t_x006f_</t></r></si></t>\f"
            + "<w><sheetData><row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row><row r='3'><c r='A3' s='1'><v>1</v>"
            + "</c>"
            + "<c><v>45000.5</v></c></row><row><c r='B4' t='d'><v>2024-01-02</v></c></row></sheetData>"
            + "<mergeCells><mergeCell ref='A3:A4'/></mergeCells></w>") with
        { Wrap = Workbook },
        ["text"] = new(
            [
                Encoding.Unicode.GetBytes("\uFEFF" + Edges), Encoding.UTF32.GetBytes(Edges),
                    Encoding.Latin1.GetBytes("é;b\r\n"),
                Gzip(Encoding.UTF8.GetBytes(Edges)), Zip([("a.csv", Encoding.UTF8.GetBytes(Edges))]),
            ],
            source => NetworkFile.Load(source)),
        ["cases"] = new(
            Bytes(
                "K1\nK2\n", "Title\n\n#,id,status,onset,date\n1,K1,I,28/02/2024 "
                    + "10:30+01:00,3\n2,\"K2\",,1900-01-01,4\nTotal,2\n",
                "id;onset;pcr\n1;1,5;pos\n2;-99;neg\nAda Ng;3;\nK1;4;?\n", "K1 R 20240102\nK2 I 20240103\n",
                """{"status":{"K1":1,"K2":0}}""", """[{"node":"K1","state":"I","onset":"1 Mar 24"}]"""),
            source => SnapshotFile.Load(source, Known)),
        ["tests"] = new(
            Bytes("node,time,result\nK1,2024-01-02,positive\nK2,2024-01-03,-\n", "1 3 1\n2 4 0\n"),
            source => TestFile.Load(source, Known, null)),
        ["prior"] = new(
            Bytes("node;weight\nK1;1,5\nK2;2\n", """{"ranking":[{"node":"K1","rank":1,"probability":1}]}"""),
            source => PriorFile.Load(source, Known, new SnapshotReadOptions())),
        ["model"] = new(
            Bytes(
                "version: 2\nname: m\ncompartments: [S, I, R]\nsource: I\nreached: [I, R]\ninfectious: "
                    + "gamma(5,2)\nparameters:\n"
                + "  p: 0.1..0.3\n  q:\ntransitions:\n  - { from: S, to: I, chance: p, by: [I] }\n  - { from: I, to: "
                + "R, chance: q }\n"),
            source => ModelFile.Read(source.Open())),
    };

    private static Target Graph(NetworkFormat? format, params string[] seeds) => new(
        Bytes(seeds),
        source => NetworkFile.Load(source),
        source => NetworkFile.Load(source, new() { Format = format, Weights = "weight", Directed = true }),
        source => NetworkFile.Load(source,
            new() { Format = format, Times = format is NetworkFormat.Gexf or NetworkFormat.Json ? "start" : null }));

    private static byte[][] Bytes(params string[] texts) => Array.ConvertAll(texts, Encoding.UTF8.GetBytes);

    /// <summary>
    /// The fuzzer changes the parts, which form feeds divide, since changes to the archive would only spoil it.
    /// </summary>
    private static byte[] Workbook(byte[] parts) => Zip(
        [("[Content_Types].xml", []),
            .. WorkbookParts.Zip(Encoding.Latin1.GetString(parts).Split('\f').Select(Encoding.Latin1.GetBytes))]);

    private static byte[] Zip((string Name, byte[] Content)[] entries)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in entries)
            {
                using Stream entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }

    private static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal)) packer.Write(content);
        return packed.ToArray();
    }
}
