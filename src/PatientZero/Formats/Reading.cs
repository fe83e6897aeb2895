namespace PatientZero.Formats;

/// <summary>The record of how one file was read. Readers add to it, and raise their errors through it.</summary>
internal sealed class Reading(string file)
{
    private readonly List<string> _notes = [];

    public string File => file;

    public string Format { get; set; } = "";

    public string? Compression { get; set; }

    public string? Encoding { get; set; }

    public string? Separator { get; set; }

    public string? Sheet { get; set; }

    /// <summary>The line of a table's header, if it has one.</summary>
    public long? HeaderLine { get; set; }

    /// <summary>Which column or attribute played each part, such as "source" or "weight".</summary>
    public List<(string Role, string Column)> Columns { get; } = [];

    /// <summary>A table's headings; empty if it has none.</summary>
    public IReadOnlyList<string> Headings { get; set; } = [];

    /// <summary>The first rows of a table, below any header.</summary>
    public IReadOnlyList<string[]> FirstRows { get; set; } = [];

    /// <summary>The place from 0 of each column that played a part.</summary>
    public List<(string Role, int Index)> ColumnIndexes { get; } = [];

    /// <summary>The first distinct words in a column of states, each with its meaning; null where that is not known.</summary>
    public OrderedDictionary<string, NodeState?> StateWords { get; } = [];

    /// <summary>A workbook's sheets that are visible and not empty.</summary>
    public IReadOnlyList<string> Sheets { get; set; } = [];

    /// <summary>What was found, each with a singular noun: rows, nodes, edges, cases and so on.</summary>
    public List<(string Noun, long Count)> Counts { get; } = [];

    /// <summary>One line on how the file was read, without its name.</summary>
    public string Summary => string.Join("; ", new[]
    {
        Sheet is null ? Format : $"{Format}, sheet {Phrase.Quote(Sheet)}",
        string.Join(", ", Columns.Select(part => $"{part.Role} = {part.Column[..Math.Min(part.Column.Length, 80)]}")),
        string.Join(", ", Counts.Select(found => Phrase.Count(found.Count, found.Noun))),
    }.Where(part => part.Length > 0));

    /// <summary>What the user should know: guesses made, and content left unused. They may hold any text of the file.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>How far the reading had got when it was refused, with any headings, first rows and sheets.</summary>
    public static Reading? Of(InputException refusal) => refusal.Data[nameof(Reading)] as Reading;

    public void Note(string note)
    {
        if (!_notes.Contains(note)) _notes.Add(note);
    }

    public InputException Error(string cause) => Error(null, cause);

    public InputException Error(long? line, string cause) =>
        new(file, line, cause) { Data = { [nameof(Reading)] = this } };
}

/// <summary>Counts the rows of one odd kind, so that one note covers them all.</summary>
internal sealed class Tally
{
    private readonly List<string> _examples = [];
    private long _firstLine;

    public int Count { get; private set; }

    /// <summary>The first few distinct texts, in quotes.</summary>
    public string Examples => Phrase.List(_examples);

    public void Add(long line, string text)
    {
        Add(line);
        if (_examples.Count < 8 && !_examples.Contains(text)) _examples.Add(text);
    }

    public void Add(long line)
    {
        if (Count++ == 0) _firstLine = line;
    }

    /// <summary>Notes, if there were any, "Line 4: what" or "Line 4 and 2 more: what".</summary>
    public void Report(Reading reading, string what)
    {
        if (Count > 0) reading.Note($"Line {_firstLine}{(Count > 1 ? $" and {Count - 1:N0} more" : "")}: {what}");
    }
}

/// <summary>Pieces of messages.</summary>
internal static class Phrase
{
    /// <summary>A piece of the file, in quotes and cut short if long.</summary>
    public static string Quote(string text) => text.Length <= 60 ? $"'{text}'" : $"'{text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)]}...'";

    public static string List(IEnumerable<string> texts, int most = 12)
    {
        string[] all = [.. texts];
        return string.Join(", ", all.Take(most).Select(Quote)) + (all.Length > most ? $" and {all.Length - most:N0} more" : "");
    }

    /// <summary>A word as one would type it after an option.</summary>
    public static string Typed(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.' or ',') ? word : Quote(word);

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
