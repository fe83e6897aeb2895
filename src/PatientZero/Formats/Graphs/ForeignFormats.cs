using System.Text.RegularExpressions;

namespace PatientZero.Formats;

/// <summary>
/// Text formats that are not read, but would pass for a table if they were not known by their first lines.
/// </summary>
internal static class ForeignFormats
{
    private const int HeadLength = 2000;

    // The plain text must be there before the pattern is tried, so that an ordinary file costs no pattern.
    private static readonly (string Name, string Text, string Pattern)[] Signs =
    [
        ("a LEDA graph", "LEDA.GRAPH", @"\ALEDA\.GRAPH"),
        ("a Tulip graph", "(tlp ", @"\A\(tlp "),
        ("GDF", "nodedef>", @"\Anodedef>"),
        ("VNA", " data", @"\A\*(node|tie) data"),
        ("NWB", "*nodes", @"\A\*nodes"),
        ("UCINET's DL", "dl",
            @"\Adl([\s,]+(n|nr|nc|nm|format)\b\s*=?\s*\w+[\s\S]*(data|format|labels)|\s*\n[\s\S]*data:)"),
        ("DIMACS", "p ", @"\A(c( .*)?\n)*p (edge|sp|max|min|col) \d+ \d+"),
        ("graph6", "6<<", @"\A>>(di)?(graph|sparse)6<<"),
        ("the Trivial Graph Format", "\n#\n", @"\A(\d+ [^\d\s].*\n)+#\n"),
        ("a Mermaid diagram", "--", @"\A(graph|flowchart) (TD|TB|BT|LR|RL)\b"),
        ("a PlantUML diagram", "@startuml", @"\A@startuml"),
        ("RDF", "http", @"\A(@?prefix \w*: <|<http\S+> <http\S+> .* \.\n)"),
        ("a Newick tree", ");", @"\A\(\S.*,.*\);\s*\z"),
        ("NEXUS", "begin ", @"\Abegin (taxa|trees|data|network);"),
        ("FASTA", ">", @"\A>.*\n[ACGTUN-]{20}"),
        ("SYLK", "ID;P", @"\AID;P.*\n[A-Z]{1,2};"),
        ("SQL or Cypher", "(", @"\A(--.*\n)*(create table |insert into |create \(|merge \()"),
        ("YAML", ":", @"\A(---\n)?(\w+:.*\n)*\w+:\n *- "),
    ];

    private static readonly (string Extension, string Name)[] Extensions =
    [
        (".tgf", "the Trivial Graph Format"), (".lgl", "LGL"), (".g6", "graph6"), (".s6", "sparse6"),
            (".metis", "METIS"),
        (".nwk", "a Newick tree"),
    ];

    public static string? NameOf(string head, InputFile file)
    {
        head = head[..Math.Min(head.Length, HeadLength)];
        return Array.Find(Signs, sign => head.Contains(sign.Text, StringComparison.OrdinalIgnoreCase)
            && Regex.IsMatch(head, sign.Pattern, RegexOptions.IgnoreCase)).Name
            ?? Array.Find(Extensions, known => file.HasExtension(known.Extension)).Name;
    }
}
