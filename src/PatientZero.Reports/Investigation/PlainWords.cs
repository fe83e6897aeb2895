using System.Text.RegularExpressions;

namespace PatientZero.Reports.Investigation;

/// <summary>Messages for a reader who never saw the command.</summary>
internal static partial class PlainWords
{
    private static readonly Dictionary<string, string> Advice = new()
    {
        [WarningCodes.NotSettled] = "More onsets, or a longer computation, would help.",
        [WarningCodes.PoorFit] =
            "Check whether contacts or cases are missing, and whether some contacts are closer than others.",
        [WarningCodes.Impossible] = "Check the states and the onsets, and assume less about the contagion.",
    };

    /// <summary>A warning whose advice names options gets the same advice in words.</summary>
    public static string Of(Warning warning) => Flag().IsMatch(Quotation().Replace(warning.Message, ""))
        ? $"{WithoutFlags(warning.Message)} {Advice.GetValueOrDefault(warning.Code)}".Trim()
        : warning.Message;

    /// <summary>Leaves out each sentence, or part of one after a semicolon, that names an option.</summary>
    public static string WithoutFlags(string message)
    {
        // What is quoted comes from the user's files, and may hold anything.
        string masked = Quotation().Replace(message, quoted => new string('x', quoted.Length));
        string kept = string.Concat(
            Clause().Matches(masked)
                .Where(clause => !Flag().IsMatch(clause.Value))
                .Select(clause => message.Substring(clause.Index, clause.Length))).Trim();
        return kept.EndsWith(';') ? $"{kept[..^1]}." : kept;
    }

    [GeneratedRegex(@"(?<![\w-])(--[a-z]+|-[pqo]\b)")]
    private static partial Regex Flag();

    [GeneratedRegex(@"(?<!\w)'(?!-).*?'(?!\w)")]
    private static partial Regex Quotation();

    [GeneratedRegex(@".+?([.;]\s+|$)", RegexOptions.Singleline)]
    private static partial Regex Clause();
}
