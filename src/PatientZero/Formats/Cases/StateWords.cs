namespace PatientZero.Formats;

/// <summary>The usual words for states, and the user's own.</summary>
internal sealed class StateWords(IReadOnlyDictionary<string, NodeState>? own)
{
    // A case definition's lower grades.
    private const string Grades =
        "probable probablecase suspect suspected suspectcase suspectedcase possible possiblecase "
        + "notclassified notyetclassified sospechoso suspeito provavel";

    private const string Telling = "s i r susceptible infected infectious healthy uninfected positive negative pos neg "
        + "case detected notdetected confirmed confirmedcase discarded notacase nocase noncase notacasediscarded "
        + "ruledout control "
        + "positiv negativ positif negatif positivo negativo confirmado descartado";

    private static readonly (NodeState State, string Words)[] Usual =
    [
        (NodeState.Susceptible, "s susceptible healthy well uninfected notinfected noninfected unaffected negative neg no n false f noncase notacase notcase "
            + "control notill notsick clean ignorant unaware unreached notreached nein non nao nocase discarded "
            + "notacasediscarded "
            + "ruledout excluded notdetected nonreactive negativ negatif negativo descartado keinfall"),
        (NodeState.Infectious, "i infected infectious infective ill sick active symptomatic contagious spreader spreading"),
        (NodeState.Recovered, "r recovered removed resolved cured dead died deceased death stifler"),
        (NodeState.Exposed, "e exposed latent incubating"),
        (NodeState.Reached, "reached yes y true t x positive pos case confirmed confirmedcase affected compromised "
            + "informed aware ja oui si sim "
            + "detected reactive labconfirmed laboratoryconfirmed confirmednosymptoms confirmedunknownsymptoms "
            + "epilinked "
            + $"positiv positif positivo confirme confirmado bestatigt {Grades}"),
        (NodeState.Unobserved, "unknown unk unobserved missing untested nottested pending inconclusive indeterminate "
            + "invalid equivocal notdone underinvestigation"),
    ];

    private readonly Dictionary<string, NodeState?> _seen = [];

    /// <summary>What the user said an empty cell means.</summary>
    public NodeState? Blank => Own("blank");

    /// <summary>Null for an empty cell or an unknown word.</summary>
    public NodeState? Of(string word) => _seen.TryGetValue(word, out NodeState? state) ? state : _seen[word] = Own(word) ?? Meaning(word);

    /// <summary>Whether the word says who is a case under any heading, as "negative" does and "no" does not.</summary>
    public static bool IsTelling(string word) => Words.Place(KeyOf(word), Telling) >= 0;

    /// <summary>
    /// Whether the word is taken for a case only because the user has not said otherwise, as "suspected" is.
    /// </summary>
    public bool IsGrade(string word) => Own(word) is null && Words.Place(KeyOf(word), Grades) >= 0;

    /// <summary>Go.Data writes its codes in full, as in ..._CASE_CLASSIFICATION_CONFIRMED.</summary>
    private static string KeyOf(string word) => Words.Key(word.Split("CLASSIFICATION_")[^1]);

    private static NodeState? Meaning(string word)
    {
        if (word.Length == 0) return null;
        if (word is not "-" && Placeholders.IsUsual(word)) return NodeState.Unobserved;
        if (word is "+" or "✓" or "✔") return NodeState.Reached;
        if (Numbers.Plain(word.Replace(',', '.')) is double number) return number switch { 0 => NodeState.Susceptible, 1 => NodeState.Reached, _ => null };

        // A question mark or a remark may turn the meaning round.
        string key = KeyOf(word);
        if (word.AsSpan().ContainsAny("?(["))
        {
            return word.Equals("not a case (discarded)", StringComparison.OrdinalIgnoreCase) ? NodeState.Susceptible
                : null;
        }

        foreach ((NodeState state, string words) in Usual)
            if (Words.Place(key, words) >= 0) return state;
        return null;
    }

    private NodeState? Own(string word) =>
        own?.Where(pair => pair.Key.Equals(word, StringComparison.OrdinalIgnoreCase)).Select(pair => (NodeState?)pair.Value).FirstOrDefault();
}
