using System.Text;

namespace PatientZero.Formats;

/// <summary>Tells what separates the cells of a text table.</summary>
internal static class Separators
{
    private const int SampleLines = 200;

    public static string NameOf(char separator) => separator switch
    {
        ',' => "comma",
        ';' => "semicolon",
        '\t' => "tab",
        ' ' => "spaces",
        DelimitedRows.None => "none",
        _ => separator.ToString(),
    };

    /// <summary>Uses up Excel's "sep=;" line, if there is one. <paramref name="isName"/> knows the names that a list may hold.</summary>
    public static char Detect(TextInput text, char? given, Func<string, bool>? isName)
    {
        if (given > '\u007F' || given is '"') throw new InputException($"'{given}' cannot be a separator. Use an ASCII character other than a quote.");
        ReadOnlySpan<byte> head = text.Head().TrimStart((byte)'"');
        if (head.StartsWith("sep="u8) && head[4..] is [< 0x7F and not (byte)'\n', (byte)'\n' or (byte)'"', ..])
        {
            given ??= (char)head[4];
            text.ReadLine(out _);
        }

        if (given is char separator) return separator;
        List<string> lines = Body(text.Head());
        if (isName is not null && IsPlainList(lines, isName)) return DelimitedRows.None;
        List<string> masked = [.. lines.Select(Mask).Where(line => line.AsSpan().Trim().ContainsAny("\t;,| ") || line.Contains('\t', StringComparison.Ordinal))];
        char best = ' ';
        double bestShare = 0;
        foreach (char candidate in "\t;,|")
        {
            int[] counts = [.. masked.Select(line => line.AsSpan().Count(candidate)).Where(count => count > 0)];
            double share = counts.Length * 2 >= masked.Count ? Agreement(counts, masked.Count) : 0;
            if (share > bestShare && !SpacesFitBetter(masked, candidate, share)) (best, bestShare) = (candidate, share);
        }

        return best;
    }

    /// <summary>The first lines, without comments and without a title that an empty line sets off.</summary>
    private static List<string> Body(ReadOnlySpan<byte> head)
    {
        var lines = new List<string>();
        var marked = new List<string>();
        int title = 0;
        for (int length; !head.IsEmpty; head = head[Math.Min(length + 1, head.Length)..])
        {
            length = RowLength(head);
            ReadOnlySpan<byte> line = Row.Trim(head[..length]);
            if (line.IsEmpty && title == 0 && lines.Count <= 8) title = lines.Count;
            else if (!line.IsEmpty) (DelimitedRows.IsComment(line) ? marked : lines).Add(Encoding.UTF8.GetString(head[..length]));
            if (lines.Count == SampleLines) break;
        }

        return lines.Count == 0 ? marked : lines.Count - title >= 2 ? lines[title..] : lines;
    }

    /// <summary>A row ends at the first line break outside a quoted cell. A stray quote joins no lines.</summary>
    private static int RowLength(ReadOnlySpan<byte> text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] == '\n') return at;
            if (text[at] != '"' || (at > 0 && !"\t;,|"u8.Contains(text[at - 1]))) continue;
            int after = at + 1;
            while (after < text.Length && text[after..] is not ([(byte)'"'] or [(byte)'"', not (byte)'"', ..]))
                after += text[after] == '"' ? 2 : 1;
            if (after >= text.Length) continue;
            if (after + 1 == text.Length || "\t;,|\n"u8.Contains(text[after + 1])) at = after;
        }

        return text.Length;
    }

    private static bool IsPlainList(List<string> lines, Func<string, bool> isName)
    {
        int whole = lines.Count(line => isName(line.Trim().Trim('"')));
        int split = lines.Count(line => !isName(line.Trim().Trim('"')) && line.Split([',', ';', '\t', '|', ' ']).Any(part => isName(part.Trim('"'))));
        bool endsCells = lines.Any(line => line.AsSpan().TrimEnd(' ') is [.., ',' or ';' or '\t']);
        if (whole > 0) return whole >= split && !endsCells && !HasHeaderWithColumns(lines[0], isName);
        return split == 0 && !lines.Any(line => line.AsSpan().ContainsAny("\t;,|")) && lines.Take(1).All(line => !HasHeaderWithColumns(line, isName));
    }

    private static bool HasHeaderWithColumns(string line, Func<string, bool> isName) =>
        !isName(line.Trim()) && line.Split([',', ';', '\t', '|', ' ']).Skip(1).Any(word => Words.IsOneOf(word, "state status onset weight"));

    /// <summary>Hides what is in quotes or in a networkx dictionary.</summary>
    private static string Mask(string line)
    {
        if (line.IndexOf("{'", StringComparison.Ordinal) is int brace and > 0 && line.AsSpan().TrimEnd()[^1] == '}') line = line[..brace] + "x";
        if (line.IndexOf(" # ", StringComparison.Ordinal) is int remark and > 0 && !line.AsSpan(0, remark).ContainsAny("\t;,|")
            && line.AsSpan(0, remark).Trim().Contains(' '))
        {
            line = line[..remark];
        }

        string[] parts = line.Split('"');
        return parts.Length < 3 ? line : string.Concat(parts.Select((part, i) => i % 2 == 0 ? part : "x"));
    }

    private static double Agreement(int[] counts, int lines) =>
        counts.Length == 0 ? 0 : (double)counts.Count(Table.MostCommon(counts).Equals) / lines;

    private static bool SpacesFitBetter(List<string> lines, char candidate, double share)
    {
        string[][] rows = [.. lines.Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))];
        if (Agreement([.. rows.Select(row => row.Length).Where(length => length > 1)], rows.Length) < 1) return false;

        // Tabs that only align the columns, or that are mixed with spaces.
        if (candidate == '\t') return share < 1 || rows.All(row => row.All(Numbers.IsNumber)) || lines.All(line => line.Trim().Contains("\t\t", StringComparison.Ordinal) && rows[0].Length == 2);

        // Commas that are all decimal marks, after the first cell.
        return candidate == ',' && rows.All(row => row.Select((cell, i) => !cell.Contains(',', StringComparison.Ordinal)
            || (cell[0] != ',' && cell[^1] != ',' && Numbers.IsNumber(cell) && (i >= 2 || (i == 1 && share < 1)))).All(fits => fits));
    }
}
