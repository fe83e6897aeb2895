using System.Text;

namespace PatientZero.Formats;

/// <summary>
/// A column's heading as words, however they are joined: from_node_id, FromNodeId and fromnodeid are alike.
/// </summary>
internal sealed class Heading
{
    /// <summary>Words that say only that a column names something.</summary>
    public static readonly Vocabulary Ids = new(
        "id ids uuid uid guid visual visualid name names key label code no nr num number record unique identifier "
        + "nom nombre nome");

    /// <summary>Words for what a node is.</summary>
    public static readonly Vocabulary Things = new(
        "node nodes vertex case cases caze patient person individual subject participant respondent user username "
        + "account actor agent member author host hostname ip addr address animal farm gene protein character entity "
        + "tag item knoten noeud nodo fall cas caso paciente");

    public static readonly Vocabulary Clock = new(
        "date dates time times timestamp datetime day days dt t ts step timestep week hour hours when unixtime epoch "
        + "datum zeit fecha jour data");

    /// <summary>Words for a fact about a node or a contact, which is seldom its name.</summary>
    public static readonly Vocabulary Facts = new(
        "age sex gender type kind state status onset outcome weight weights count duration minutes rssi distance "
        + "rating score rank lat lon latitude longitude port phone relation* setting generation year month");

    private static readonly Vocabulary Glue = new("of the is at on in s de du des der del la");

    // What headings without spaces or capitals are made of.
    private static readonly Vocabulary Pieces = new(
        "id uuid name node key code no ip addr host user person case patient contact subject participant record "
        + "vertex from to src dst dest source target origin index parent infector infected infection disease health "
        + "by of is at on date time day dt onset symptom symptoms start end first seen status test result prior "
        + "weight");

    public Heading(string text)
    {
        Text = text;
        text = text[..Math.Min(text.Length, 200)];
        int bracket = text.AsSpan().IndexOfAny('(', '[');
        Main = Split(bracket > 0 ? text[..bracket] : text);
        Remark = bracket > 0 ? Split(text[bracket..]) : [];
    }

    public string Text { get; }

    /// <summary>The words before any bracket.</summary>
    public string[] Main { get; }

    /// <summary>The words in brackets.</summary>
    public string[] Remark { get; }

    public bool Has(Vocabulary words) => Array.Exists(Main, words.Has);

    public bool Mentions(Vocabulary words) => Has(words) || Array.Exists(Remark, words.Has);

    /// <summary>
    /// Whether it says nothing beyond these, as "date of onset" says nothing beyond a time and an onset.
    /// </summary>
    public bool IsOnly(params Vocabulary[] meanings) =>
        meanings.Any(Has) && Main.All(word => Glue.Has(word) || meanings.Any(meaning => meaning.Has(word)));

    /// <summary>
    /// The one word in which two headings differ, as each has it; null if they differ in more or in none.
    /// </summary>
    public (string Own, string Other)? Contrast(Heading other) =>
        Main.Length == other.Main.Length && Main.Zip(other.Main).Where(pair => pair.First != pair.Second)
            .ToArray() is [var only]
            ? only
            : null;

    private static string[] Split(string text)
    {
        var spaced = new StringBuilder();
        char last = ' ';
        foreach (char next in text)
        {
            bool startsWord = char.IsDigit(next) != char.IsDigit(last) || (char.IsUpper(next) && char.IsLower(last));
            if (startsWord) spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(next) ? char.ToLowerInvariant(Accents.Bare(next)) : ' ');
            last = next;
        }

        string[] words = spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. words.SelectMany(word => (word.Length <= 24 ? Cut(word) : null) ?? [word])];
    }

    private static string[]? Cut(string word)
    {
        if (Pieces.Has(word)) return [word];
        for (int length = word.Length - 2; length >= 2; length--)
        {
            if (Pieces.Has(word[..length]) && Cut(word[length..]) is string[] rest) return [word[..length], .. rest];
        }

        return null;
    }
}
