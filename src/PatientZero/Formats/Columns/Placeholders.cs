namespace PatientZero.Formats;

/// <summary>What people and programs put in a cell when there is nothing to put.</summary>
internal static class Placeholders
{
    /// <summary>The end of a note on values that were left out.</summary>
    public const string ToKeep = "To take such values as they stand, add --placeholders none.";

    private static readonly Vocabulary Phrases = new(
        "unknown unk unkn notknown dontknow donotknow missing notavailable notapplicable notrecorded notstated "
        + "notspecified unspecified unidentified notidentified undetermined nodata blank nil tbd tbc nocontact "
        + "nocontacts unbekannt keine inconnu inconnue aucun desconocido desconocida ninguno desconhecido "
        + "ignorado sconosciuto onbekend 不明 不详 未知");

    /// <summary>
    /// Whether a cell is empty, a program's mark such as NA, a word such as Unknown, or bare punctuation.
    /// </summary>
    public static bool IsUsual(string cell) => Words.IsMissing(cell) || (cell.Length <= 20 && !char.IsDigit(cell[^1])
        && (cell.AsSpan().Trim(".-?–—_").IsEmpty || cell is "n.a." or "N.A." or "n/k" or "N/K" or "k.A."
            || (cell[0] == '#' && cell[^1] is '!' or '?' && cell[1..].All(letter => !char.IsLower(letter)))
            || Phrases.Has(Words.Key(cell))));

    /// <summary>
    /// Whether a number is one that questionnaires use for no answer: 99, 888, -1, -9, -98 and their like.
    /// </summary>
    public static bool IsCode(string cell)
    {
        ReadOnlySpan<char> digits = cell.EndsWith(".0", StringComparison.Ordinal) ? cell.AsSpan(..^2) : cell;
        if (digits is ['-', >= '1' and <= '9']) return true;
        digits = digits is ['-', ..] ? digits[1..] : digits;
        return digits is [>= '7' and <= '9', .., >= '7' and <= '9'] && !digits[..^1].ContainsAnyExcept(digits[0])
            && (digits[^1] == digits[0] || digits[0] == '9');
    }

    /// <summary>Whether a name would be taken for a placeholder among some others.</summary>
    public static bool MayBe(string name) => IsUsual(name) || (name[0] == '-' && IsCode(name));

    /// <summary>False if the user wants every value taken as it stands.</summary>
    public static bool AreGuessed(ReadOptions options) => options.Placeholders is not { Count: 0 };

    public static bool IsOwn(string cell, ReadOptions options) =>
        options.Placeholders?.Contains(cell, StringComparer.OrdinalIgnoreCase) == true;
}
