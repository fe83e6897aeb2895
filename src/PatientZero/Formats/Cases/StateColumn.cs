namespace PatientZero.Formats;

/// <summary>Chooses the column that says who is a case: one of few values that are words for states.</summary>
internal static class StateColumn
{
    private const string Ask = "Name the column that says who is a case with --state-column; if every row is one, add --state-column none.";
    private const int MostStates = 12;

    private static readonly Vocabulary General = new("state states status condition zustand etat statut estado");
    private static readonly Vocabulary Specific = new(
        "infected infection case ill sick reached compromised positive compartment sir classif* clasific* diseased erkrankt malade");

    private static readonly Vocabulary Symptoms = new("ill sick");
    private static readonly Vocabulary Sex = new("sex gender");
    private static readonly Vocabulary Results = new("result results resultat resultado ergebnis");
    private static readonly Vocabulary Tests = new("test pcr lab antigen");
    private static readonly Vocabulary Fillers = new(
        "disease health illness final current epi patient node def definition category covid 19 sars cov 2 rt");

    private static readonly Vocabulary OtherMatters = new(
        "vacc* vax* immun* impf* marital employ* smok* hiv pregnan* hospital* icu admi* quarantin* isolat* follow* "
        + "investigat* interview* complete* consent* previous* prior travel* sex gender validat* submi*");

    public static bool IsHeading(Heading heading) => Hint(heading) > 0;

    /// <summary>Null if every row is a case. Columns that might say otherwise are named in a note or a refusal.</summary>
    public static Column? Find(Table table, List<Column> free, StateWords words, Column? onsets)
    {
        bool hasOnsets = onsets is not null;
        bool Holds(Column column) => column.Values.Length > 0 && column.Distinct.All(word => words.Of(word) is not null);
        bool MostlyHolds(Column column) => column.Values.Count(word => words.Of(word) is not null) * 2 >= Math.Max(1, column.Values.Length);
        bool Tells(Column column) => column.Distinct.Count <= MostStates && MostlyHolds(column)
            && column.Distinct.Any(word => StateWords.IsTelling(word) && (word.Length > 1 || Holds(column)));
        bool GoesWithOnsets(Column column) => column.Heading.Has(Specific) && Holds(column) && onsets is not null
            && column.Cells.Zip(onsets.Cells).All(row => (words.Of(row.First) is NodeState.Susceptible) == Placeholders.IsUsual(row.Second));
        int Rank(Column column) => column.Kind is ValueKind.Date or ValueKind.Fraction && Hint(column.Heading) < 3 ? 0
            : column.Heading.Mentions(OtherMatters) ? 0
            : Hint(column.Heading) > 0 && MostlyHolds(column) ? Hint(column.Heading) + 2
            : (Tells(column) && (!hasOnsets || column.Distinct.Any(word => words.Of(word) is not (NodeState.Reached or NodeState.Unobserved))))
                || GoesWithOnsets(column) ? 2
            : Hint(column.Heading) == 3 || (Hint(column.Heading) > 0 && column.Distinct.Any(word => words.Of(word) is not null) && !column.CountsRows) ? 1
            : 0;

        Column? best = free.Where(column => Rank(column) > 0).MaxBy(Rank);
        Column[] doubters = [.. free.Where(column => column != best && (Holds(column) || Tells(column) || Rank(column) > 0)
            && !column.Heading.Has(Sex) && Disagrees(column, best, words))];
        if (best is null) return NoneAmong(table, doubters, free, hasOnsets);
        if (Array.Find(doubters, column => Rank(column) == Rank(best)) is Column rival)
            throw table.Reading.Error(table.Reading.HeaderLine, $"{best} and {rival} disagree on who is a case. {Ask}");
        if (Array.FindAll(doubters, column => Rank(column) > 0 || Tells(column)) is { Length: > 0 } others)
            table.Reading.Note($"States are read from {best}, though {Column.List(others)} may say otherwise. To change that, add --state-column.");
        else if (Rank(best) == 2) table.Reading.Note($"States are read from {best}. If every row is a case, add --state-column none.");
        return best;
    }

    /// <summary>3 for a state or a status, 2 for a word such as infected, 1 for symptoms or a test. KoBo's own columns start with _.</summary>
    private static int Hint(Heading heading)
    {
        if (heading.Text.StartsWith('_') || !heading.IsOnly(General, Specific, Results, Tests, Fillers)) return 0;
        if (heading.Has(Results) || heading.Has(Tests)) return heading.IsOnly(Tests, Fillers) ? 0 : 1;
        if (!heading.Has(General)) return heading.Has(Symptoms) ? 1 : heading.Has(Specific) ? 2 : 0;

        // "Status (insured)" is some other status, but "Status (S/I/R)" and "Status (day 5)" are ours.
        return heading.Remark is [{ Length: > 3 } word] && !Specific.Has(word) && !Fillers.Has(word) ? 0 : 3;
    }

    /// <summary>Whether the column takes some row for a case and the chosen one does not, or the reverse.</summary>
    private static bool Disagrees(Column column, Column? chosen, StateWords words) => column.Cells.Index().Any(cell =>
        (words.Of(cell.Item), chosen is null ? NodeState.Reached : words.Of(chosen.Cells[cell.Index]))
            is (NodeState.Susceptible, >= NodeState.Reached) or ( >= NodeState.Reached, NodeState.Susceptible));

    private static Column? NoneAmong(Table table, Column[] doubters, List<Column> free, bool hasOnsets)
    {
        Column? open = Array.Find(doubters, column =>
            column.Heading.Has(General) ? !column.Heading.Mentions(OtherMatters) : !hasOnsets);
        if (open is not null) throw table.Reading.Error($"It is not clear whether {open} says who is a case. {Ask}");
        Column[] unread = [.. doubters.Union(free.Where(column => !hasOnsets || column.Heading.Has(General) || column.Heading.Has(Results)
            || (column.Heading.Has(Specific) && column.Kind != ValueKind.Date) || column.Distinct.Any(word => word.Length > 1 && StateWords.IsTelling(word))))];
        if (unread.Length > 0)
            table.Reading.Note($"Every row is a case: no states are read from {Column.List(unread)}. If one holds them, name it with --state-column.");
        return null;
    }
}
