namespace PatientZero.Formats;

/// <summary>Cells of one column that are merged into the first. Rows count from 1.</summary>
internal readonly record struct Merge(int Column, long FirstRow, long LastRow);

/// <summary>The sheets of a workbook, one at a time.</summary>
internal interface ISheets
{
    List<(string Name, bool IsVisible)> All { get; }

    IEnumerable<Merge> Merges(int sheet);

    IEnumerable<(long Line, List<string> Cells)> Rows(int sheet);
}

/// <summary>The rows of one sheet of an Excel workbook. A row's line is its number in the sheet.</summary>
internal sealed class Workbook(IEnumerator<(long Line, List<string> Cells)> rows, ILookup<long, Merge> merges,
    InputFile file) : IRowSource
{
    private readonly Dictionary<int, (string Text, long LastRow)> _merged = [];
    private long _line;
    private bool _isAhead;

    public static Table Open(InputFile file, TablePurpose purpose) => Guarded(file.Reading, () =>
    {
        ISheets sheets = (ISheets?)XlsxWorkbook.Open(file) ?? new BinaryWorkbook(file);
        List<Sheet> all = [.. sheets.All.Select((_, sheet) => Survey(sheets, sheet, file, purpose))];
        file.Reading.FirstRows = [];
        file.Reading.Sheets = [.. all.Where(sheet => sheet.InUse).Select(sheet => sheet.Name)];
        int chosen = Choose(all, file, purpose);
        file.Reading.Sheet = all[chosen].Name;
        return TableOf(sheets, chosen, [.. sheets.Merges(chosen)], file, purpose);
    });

    public bool Read(Row row) => Guarded(file.Reading, () =>
    {
        file.Options.Cancellation.ThrowIfCancellationRequested();
        if (!_isAhead && !rows.MoveNext()) return false;
        (long line, List<string> cells) = rows.Current;

        // Empty rows are left out of the file, but one may set off a title.
        _isAhead = !_isAhead && line > _line + 1;
        _line = line;
        row.Start(line);
        if (_isAhead) return true;
        FillMerged(line, cells);
        foreach (string cell in cells) row.Add(cell);
        row.IsComment = row.Width == 1 && row[0].StartsWith("# "u8);
        return true;
    });

    private static Table TableOf(ISheets sheets, int sheet, Merge[] merges, InputFile file, TablePurpose purpose)
    {
        ILookup<long, Merge> byRow = merges.Where(merge => merge.LastRow > merge.FirstRow)
            .ToLookup(merge => merge.FirstRow);
        return new Table(new Workbook(file.Keep(sheets.Rows(sheet).GetEnumerator()), byRow, file), file.Reading,
            separator: null, purpose.IsName);
    }

    private static T Guarded<T>(Reading reading, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw reading.Error("The workbook has a password. Save a copy without one.");
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException or OutOfMemoryException))
        {
            // On a damaged workbook the reader throws whatever its parsing happens to hit.
            throw reading.Error("The workbook is damaged, or is not an Excel workbook. Save it again as xlsx or CSV.");
        }
    }

    private static Sheet Survey(ISheets sheets, int sheet, InputFile file, TablePurpose purpose)
    {
        List<SampleRow> sample = TableOf(sheets, sheet, [], file, purpose).Sample;
        bool fits = sample.Take(Table.MostTitleRows).Any(row => purpose.IsHeader(row.Cells));
        return new Sheet(sheet, sheets.All[sheet].Name, sample.Count > 0 && sheets.All[sheet].IsVisible, fits);
    }

    private static int Choose(List<Sheet> all, InputFile file, TablePurpose purpose)
    {
        if (file.Options.Sheet is string wanted)
        {
            Sheet? named = all.Find(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            return (named ?? (int.TryParse(wanted, out int number) ? all.ElementAtOrDefault(number - 1) : null))?.Number
                ?? throw file.Reading.Error($"There is no sheet {Phrase.Quote(wanted)}. The sheets are {Phrase.List(all.Select(sheet => sheet.Name))}.");
        }

        List<Sheet> used = all.FindAll(sheet => sheet.InUse), fitting = used.FindAll(sheet => sheet.HasHeader);
        if (used.Count <= 1) return used.FirstOrDefault()?.Number ?? 0;
        if (fitting.Count != 1) fitting = (fitting.Count > 0 ? fitting : used).FindAll(sheet => Words.IsOneOf(sheet.Name, purpose.SheetNames));
        string names = Phrase.List(used.Select(sheet => sheet.Name));
        if (fitting.Count != 1) throw file.Reading.Error($"The workbook has the sheets {names}. Choose one with {purpose.SheetOption}.");
        file.Reading.Note($"Of the sheets {names}, {Phrase.Quote(fitting[0].Name)} was read. Choose another with {purpose.SheetOption}.");
        return fitting[0].Number;
    }

    /// <summary>A cell that is merged down several rows belongs to each of them that holds anything else.</summary>
    private void FillMerged(long line, List<string> cells)
    {
        if (cells.Exists(cell => cell.Length > 0))
        {
            foreach ((int column, (string text, _)) in _merged.Where(merge => line <= merge.Value.LastRow))
            {
                while (cells.Count <= column) cells.Add("");
                cells[column] = text;
            }
        }

        foreach (Merge merge in merges[line])
        {
            if (cells.ElementAtOrDefault(merge.Column) is { Length: > 0 } text)
                _merged[merge.Column] = (text, merge.LastRow);
        }
    }

    private sealed record Sheet(int Number, string Name, bool InUse, bool HasHeader);
}
