using System.Text;

namespace PatientZero.Formats;

/// <summary>The names of the network formats, and how each is told from its first lines.</summary>
internal static class NetworkFormats
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    public static string NameOf(NetworkFormat format) => format switch
    {
        NetworkFormat.EdgeList => "edge-list",
        NetworkFormat.ContactLog => "contact-log",
        NetworkFormat.AdjacencyList => "adjacency-list",
        NetworkFormat.Matrix => "matrix",
        NetworkFormat.GraphML => "graphml",
        NetworkFormat.Gml => "gml",
        NetworkFormat.Gexf => "gexf",
        NetworkFormat.Pajek => "pajek",
        NetworkFormat.Dot => "dot",
        NetworkFormat.MatrixMarket => "matrix-market",
        NetworkFormat.Sif => "sif",
        NetworkFormat.Cx => "cx",
        _ => "json",
    };

    /// <summary>Null for a table, whose rows tell what kind it is.</summary>
    public static NetworkFormat? Detect(InputFile file)
    {
        if (file.Workbook is not null) return null;
        string head = Encoding.UTF8.GetString(file.Text.Head()).TrimStart();
        bool fenced = head.StartsWith("```", StringComparison.Ordinal);
        NetworkFormat? format = Detect(fenced ? AfterLine(head).TrimStart() : head, file);
        return fenced && format is not null ? throw file.Reading.Error(1, "The file starts with a code fence (```). Remove the fences round it.") : format;
    }

    private static NetworkFormat? Detect(ReadOnlySpan<char> head, InputFile file)
    {
        if (head.TrimStart('%').TrimStart(' ').StartsWith("MatrixMarket", AnyCase) && head[0] == '%') return NetworkFormat.MatrixMarket;
        if (head is ['<', ..] && Markup(head, file.Reading) is NetworkFormat markup) return markup;
        ReadOnlySpan<char> code = SkipComments(head);
        if (code is ['{', ..] && SkipComments(code[1..]) is [] or ['"' or '}' or '\'', ..]) return NetworkFormat.Json;
        if (code is ['[', ..] && SkipComments(code[1..]) is var item && item is [] or ['{' or '[' or '(' or ']' or '"' or '\'' or (>= '0' and <= '9'), ..] && !IsBracketedName(code))
            return NetworkFormat.Json;
        if (IsDot(code)) return NetworkFormat.Dot;
        if (IsGml(code)) return NetworkFormat.Gml;
        if (head.StartsWith("*vertices", AnyCase) || head.StartsWith("*network", AnyCase) || head.Contains("\n*vertices", AnyCase) || code.StartsWith("*vertices", AnyCase))
            return NetworkFormat.Pajek;
        if (file.HasExtension(".mtx") && FirstWords(code) is [string rows, string columns, string entries] && rows == columns && Numbers.IsWhole(rows) && Numbers.IsWhole(entries))
            return NetworkFormat.MatrixMarket;
        if (file.HasExtension(".sif")) return NetworkFormat.Sif;
        return ForeignFormats.NameOf(code.ToString(), file) is string name
            ? throw file.Reading.Error(
                $"This is {name}, which is not a supported format. Save it as an edge list or GraphML.")
            : null;
    }

    private static NetworkFormat? Markup(ReadOnlySpan<char> head, Reading reading)
    {
        ReadOnlySpan<char> rest = head;
        while (rest is ['<', '?' or '!', ..])
        {
            int end = rest.StartsWith("<!--") ? rest.IndexOf("-->") : 1;
            int next = end < 0 ? -1 : rest[end..].IndexOf('<');
            if (next < 0) break;
            rest = rest[(end + next)..];
        }

        ReadOnlySpan<char> root = rest[1..(rest.IndexOfAny(" \t\n>") is int stop and > 0 ? stop : rest.Length)].TrimEnd('/');
        if (root.EndsWith("graphml", AnyCase)) return NetworkFormat.GraphML;
        if (root.EndsWith("gexf", AnyCase)) return NetworkFormat.Gexf;
        if (root.Equals("html", AnyCase) || head.StartsWith("<!doctype html", AnyCase))
            throw reading.Error("This is a web page, not data. If it was downloaded, fetch the raw file instead.");
        string name = root.ToString();
        if (head is not [_, '?' or '!', ..] && name != "graph"
            && !head.Contains($"</{name}>", StringComparison.Ordinal))
        {
            return null;
        }

        string kind = head.Contains("XGMML", AnyCase) ? "XGMML" : name == "Workbook" ? "Excel's XML Spreadsheet 2003"
            : name == "table" ? "an HTML table" : "";
        throw reading.Error(
            $"This XML is neither GraphML nor GEXF: its root "
                + $"is {Phrase.Quote(name)}{(kind.Length > 0 ? $", as in {kind}" : "")}. Save it as CSV or GraphML.");
    }

    /// <summary>As in an edge between IPv6 addresses, [2001:db8::1] [2001:db8::2].</summary>
    private static bool IsBracketedName(ReadOnlySpan<char> code) =>
        char.IsAsciiDigit(code.Length > 1 ? code[1] : ' ') && code.IndexOf(']') is int close and > 0 && !code[..close].Contains(',') && !code[(close + 1)..].IsWhiteSpace();

    private static bool IsDot(ReadOnlySpan<char> code)
    {
        if (code.StartsWith("strict", AnyCase)) code = SkipComments(code[6..]);
        if (code.StartsWith("di", AnyCase)) code = code[2..];
        if (!code.StartsWith("graph", AnyCase) || code[5..] is not [' ' or '\t' or '\n' or '{' or '"' or '/', ..]) return false;
        code = SkipComments(code[5..]);
        int length = code is ['"', ..] ? code[1..].IndexOf('"') + 2 : code.IndexOfAny(" \t\n{");
        return length >= 0 && SkipComments(code[length..]) is ['{', ..] and not [_, '\'', ..];
    }

    private static bool IsGml(ReadOnlySpan<char> code)
    {
        for (int start = 0, found; (found = code[start..].IndexOf("graph", AnyCase)) >= 0; start += found + 5)
        {
            ReadOnlySpan<char> before = code[..(start + found)];
            bool onItsOwn = before.IsEmpty || char.IsWhiteSpace(before[^1]);
            if (onItsOwn && before.Count('"') % 2 == 0 && SkipComments(code[(before.Length + 5)..]) is ['[', ..]) return true;
        }

        return false;
    }

    private static string[] FirstWords(ReadOnlySpan<char> text) =>
        text[..^AfterLine(text).Length].ToString().Split((char[]?)null, 6, StringSplitOptions.RemoveEmptyEntries);

    private static ReadOnlySpan<char> AfterLine(ReadOnlySpan<char> text) => text.IndexOf('\n') is int end and >= 0 ? text[(end + 1)..] : [];

    private static ReadOnlySpan<char> SkipComments(ReadOnlySpan<char> text)
    {
        while (true)
        {
            text = text.TrimStart();
            if (text is ['#' or '%', ..] or ['/', '/', ..]) text = AfterLine(text);
            else if (text is ['/', '*', ..] && text.IndexOf("*/") is int end and > 0) text = text[(end + 2)..];
            else return text;
        }
    }
}
