using System.Globalization;
using System.Text;

namespace PatientZero.Formats;

/// <summary>Reads the numbers of one column, with a decimal point or comma and with or without marks between thousands.</summary>
internal sealed class Numbers(Reading reading, char? decimalMark)
{
    /// <summary>Takes the decimal mark from the first value that can be read only one way.</summary>
    public static Numbers For(Reading reading, ReadOptions options, IEnumerable<string> sample) =>
        new(reading, options.DecimalMark ?? sample.Select(Tidy).Select(MarkShownBy).FirstOrDefault(mark => mark is not null));

    public static bool IsNumber(string text) =>
        text.Length is > 0 and < 100 && Tidy(text) is string tidy && (Parse(tidy, '.') ?? Parse(tidy, ',')) is not null;

    public static bool IsWhole(string text) => text.Length is > 0 and < 19 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>A finite number as programs write it, or null.</summary>
    public static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    /// <summary><paramref name="what"/> names the quantity in errors.</summary>
    public double Read(string text, long? line, string what)
    {
        string tidy = Tidy(text);
        (double? byPoint, double? byComma) = (Parse(tidy, '.'), Parse(tidy, ','));
        if (decimalMark is null && byPoint is not null && byComma is not null && tidy.Contains(',', StringComparison.Ordinal))
            throw reading.Error(line, $"The {what} {Phrase.Quote(text)} could be {byComma} or {byPoint}. Say which with --decimal comma or --decimal point.");
        return (decimalMark == ',' ? byComma ?? byPoint : byPoint ?? byComma)
            ?? throw reading.Error(line, text.Length == 0 ? $"The {what} is missing." : $"The {what} {Phrase.Quote(text)} is not a finite number.");
    }

    public double Weight(string text, long? line)
    {
        double weight = text.ToUpperInvariant() switch { "TRUE" => 1, "FALSE" => 0, _ => Read(text, line, "weight") };
        return weight >= 0 ? Math.Abs(weight) : throw reading.Error(line, $"The weight {Phrase.Quote(text)} is negative; a weight must be 0 or more.");
    }

    public double Weight(ReadOnlySpan<byte> text, long line) =>
        TryPlain(text, out double weight) && !double.IsNegative(weight) ? weight
            : Weight(Encoding.UTF8.GetString(text), line);

    /// <summary>The quick way, for a finite number as programs write it.</summary>
    public bool TryPlain(ReadOnlySpan<byte> text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number)
        && (decimalMark != ',' || !text.Contains((byte)'.'));

    private static char? MarkShownBy(string text) => (Parse(text, '.'), Parse(text, ',')) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    /// <summary>Makes full-width digits, the minus sign and the kinds of space plain.</summary>
    private static string Tidy(string text) => Ascii.IsValid(text) ? text.Trim() : string.Concat(text.Trim().Select(next => next switch
    {
        >= '\uFF01' and <= '\uFF5E' => (char)(next - 0xFEE0),
        '\u2212' => '-',
        '\u00A0' or '\u202F' or '\u2009' or '\u2019' => '\'',
        _ => next,
    }));

    private static double? Parse(string text, char mark)
    {
        if (text.AsSpan().IndexOfAny(",.' ") < 0) return Plain(text);
        int end = text.IndexOf(mark, StringComparison.Ordinal) is int position and >= 0 ? position : text.Length;
        string[] groups = text[..end].Split(mark == '.' ? ',' : '.', '\'', ' ');
        if (groups.Length > 1)
        {
            string first = groups[0].TrimStart('-', '+');
            if (!IsWhole(first) || first.Length > 3 || first[0] == '0' || groups.Skip(1).Any(group => group.Length != 3 || !IsWhole(group))) return null;
        }

        return Plain(string.Concat(groups) + (end < text.Length ? "." + text[(end + 1)..] : ""));
    }
}
