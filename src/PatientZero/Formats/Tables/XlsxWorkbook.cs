using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace PatientZero.Formats;

/// <summary>
/// The sheets of an xlsx workbook, transitional or strict. ExcelDataReader looks for parts by their usual names and in
/// one namespace, and misses dates in Asian formats; this follows the package's relationships.
/// </summary>
internal sealed partial class XlsxWorkbook : ISheets
{
    private const int MostColumns = 16_384;

    private readonly InputFile _file;
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _sheetParts = [];
    private readonly List<string> _strings = [];
    private readonly List<CellFormat> _formats = [];
    private bool _from1904;

    private XlsxWorkbook(InputFile file) => _file = file;

    public List<(string Name, bool IsVisible)> All { get; } = [];

    /// <summary>Null for a workbook of another kind.</summary>
    public static XlsxWorkbook? Open(InputFile file)
    {
        if (file.Archive is null) return null;
        var book = new XlsxWorkbook(file);
        foreach (ZipArchiveEntry entry in file.Archive.Entries)
            book._parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        string main = book.Related("").Find(link => link.Kind == "officeDocument").Part ?? "xl/workbook.xml";
        if (!main.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)) return null;
        book.ReadIndex(main);
        return book;
    }

    public IEnumerable<Merge> Merges(int sheet)
    {
        using XmlInput xml = Part(_sheetParts[sheet]);
        foreach (string _ in xml.Children("mergeCells").SelectMany(_ => xml.Children("mergeCell")))
        {
            if (xml["ref"]?.Split(':') is [string first, string last])
                yield return new Merge(ColumnOf(first), RowOf(first), RowOf(last));
        }
    }

    public IEnumerable<(long Line, List<string> Cells)> Rows(int sheet)
    {
        using XmlInput xml = Part(_sheetParts[sheet]);
        long line = 0;
        foreach (string _ in xml.Children("sheetData").SelectMany(_ => xml.Children("row")))
        {
            line = xml["r"] is string number ? RowOf(number) : line + 1;
            List<string> cells = [];
            int column = -1;
            foreach (string cell in xml.Children("c"))
            {
                column = xml["r"] is string place ? ColumnOf(place) : column + 1;
                if (Cell(xml) is not { Length: > 0 } text) continue;
                if (column is < 0 or >= MostColumns) throw new FormatException();
                while (cells.Count <= column) cells.Add("");
                cells[column] = text;
            }

            yield return (line, cells);
        }
    }

    private static int ColumnOf(string place) =>
        place.TakeWhile(char.IsAsciiLetter).Take(4).Aggregate(0, (column, letter) => (column * 26) + (letter & 31)) - 1;

    private static int RowOf(string place) =>
        int.Parse(place.AsSpan(place.TakeWhile(char.IsAsciiLetter).Count()), CultureInfo.InvariantCulture);

    /// <summary>The text of a string with runs of several fonts, without its phonetic guide.</summary>
    private static string RichText(XmlInput xml)
    {
        var text = new StringBuilder();
        foreach (string child in xml.Children())
        {
            if (child == "t") text.Append(xml.RawText());
            else if (child == "r") text.AppendJoin("", xml.Children("t").Select(_ => xml.RawText()));
        }

        return Escape().Replace(text.ToString(), code => $"{(char)Convert.ToInt32(code.Groups[1].Value, 16)}")
            .Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    private XmlInput Part(string name) => XmlInput.Open(_parts[name].Open(), _file.Reading);

    private List<(string? Id, string Kind, string Part)> Related(string part)
    {
        int slash = part.LastIndexOf('/') + 1;
        string name = $"{part[..slash]}_rels/{part[slash..]}.rels";
        if (!_parts.ContainsKey(name)) return [];
        using XmlInput xml = Part(name);
        var owner = new Uri(new Uri("file:///"), part);
        string Resolve(string? target) => Uri.TryCreate(owner, target, out Uri? uri)
            ? Uri.UnescapeDataString(uri.AbsolutePath).TrimStart('/') : "";
        return [.. xml.Children("Relationship")
            .Select(_ => (xml["Id"], (xml["Type"] ?? "").Split('/')[^1], Resolve(xml["Target"])))];
    }

    private void ReadIndex(string main)
    {
        List<(string? Id, string Kind, string Part)> links = Related(main);
        using XmlInput xml = Part(main);
        foreach (string child in xml.Children())
        {
            if (child == "workbookPr") _from1904 = xml["date1904"] is "1" or "true";
            foreach (string _ in child == "sheets" ? xml.Children("sheet") : [])
            {
                string? id = xml.InAnyNamespace("id");
                if (links.Find(link => link.Id == id && link.Kind == "worksheet").Part is not string part) continue;
                All.Add((xml["name"] ?? "", xml["state"] is null or "visible"));
                _sheetParts.Add(part);
            }
        }

        string PartOf(string kind) => links.Find(link => link.Kind == kind).Part ?? $"xl/{kind}.xml";
        if (_parts.ContainsKey(PartOf("styles"))) ReadStyles(PartOf("styles"));
        if (!_parts.ContainsKey(PartOf("sharedStrings"))) return;
        using XmlInput strings = Part(PartOf("sharedStrings"));
        _strings.AddRange(strings.Children("si").Select(_ => RichText(strings)));
    }

    private void ReadStyles(string part)
    {
        using XmlInput xml = Part(part);
        var codes = new Dictionary<int, string?>();
        int Id() => int.Parse(xml["numFmtId"] ?? "0", CultureInfo.InvariantCulture);
        foreach (string child in xml.Children())
        {
            if (child == "cellXfs")
                _formats.AddRange(xml.Children("xf").Select(_ => CellFormat.Of(Id(), codes.GetValueOrDefault(Id()))));
            foreach (string _ in child == "numFmts" ? xml.Children("numFmt") : []) codes[Id()] = xml["formatCode"];
        }
    }

    private string Cell(XmlInput xml)
    {
        string? type = xml["t"];
        CellFormat format = _formats.ElementAtOrDefault(int.Parse(xml["s"] ?? "0", CultureInfo.InvariantCulture))
            ?? CellFormat.General;
        string? value = null;
        bool hasFormula = false;
        foreach (string child in xml.Children())
        {
            hasFormula |= child == "f";
            if (child is "v" or "is") value = child == "v" ? xml.RawText() : RichText(xml);
        }

        if (hasFormula && string.IsNullOrEmpty(value) && type != "str")
        {
            _file.Reading.Note(
                "Some formulas have no saved result, and are read as empty. Open the workbook and save it again.");
        }

        return string.IsNullOrEmpty(value) ? "" : type switch
        {
            "s" => _strings[int.Parse(value, CultureInfo.InvariantCulture)],
            "b" => value is "1" or "true" ? "TRUE" : "FALSE",
            "d" when DateTime.TryParse(value, CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal | DateTimeStyles.NoCurrentDateDefault, out DateTime time) =>
                CellFormat.Spell(time.Year == 1 ? new DateTime(1899, 12, 31) + time.TimeOfDay : time),
            null or "n" when Numbers.Plain(value) is double number => format.Show(number, _from1904),
            _ => value,
        };
    }
}
