using System.IO.Compression;
using System.Security;
using System.Text;
using PatientZero.Formats;
using PatientZero.Networks;

namespace PatientZero.Tests.Formats;

/// <summary>Files held in memory, without an extension, and networks spelt in a line.</summary>
internal static class Files
{
    public static InputSource Source(byte[] bytes) => new("file", () => new MemoryStream(bytes));

    public static InputSource Source(string text) => Source(Encoding.UTF8.GetBytes(text));

    public static LoadedNetwork Load(string text, string? weights = null, bool directed = false) =>
        NetworkFile.Load(Source(text), new NetworkReadOptions { Weights = weights, Directed = directed });

    /// <summary>As in "a-b=2|c": each edge, with any weight, and each node without edges, in the network's order.</summary>
    public static string Spell(this Network network) => string.Join('|', Enumerable.Range(0, network.NodeCount).SelectMany(node =>
        network.Neighbours(node).IsEmpty && network.Incoming.Of(node).IsEmpty
            ? [network.NameOf(node)]
            : network.Neighbours(node).ToArray().Where(other => network.IsDirected || other > node).Select(other =>
                $"{network.NameOf(node)}{(network.IsDirected ? '>' : '-')}{network.NameOf(other)}{(network.IsWeighted ? $"={network.Weight(node, other)}" : "")}")));

    public static string Spell(this LoadedNetwork loaded) => loaded.Network.Spell();

    /// <summary>A character for each node's state, then the onsets counted from the first.</summary>
    public static string Spell(this Snapshot snapshot) =>
        string.Concat(
            Enumerable.Range(0, snapshot.Network.NodeCount).Select(node => "S?+EIR"[(int)snapshot.StateOf(node)]))
        + string.Concat(snapshot.Onsets.Values.Select(onset => $" {Math.Round(onset - snapshot.Onsets.Values.Min(), 6)}"));

    /// <summary>As in "a-b 1 2..4*3": each pair with its instants and intervals, and any weights.</summary>
    public static string SpellContacts(this Network network)
    {
        ContactLog log = network.Log!;
        string Spell(Contact contact) => $" {log.Clock.At(contact.Begin)}"
            + (contact.IsInstant ? "" : $"..{log.Clock.At(contact.End)}")
            + (contact.Weight == 1 ? "" : $"*{contact.Weight}");
        return string.Join('|',
            from node in Enumerable.Range(0, network.NodeCount)
            from other in network.Neighbours(node).ToArray()
            where network.IsDirected || other > node
            let rows = log.RowsOf(network.Outgoing.Find(node, other))
            let contacts = Enumerable.Range(rows.First, rows.End - rows.First).Select(row => Spell(log[row]))
            select $"{network.NameOf(node)}-{network.NameOf(other)}{string.Concat(contacts)}");
    }

    public static void AssertRefused(string cause, Func<object> read) =>
        Assert.Contains(cause, Assert.Throws<InputException>(read).Message, StringComparison.Ordinal);

    public static void AssertNoted(string words, Reading reading) => Assert.Contains(words, string.Join('\n', reading.Notes), StringComparison.Ordinal);

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal)) packer.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, string Text)[] entries)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in entries)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return packed.ToArray();
    }

    /// <summary>An xlsx file. A cell is a string, a number, a date or null.</summary>
    public static byte[] Workbook(params (string Name, object?[][] Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string Each(Func<int, string> element) => string.Concat(Enumerable.Range(1, sheets.Length).Select(element));
        string Cell(object? value, string place) => value switch
        {
            null => "",
            string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            DateTime date => $"<c r='{place}' s='1'><v>{date.ToOADate()}</v></c>",
            _ => $"<c r='{place}'><v>{value}</v></c>",
        };
        string Rows(object?[][] rows) => string.Concat(rows.Select((row, i) =>
            $"<row r='{i + 1}'>{string.Concat(row.Select((value, column) => Cell(value, $"{(char)('A' + column)}{i + 1}")))}</row>"));

        return Zip(
        [
            ("[Content_Types].xml", "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'/>"),
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Office}'><sheets>{Each(i => $"<sheet name='{sheets[i - 1].Name}' sheetId='{i}' r:id='r{i}'/>")}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{Each(i => $"<Relationship Id='r{i}' Type='{Office}/worksheet' Target='worksheets/sheet{i}.xml'/>")}</Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>"),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i + 1}.xml", $"<worksheet {Main}><sheetData>{Rows(sheet.Rows)}</sheetData></worksheet>")),
        ]);
    }
}
