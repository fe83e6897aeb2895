using PatientZero.Tests.Support;
using static PatientZero.Tests.Formats.Files;

namespace PatientZero.Tests.Formats;

/// <summary>What the xlsx format allows, and programs other than Excel write.</summary>
public sealed class WorkbookTests
{
    private const string Usual = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Header = "<row><c t='s'><v>0</v></c><c t='str'><f>A9</f><v>onset</v></c></row>";

    private static readonly int[] Styles = [0, 14, 31, 164, 165, 166];

    private static string Text(string place, string text) => $"<c r='{place}' t='inlineStr'><is><t>{text}</t></is></c>";

    /// <summary>
    /// The styles are 0 general, 1 a date, 2 an East Asian date, 3 a date by its code, 4 an id, and 5 hours.
    /// </summary>
    private static byte[] Book(string sheet, string space = Usual, string main = "xl/workbook.xml", string settings =
        "")
    {
        static string Links(params (string Kind, string Target)[] links) =>
            links.Aggregate("<Relationships>", (text, link) =>
                $"{text}<Relationship Id='{link.Kind}' Type='x/{link.Kind}' Target='{link.Target}'/>")
                    + "</Relationships>";
        return Zip(
            ("[Content_Types].xml", "<Types/>"),
            ("_rels/.rels", Links(("officeDocument", main))),
            (main, $"<x:workbook xmlns:x='{space}' xmlns:r='r'>{settings}<x:sheets><x:sheet name='S' r:id='worksheet'/>"
                + "</x:sheets></x:workbook>"),
            ($"xl/_rels/{main[3..]}.rels",
                Links(("worksheet", "/data/Sheet.xml"), ("styles", "../s.xml"), ("sharedStrings", "t.xml"))),
            ("xl/t.xml", "<sst><si><r><t>i</t></r><r><t>_x0064_</t></r><rPh><t>ai-di</t></rPh></si></sst>"),
            ("s.xml", "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]d\\ mmm'/><numFmt numFmtId='165' "
                + "formatCode='\"K\"00'/>"
                + "<numFmt numFmtId='166' formatCode='0 \"hours\"'/></numFmts>"
                + $"<cellXfs>{string.Concat(Styles.Select(id => $"<xf numFmtId='{id}'/>"))}</cellXfs></styleSheet>"),
            ("data/sheet.xml", $"<worksheet xmlns='{space}'>{sheet}</worksheet>"));
    }

    private static string Onsets(byte[] book)
    {
        Snapshot snapshot = SnapshotFile.Load(Source(book), Graphs.Parse("K01-K02")).Snapshot;
        return string.Join(' ', snapshot.Onsets.Values.Select(onset => new Moment(onset, snapshot.OnsetsAreDates)));
    }

    private static string Cases(string first, string second) =>
        $"<sheetData>{Header}<row><c s='4'><v>1</v></c>{first}</row><row><c s='4'><v>2</v></c>{second}</row>"
            + "</sheetData>";

    [Theory]
    [InlineData("<c s='2'><v>45800</v></c>", Usual, "xl/workbook.xml", "")]
    [InlineData("<c s='3'><v>45800</v></c>", Usual, "xl/book7.xml", "")]
    [InlineData("<c s='1'><v>45800</v></c>", Usual, "xl/workbook.xml",
        "<cols><col min='3' max='9' hidden='1'/></cols>")]
    [InlineData("<c t='d'><v>2025-05-23T00:00:00Z</v></c>", "http://purl.oclc.org/ooxml/spreadsheetml/main",
        "xl/workbook.xml", "")]
    public void Dates_are_found_in_any_valid_package(string cell, string space, string main, string before) =>
        Assert.Equal("2025-05-23 2025-05-24T12:00:00",
            Onsets(Book(before + Cases(cell, "<c s='1'><v>45801.5</v></c>"), space, main)));

    [Fact]
    public void A_workbook_may_count_its_days_from_1904() => Assert.Equal(
        "2025-05-23", Onsets(Book(Cases("<c s='1'><v>44338</v></c>", "<c t='e'><v>#N/A</v></c>"),
            settings: "<x:workbookPr date1904='1'/>")));

    [Fact]
    public void A_zero_shown_as_a_date_is_no_onset() =>
        Assert.Equal("2025-05-23", Onsets(Book(Cases("<c s='1'><v>45800</v></c>", "<c s='1'><v>0</v></c>"))));

    [Fact]
    public void Words_in_a_number_format_do_not_make_a_date() =>
        Assert.Equal("3 4", Onsets(Book(Cases("<c s='5'><v>3</v></c>", "<c s='5'><v>4</v></c>"))));

    [Fact]
    public void A_merged_cell_belongs_to_each_of_its_rows()
    {
        string rows =
            $"<row r='1'>{Text("A1", "Who met whom")}</row><row r='3'>{Text("A3", "case")}{Text("B3", "contact")}</row>"
            + $"<row r='4'>{Text("A4", "a")}{Text("B4", "b")}</row><row r='5'>{Text("B5", "c")}</row><row "
            + $"r='6'>{Text("B6", "d")}</row>";
        byte[] book = Book(
            $"<sheetData>{rows}</sheetData><mergeCells><mergeCell ref='A1:B1'/><mergeCell ref='A4:A5'/></mergeCells>");
        Assert.Equal("a-b|a-c|d", NetworkFile.Load(Source(book)).Spell());
    }
}
