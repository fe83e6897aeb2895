namespace PatientZero.Formats;

/// <summary>
/// Tells names from what else stands in a column of nodes, by comparing a cell with the column's other values.
/// </summary>
internal sealed class NodeCells
{
    private const double Most = 0.6;

    private static readonly Vocabulary Totals = new("total totals subtotal sum summe gesamt totale totaal 合计 総計 合計");

    // Names elsewhere, but among ids such as P01 they say that no one is meant.
    private static readonly Vocabulary Nobody = new(
        "index indexcase primary primarycase seed imported import community external outside other travel no x "
        + "pending refused nd nk dk");

    private readonly ReadOptions _options;
    private readonly Dictionary<string, int> _counts;
    private readonly bool _haveDigits;
    private readonly bool _haveSpaces;
    private readonly bool _areNumbers;
    private readonly bool _haveSymbols;
    private readonly bool _signed;
    private readonly int _letters;

    public NodeCells(IEnumerable<string> sample, ReadOptions options)
    {
        _options = options;
        _counts = sample.CountBy(cell => cell).ToDictionary();
        string[] names =
            [.. _counts.Keys.Where(cell => !Placeholders.IsUsual(cell) && !IsTotal(cell) && !IsLabel(cell))];
        bool Mostly(Func<string, bool> test) => names.Count(test) > Most * names.Length;
        _haveDigits = Mostly(name => name.Any(char.IsDigit));
        _haveSpaces = !Mostly(name => !name.Contains(' ', StringComparison.Ordinal));
        _haveSymbols = !_haveDigits && names.Any(name => !char.IsLetterOrDigit(name[0]));
        _areNumbers = names.Count(Numbers.IsNumber) * 2 > names.Length;
        _letters = Enumerable.Range(2, 2).FirstOrDefault(length => Mostly(name => IsAcronym(name, length)));
        string[] negative = Array.FindAll(names, name => Numbers.Plain(name) < 0);
        _signed = negative.Length > 3 || negative.Length * 2 > names.Length || !negative.All(Placeholders.IsCode);
    }

    /// <summary>As in "Total", "Grand Total", "Total: 12" and "P01 Total".</summary>
    public static bool IsTotal(string cell) =>
        cell.Length < 40 && new Heading(cell).Main is [string first, ..] words
        && (Totals.Has(first) || (words.Length > 1 && words[^1] == "total"));

    /// <summary>A total beyond doubt, as "Total knee replacement" and the name Sum Li are not.</summary>
    public static bool IsBareTotal(string cell) =>
        IsTotal(cell) && new Heading(cell).Main.All(word => word == "grand" || Totals.Has(word));

    /// <summary>
    /// A quick test that passes nearly all ids with digits, hashes and addresses too, so that large files skip the
    /// others. It allows fewer letters after the last digit than "P01_total" has.
    /// </summary>
    public bool IsPlain(ReadOnlySpan<byte> cell)
    {
        int letters = 0;
        while (letters < cell.Length && char.IsAsciiLetter((char)cell[^(letters + 1)])) letters++;
        return _options.Placeholders is not { Count: > 0 } && letters < "total".Length
            && cell[..^letters] is [not (byte)'-', .., >= (byte)'0' and <= (byte)'9']
            && (_areNumbers || cell[0] > '9' || cell.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            && !cell.Contains((byte)' ');
    }

    /// <summary>How often the sample has this cell.</summary>
    public int Count(string cell) => _counts.GetValueOrDefault(cell);

    public bool IsPlaceholder(string cell)
    {
        if (cell.Length == 0 || Placeholders.IsOwn(cell, _options)) return true;

        // NA is Namibia among countries, NAN an airport among airports, and Nan a person.
        if (!Placeholders.AreGuessed(_options) || IsAcronym(cell, _letters)) return false;
        if (_haveSymbols && !cell.Any(char.IsLetterOrDigit)) return false;
        if (Placeholders.IsUsual(cell)) return _haveDigits || cell is not ("Na" or "Nan" or "Nat" or "Nil" or "Blank");
        if (IsDisclaimer(cell)) return true;
        if (cell[0] == '-') return !_signed && Placeholders.IsCode(cell);
        if (!_haveDigits) return false;
        return Numbers.IsWhole(cell) ? !_areNumbers && (cell == "0" || Placeholders.IsCode(cell))
            : Nobody.Has(Words.Key(cell));
    }

    /// <summary>Whether the cell is a remark on the table, such as "Source: ward records".</summary>
    public bool IsCaption(string cell)
    {
        if (!Placeholders.AreGuessed(_options) || Count(cell) > 1 || !cell.Any(char.IsLetter)) return false;
        int words = cell.AsSpan().Count(' ') + 1;
        if (IsLabel(cell) || words > (_haveSpaces ? 9 : 3) || (words > 3 && !_haveDigits && cell.Any(char.IsDigit)))
            return true;
        return _haveDigits && !_haveSpaces && words > 1 && !cell.Split(' ')[0].Any(char.IsDigit);
    }

    /// <summary>As in "Unknown source"; "Unknown 2" is somebody.</summary>
    private bool IsDisclaimer(string cell) => cell.IndexOf(' ', StringComparison.Ordinal) is int space and > 0
        && !cell.Any(char.IsDigit)
        && Words.IsOneOf(cell[..space], _haveDigits ? "unknown none not no" : "unknown");

    private static bool IsLabel(string cell) =>
        cell.EndsWith(':') || cell.Contains(": ", StringComparison.Ordinal)
            || cell.StartsWith("* ", StringComparison.Ordinal)
        || (cell.StartsWith('(') && cell.EndsWith(" rows)", StringComparison.Ordinal))
        || cell.Replace(" ", "", StringComparison.Ordinal) is ['n' or 'N', '=', ..];

    private static bool IsAcronym(string name, int length) =>
        name.Length == length && name.All(char.IsAsciiLetterUpper);
}
