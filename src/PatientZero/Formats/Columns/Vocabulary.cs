namespace PatientZero.Formats;

/// <summary>Words of one meaning, in lower case with spaces between them. One that ends in * is a stem.</summary>
internal sealed class Vocabulary(string words)
{
    private readonly HashSet<string> _whole = [.. words.Split(' ').Where(word => !word.EndsWith('*'))];
    private readonly string[] _stems =
        [.. words.Split(' ').Where(word => word.EndsWith('*')).Select(word => word[..^1])];

    public bool Has(string word) =>
        _whole.Contains(word) || Array.Exists(_stems, stem => word.StartsWith(stem, StringComparison.Ordinal));
}
