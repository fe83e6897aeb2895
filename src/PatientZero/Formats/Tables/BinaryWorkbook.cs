using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace PatientZero.Formats;

/// <summary>The sheets of an xls or xlsb workbook, read by ExcelDataReader.</summary>
internal sealed class BinaryWorkbook : ISheets
{
    private readonly IExcelDataReader _book;

    public BinaryWorkbook(InputFile file)
    {
        // The reader asks for Windows-1252 by number, and has no other way to be given it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        _book = file.Keep(ExcelReaderFactory.CreateReader(file.Workbook));
        do All.Add((_book.Name ?? "", _book.VisibleState is null or "visible"));
        while (_book.NextResult());
    }

    public List<(string Name, bool IsVisible)> All { get; } = [];

    public IEnumerable<Merge> Merges(int sheet)
    {
        MoveTo(sheet);
        return (_book.MergeCells ?? [])
            .Select(range => new Merge(range.FromColumn, range.FromRow + 1, range.ToRow + 1));
    }

    public IEnumerable<(long Line, List<string> Cells)> Rows(int sheet)
    {
        MoveTo(sheet);
        for (long line = 1; _book.Read(); line++)
            yield return (line, [.. Enumerable.Range(0, _book.FieldCount).Select(Text)]);
    }

    private void MoveTo(int sheet)
    {
        _book.Reset();
        for (int passed = 0; passed < sheet; passed++) _book.NextResult();
    }

    private string Text(int column) => _book.GetValue(column) switch
    {
        null => "",
        DateTime time => CellFormat.Spell(time),
        TimeSpan span => span.TotalDays.ToString(CultureInfo.InvariantCulture),
        bool flag => flag ? "TRUE" : "FALSE",
        double number => CellFormat.Of(_book.GetNumberFormatIndex(column), _book.GetNumberFormatString(column))
            .Show(number, from1904: false),
        object value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
