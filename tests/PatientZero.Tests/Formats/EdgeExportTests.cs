using PatientZero.Formats;
using static PatientZero.Tests.Formats.Files;

namespace PatientZero.Tests.Formats;

/// <summary>Synthetic contact lists, laid out as investigators' tools save them.</summary>
public sealed class EdgeExportTests
{
    private const string Tree = "K1>K2|K1>K3|K2>K4";

    private static readonly (int From, int To)[] Edges = [(1, 2), (1, 3), (2, 4)];
    private static readonly string[] Names = ["", "Ada Ng", "Bo Li", "Cy Oh", "Di Wu"];

    /// <summary>
    /// In the row, $ and @ are the numbers of the two ends, &lt; and &gt; their names, and ^ the row's number.
    /// </summary>
    private static string Table(string header, string row) =>
        $"{header}\n" + string.Concat(Edges.Select((edge, i) => row
        .Replace("$", $"{edge.From}").Replace("@", $"{edge.To}").Replace("^", $"{i + 1}")
        .Replace("<", Names[edge.From]).Replace(">", Names[edge.To]) + "\n"));

    [Theory]
    [InlineData("source,from,to", "market,K$,K@")]
    [InlineData("from,to,origin,destination", "K$,K@,home,work")]
    [InlineData("source,case,contact", "interview,K$,K@")]
    [InlineData("id,source,contact_id", "K$,phone,K@")]
    [InlineData("index_case,contact_name,contact_no", "K$,>,K@")]
    [InlineData("case_name,contact_name_given,case_id,contact_id", "n$ x,m@ y,K$,K@")]
    [InlineData("case_id,case_name,contact_id,contact_name", "K$,<,K@,>")]
    [InlineData("record_id,index_id,contact_id,days", "^,K$,K@,2")]
    [InlineData("uuid,caze.uuid,caze.disease,person.uuid,lastContactDate", "R^-77,K$,measles,K@,2025-01-0^")]
    [InlineData("source_sex,source_age,source_uid,target_sex,target_age,target_uid", "f,3$,K$,f,3@,K@")]
    [InlineData("from_ward,to_ward,from_id,to_id", "W$,W@,K$,K@")]
    [InlineData("start,end,today,grp/index_id,grp/contact_id,_index",
        "2025-01-0^T10:00,2025-01-0^T11:00,2025-01-0^,K$,K@,^")]
    [InlineData("from,to,who,whom", "2025-01-0^,2025-01-1^,K$,K@")]
    [InlineData("from,to,person1,person2", "09:0^,10:0^,K$,K@")]
    [InlineData("case_id,infector", "K@,K$")]
    [InlineData("id,age,infected_by", "K@,4^,K$")]
    [InlineData("Case,Onset,Source case", "K@,2025-01-0^,K$")]
    [InlineData("id,sex,parent_id,source", "K@,m,K$,other")]
    [InlineData("contact_id,contact_of", "K@,K$")]
    [InlineData("Contact ID,Case ID", "K@,K$")]
    [InlineData("exposed_person,source_case", "K@,K$")]
    [InlineData("infectee,infector", "K@,K$")]
    [InlineData("Fall,Kontaktperson", "K$,K@")]
    [InlineData("fiche,lieu,malade,rencontre", "F^,gare,K$,K@")]
    [InlineData("FROMNODEID\tTONODEID", "K$\tK@")]
    [InlineData("#;Case;Contact", "^;K$;K@")]
    [InlineData("#case,contact,minutes", "K$,K@,5")]
    [InlineData("# of row,from,to", "^,K$,K@")]
    [InlineData("Week 3\n#,From,To", "^,K$,K@")]
    [InlineData("id,ancestor", "K@,K$")]
    [InlineData("#,Wer,Wen", "^,K$,K@")]
    [InlineData("No.,Case,Contact\n,#contact+case,#contact+code", "^,K$,K@")]
    [InlineData("Case,Contact,When\n#indicator+id,#contact+id,#date", "K$,K@,2025-01-0^")]
    [InlineData("case_id,contact_id,date\nCase ID,Contact ID,Date of contact", "K$,K@,2025-01-0^")]
    [InlineData("Case,,Contact,\nID,Age,ID,Age", "K$,3$,K@,5@")]
    [InlineData("SUID,interaction,name,selected", "7^,met,K$ (met) K@,false")]
    [InlineData("", "K$ kind^x K@")]
    public void The_ends_are_the_columns_that_share_their_values(string header, string row) =>
        Assert.Equal(Tree, Load(Table(header, row), directed: true).Spell());

    [Theory]
    [InlineData("from,to,source", "$,@,^")]
    [InlineData("id,source_case_id,contact_id", "^,$,@")]
    [InlineData("id,case_id,contact_id,household_id", "^,$,@,1")]
    [InlineData("case_id,generation,infector", "@,$,$")]
    [InlineData("id,infector", "@,$.0")]
    [InlineData("source,target,source_name,target_name", "$,@,<,>")]
    [InlineData("age_a,age_b,id_a,id_b", "3$,3@,$,@")]
    [InlineData("start,end,id1,id2", "$,@,$,@")]
    [InlineData("wer,wen,stunden", "$,@,^")]
    public void Small_numbers_overlap_by_chance_so_the_headings_decide(string header, string row) =>
        Assert.Equal(Tree.Replace("K", ""), Load(Table(header, row), directed: true).Spell());

    [Theory]
    [InlineData("case,contacts\nK1,K2; K3\nK2,K4\n")]
    [InlineData("case,contacts\nK1,\"K2, K3\"\nK2,K4\n")]
    [InlineData("case;contacts\nK1;K2,K3\nK2;K4\n")]
    [InlineData("case,met\nK1,K2|K3\nK2,K4\nK3,none\n")]
    [InlineData("case,contacts\nK1,K2 K3\nK2,K4\nK3,\n")]
    [InlineData("case,contacts\nK1,K2 and K3\nK2,K4\n")]
    [InlineData("case,contacts\nK1,K2/K3\nK2,K4\n")]
    [InlineData("case,contacts\nK1,\"K2\nK3\"\nK2,K4\n")]
    [InlineData("case,contacts\nK1,\"['K2', 'K3']\"\nK2,['K4']\n")]
    [InlineData("[{\"case\":\"K1\",\"contacts\":[\"K2\",\"K3\"]},{\"case\":\"K2\",\"contacts\":[\"K4\"]}]")]
    [InlineData("id,contact_1,contact_2\nK1,K2,K3\nK2,K4,\n")]
    [InlineData("Case,Contact 1,Days 1,Contact 2,Days 2\nK1,K2,1,K3,1\nK2,K4,2,NA,NA\n")]
    [InlineData("person,met1,met2,met3\nK1,K2,K3,\nK2,K4,,\n")]
    [InlineData("case,contact,contact\nK1,K2,K3\nK2,K4,\n")]
    [InlineData("case,contacts,,\nK1,K2,K3,\nK2,K4,,\n")]
    [InlineData("K1,K2;K3\nK2,K4\nK2,K4\n")]
    [InlineData("case,contact_a,contact_b\nK1,K2,K3\nK2,K4,\n")]
    public void A_cell_or_a_row_may_hold_several_contacts(string text) =>
        Assert.Equal(Tree, Load(text, directed: true).Spell());

    [Theory]
    [InlineData("id,contacts\n1,2;3\n2,4\n", "1-2|1-3|2-4")]
    [InlineData("name,contacts\nAda Ng,Bo Li; Cy Oh\nBo Li,Di Wu\n", "Bo Li-Di Wu|Bo Li-Ada Ng|Cy Oh-Ada Ng")]
    [InlineData("name,contacts\nAda,\"Bo, Cy\"\n", "Bo-Ada|Cy-Ada")]
    [InlineData("from;to\nKorea;Korea, South\nChad;Peru\n", "Chad-Peru|Korea-Korea, South")]
    [InlineData("from,to\n1/24,2/24\n2/24,3/24\n", "1/24-2/24|2/24-3/24")]
    [InlineData("from,to\nW1 B1,W1 B2\nW1 B2,W2 B1\n", "W1 B1-W1 B2|W1 B2-W2 B1")]
    [InlineData("id,contact_1,contact_2\n1,K1,K2\n2,K2,K3\n", "K1-K2|K2-K3")]
    [InlineData("from,to\nNA,ZA\nZA,BW\n", "BW-ZA|NA-ZA")]
    [InlineData("from,to\nNAN,SYD\nSYD,UNK\n", "NAN-SYD|SYD-UNK")]
    [InlineData("1,2,MED,ADM\n3,4,ADM,MED\n", "1-2|3-4")]
    [InlineData("from_id,to_id,from,to\n1,2,a,b\n2,3,b,c\n", "a-b|b-c")]
    [InlineData("why,from,to\nTotal hip replacement,1,2\n", "1-2")]
    [InlineData("from,to\nNan,Bo\n", "Bo-Nan")]
    [InlineData("from,to\nTotal,Eni\nEni,BP\n", "BP-Eni|Eni-Total")]
    [InlineData("from,to\nNight nurse,K1\nK1,K2\nK2,K3\n", "K1-K2|K1-Night nurse|K2-K3")]
    [InlineData("-2 -1\n-1 0\n-13 1\n", "0--1|1--13|-1--2")]
    [InlineData("from,to\n98,99\n99,999\n", "98-99|99-999")]
    [InlineData("source_state,target_state\nNY,NJ\nNJ,PA\n", "NJ-NY|NJ-PA")]
    [InlineData("user,film,rating\n1,11,2\n2,12,1\n1,12,3\n", "1-11|1-12|2-12")]
    public void A_name_is_kept_where_it_is_like_the_others(string text, string expected) =>
        Assert.Equal(expected, Load(text).Spell());

    [Theory]
    [InlineData("Unknown")]
    [InlineData("UNK")]
    [InlineData("not known")]
    [InlineData(".")]
    [InlineData("?")]
    [InlineData("-")]
    [InlineData("N/A")]
    [InlineData("#N/A")]
    [InlineData("None")]
    [InlineData("-1")]
    [InlineData("-99")]
    [InlineData("0")]
    [InlineData("999")]
    [InlineData("index")]
    [InlineData("inconnu")]
    [InlineData("Unknown source")]
    public void A_placeholder_joins_no_chains(string word)
    {
        string text = $"infector,case\n{word},K1\nK1,K2\n{word},K3\nK3,K4\n";
        LoadedNetwork loaded = Load(text);
        Assert.Equal("K1-K2|K3-K4", loaded.Spell());
        AssertNoted($"'{word}'", loaded.Reading);
        if (word[0] != '#')
            Assert.Equal(5, NetworkFile.Load(Source(text), new() { Placeholders = [] }).Network.NodeCount);
    }

    [Theory]
    [InlineData("from,to\nann,bob\nunknown,ann\ncy,Unknown\n", "cy|ann-bob")]
    [InlineData("\"from\",\"to\"\n\"K1\",\"K2\"\n\"N/A\",\"K3\"\n", "K1-K2|K3")]
    [InlineData("from,to\n1,2\n.,3\n2,-1\n3,-9\n", "1-2|3")]
    [InlineData("infector,case\n999,1\n1,2\n999,3\n", "1-2|3")]
    [InlineData("1 2\n2 -1\n3 -1\n", "1-2|3")]
    public void Placeholders_are_known_among_any_kind_of_name(string text, string expected) =>
        Assert.Equal(expected, Load(text).Spell());

    [Fact]
    public void A_code_that_may_be_an_id_is_named_and_can_be_declared()
    {
        const string Text = "case,infector\n1,0\n2,1\n3,0\n";
        AssertNoted("--placeholders 0", Load(Text).Reading);
        Assert.Equal("1-2|3", NetworkFile.Load(Source(Text), new() { Placeholders = ["0"] }).Spell());
    }

    [Theory]
    [InlineData("user_00af3e", true)]
    [InlineData("3f2504e0-4f89-11d3-9a0c-0305e82c33ab", true)]
    [InlineData("10.0.0.7", true)]
    [InlineData("99", false)]
    [InlineData("-99", false)]
    [InlineData("#DIV/0!", false)]
    [InlineData("none", false)]
    [InlineData("", false)]
    public void Hashes_and_addresses_skip_the_search_for_placeholders(string cell, bool skips) =>
        Assert.Equal(skips, new NodeCells(["K1", "K2"], new NetworkReadOptions()).IsPlain(System.Text.Encoding.UTF8.GetBytes(cell)));

    [Theory]
    [InlineData("Total,3")]
    [InlineData("Grand Total,3,7")]
    [InlineData("TOTAL CONTACTS,,3")]
    [InlineData("Total: 3")]
    [InlineData("K1 Total,2")]
    [InlineData("K1Total,2")]
    [InlineData("Source: ward records")]
    [InlineData("Source: ward records, March")]
    [InlineData("Exported:,2025-01-05")]
    [InlineData("Exported on 5 January 2025,,")]
    [InlineData("* self-reported,,")]
    [InlineData("n = 3")]
    [InlineData("(3 rows)")]
    [InlineData("Ward B,,")]
    public void Totals_and_captions_are_no_nodes(string last)
    {
        LoadedNetwork loaded = Load(Table("from,to,hours", "K$,K@,^") + last, directed: true);
        Assert.Equal(Tree, loaded.Spell());
        AssertNoted("skipped as a total or a caption", loaded.Reading);
    }

    [Theory]
    [InlineData(",a,b,c,Total\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\n")]
    [InlineData(",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1\n")]
    [InlineData(",a,b,c,Sum\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nSum,1,2,1,4\n")]
    [InlineData("Zeile;a;b;c;Ergebnis\na;;1;;1\nb;1;;1;2\nc;;1;;1\nErgebnis;1;2;1;4\n")]
    [InlineData(",a,b,c,Row total\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nColumn total,1,2,1,4\n")]
    [InlineData(",a,b,c,Unknown\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,1\nUnknown,1,0,1,0\n")]
    [InlineData("from,b,c,All\na,1,0,1\nb,0,1,1\nAll,1,1,2\n")]
    [InlineData("Count of to,Column Labels,,\nRow Labels,b,c,Grand Total\na,1,,1\nb,,1,1\nGrand Total,1,1,2\n")]
    public void The_margins_of_a_matrix_are_no_nodes(string text) => Assert.Equal("a-b|b-c", Load(text).Spell());

    [Theory]
    [InlineData("from,to,source,target\nK1,K2,K3,K1\nK2,K3,K3,K2\nK1,K3,K4,K3\n")]
    [InlineData("eins,zwei,drei,vier\nF1,K1,K2,K3\nF2,K2,K3,K1\nF3,K1,K3,K2\n")]
    [InlineData("record_id,contact_1,contact_2\n1,2,3\n2,4,5\n")]
    [InlineData("start,end\n2025-01-01,2025-01-02\n2025-01-02,2025-01-03\n")]
    [InlineData("id,age,sex,onset\nK1,31,f,2025-01-01\nK2,40,m,2025-01-02\n")]
    public void A_table_without_one_clear_pair_is_refused(string text) =>
        AssertRefused("--source-column", () => Load(text));

    [Fact]
    public void The_case_list_chooses_between_two_kinds_of_id()
    {
        string text = Table("source_uuid,source_visual_id,target_uuid,target_visual_id", "u$,K$,u@,K@");
        var options = new NetworkReadOptions
        {
            Directed = true,
            CaseCells = () =>
            SnapshotFile.Cells(Source("id,age\nK1,3\nK2,4\n"), new())
        };
        Assert.Equal(Tree, NetworkFile.Load(Source(text), options).Spell());
        Assert.Equal(Tree.Replace('K', 'u'), Load(text, directed: true).Spell());
    }

    [Theory]
    [InlineData("digraph { a -> b [dir=back]; c -> b [dir=both] }", "b>a|b>c|c>b")]
    [InlineData("digraph { edge [dir=none]; a -> b; b -> c [dir=forward] }", "a>b|b>a|b>c")]
    [InlineData("graph { a -- b [dir=forward]; b -- c }", "a>b|b>c|c>b")]
    [InlineData(
        "{\"run\":{\"result\":{\"Nodes\":[{\"id\":\"a\"},{\"id\":\"b\"}],\"Edges\":[{\"source\":0,\"target\":1}]}}}",
            "a>b")]
    [InlineData("{\"count\":1,\"results\":[{\"case\":{\"id\":\"a\"},\"contact\":{\"id\":\"b\"}}]}", "a>b")]
    [InlineData(
        "[{\"nodes\":[{\"@id\":1,\"n\":\"a\"}]},{\"edges\":[{\"@id\":3,\"s\":1,\"t\":2}]},"
            + "{\"nodes\":[{\"@id\":2,\"n\":\"b\"}]}]", "a>b")]
    public void A_graph_file_is_read_by_its_own_rules(string text, string expected) =>
        Assert.Equal(expected, Load(text, directed: true).Spell());

    [Theory]
    [InlineData(
        """
        <gexf><graph><attributes class="edge"><attribute id="weight" title="Visits"/></attributes><edges>
        <edge source="a" target="b"><attvalues><attvalue for="weight" value="3"/></attvalues></edge></edges></graph>
        </gexf>
        """)]
    [InlineData(
        """
        [{"numberVerification":[]},{"nodes":[{"@id":1,"n":"a"},{"@id":2,"n":"b"}]},{"edges":[{"@id":5,"s":1,"t":2}]},
        {"edgeAttributes":[{"po":5,"n":"weight","v":"3"}]}]
        """)]
    [InlineData(
        """
        [{"CXVersion":"2.0"},{"attributeDeclarations":[{"nodes":{"name":{"a":"n"}},"edges":{"weight":{"a":"w"}}}]},
        {"nodes":[{"id":1,"v":{"n":"a"}},{"id":2,"v":{"n":"b"}}]},{"edges":[{"id":5,"s":1,"t":2,"v":{"w":3}}]}]
        """)]
    public void A_weight_is_found_where_the_format_keeps_it(string text) =>
        Assert.Equal("a-b=3", Load(text, "weight").Spell());

    [Theory]
    [InlineData("1 home 2 3\n2 bus 4\n5\n", "1-2|1-3|2-4|5")]
    [InlineData("Ada Ng\tlives with\tBo Li\n", "Bo Li-Ada Ng")]
    public void SIF_has_a_relation_and_any_number_of_nodes(string text, string expected) =>
        Assert.Equal(expected, NetworkFile.Load(Source(text) with { Name = "n.sif" }).Spell());

    [Theory]
    [InlineData("dl,n=2,format=edgelist1\ndata:\n1 2\n", "UCINET")]
    [InlineData("DL\nN=2\nFORMAT = FULLMATRIX\nDATA:\n0 1\n1 0\n", "UCINET")]
    [InlineData("dl nr=2, nc=2\ndata:\n0 1\n1 0\n", "UCINET")]
    [InlineData("1 Ada\n2 Bo\n#\n1 2\n", "Trivial Graph Format")]
    [InlineData("graph TD\n a --> b\n", "Mermaid")]
    [InlineData("((a:1,b:2):1,c:3);\n", "Newick")]
    [InlineData("edges:\n  - [a, b]\n", "YAML")]
    [InlineData("<graph xmlns=\"http://www.cs.rpi.edu/XGMML\">\n<node id=\"1\"/>\n</graph>", "XGMML")]
    [InlineData("<network>\n<link from=\"a\" to=\"b\"/>\n</network>", "its root is 'network'")]
    [InlineData("$FL2@(#) SPSS DATA FILE", "SPSS")]
    [InlineData("{\"people\":[{\"id\":1}],\"places\":[{\"id\":2}]}", "'people', 'places'")]
    public void A_format_that_is_not_read_is_refused_by_name(string text, string name) =>
        AssertRefused(name, () => Load(text));

    [Fact]
    public void The_reading_has_the_columns_the_counts_and_the_first_rows_even_after_a_refusal()
    {
        Reading reading = Load(Table("place,to,from", "gym,K@,K$")).Reading;
        Assert.Equal("edge-list; source = from, target = to; 3 rows, 4 nodes, 3 edges", reading.Summary);
        Assert.Equal([("source", 2), ("target", 1)], reading.ColumnIndexes);
        reading = Reading.Of(Assert.Throws<InputException>(() => Load("target,weight\na,1\nb,2\n")))!;
        Assert.Equal(["target", "weight"], reading.Headings);
        Assert.Equal(["a", "1"], reading.FirstRows[0]);
    }
}
