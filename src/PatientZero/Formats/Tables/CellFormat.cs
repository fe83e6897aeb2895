using System.Globalization;
using System.Text.RegularExpressions;

namespace PatientZero.Formats;

/// <summary>What a cell's number format says of its number: that it is a date, or an id shown as 007 or P07.</summary>
internal sealed partial record CellFormat(bool IsDate, string Prefix = "", int Digits = 1)
{
    public static readonly CellFormat General = new(IsDate: false);

    private const double LastSerial = 2_957_003;

    /// <summary>
    /// <paramref name="code"/> is null for a built-in format, some of which are dates only in East Asia and Thailand.
    /// </summary>
    public static CellFormat Of(int id, string? code)
    {
        if (string.IsNullOrEmpty(code) || code == "General")
        {
            return new(id is (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58)
                or (>= 71 and <= 81 and not 79));
        }

        if (code.Length > 255) return General;
        if (IdCode().Match(code) is { Success: true } match)
            return new(false, match.Groups[1].Value.Replace("\"", "").Replace("\\", ""), match.Groups[2].Length);
        return new(!Elapsed().IsMatch(code) && Literals().Replace(code, "").Any("ymdhsYMDHS".Contains));
    }

    public static string Spell(DateTime time) =>
        time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
            CultureInfo.InvariantCulture);

    public string Show(double number, bool from1904)
    {
        if (IsDate && number is >= 0 and < LastSerial)
        {
            // Excel counts a 29 February 1900, so its first two months start a day later.
            DateTime zero = from1904 && number >= 1 ? new(1904, 1, 1) : new(1899, 12, number < 60 ? 31 : 30);
            return Spell(zero.AddSeconds(Math.Round(number * 86_400)));
        }

        return double.IsInteger(number) && Math.Abs(number) < 1e18
            ? Prefix + ((long)number).ToString($"D{Digits}", CultureInfo.InvariantCulture)
            : number.ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("""^((?:"\p{L}[\p{L}0-9_ -]*"|\\[\p{L}_-]|-)*)(0+)$""")]
    private static partial Regex IdCode();

    [GeneratedRegex(@"\[(h+|m+|s+)\]", RegexOptions.IgnoreCase)]
    private static partial Regex Elapsed();

    [GeneratedRegex("""
        "[^"]*"|\[[^\]]*\]|[\\_*].|General
        """)]
    private static partial Regex Literals();
}
