namespace PatientZero.Formats;

/// <summary>Chooses the column that says who is a case: one of few values that are words for states.</summary>
internal sealed class StateColumn(Table table, StateWords words, Column? onsets)
{
    private const int MostStates = 12;
    private const string Ask =
        "Name the column that says who is a case with --state-column; if every row is one, add --state-column none.";

    private static readonly Vocabulary General = new("state states status condition zustand etat statut estado");
    private static readonly Vocabulary Symptoms = new("ill sick");
    private static readonly Vocabulary Remarks = new("confirmed clinical reported today ever binary bool* code*");
    private static readonly Vocabulary Sex = new("sex gender");
    private static readonly Vocabulary Results = new("result results resultat resultado ergebnis");
    private static readonly Vocabulary Tests = new("test pcr lab antigen");

    private static readonly Vocabulary Specific = new(
        "infected infection case ill sick reached compromised positive compartment sir classif* clasific* diseased "
        + "erkrankt malade");

    private static readonly Vocabulary Fillers = new(
        "disease health illness final current epi patient node def definition category covid 19 sars cov 2 rt");

    private static readonly Vocabulary OtherMatters = new(
        "vacc* vax* immun* impf* marital employ* smok* hiv pregnan* hospital* icu admi* quarantin* isolat* follow* "
        + "investigat* interview* complete* consent* previous* prior travel* sex gender validat* submi*");

    /// <summary>Why a column may hold the states, from the weakest reason to the strongest.</summary>
    private enum Claim
    {
        None,

        /// <summary>The heading says so, but most words are not known. Reading it reports them.</summary>
        HeadingAlone,
        ValuesAlone,
        TestOrSymptoms,
        Infection,
        State,
    }

    public static bool IsHeading(Heading heading) => ClaimOf(heading) != Claim.None;

    /// <summary>Null if every row is a case. A column that may say otherwise gets a note or a refusal.</summary>
    public Column? Find(List<Column> free)
    {
        Column? best = free.Where(column => ClaimOf(column) != Claim.None).MaxBy(ClaimOf);
        List<Column> doubters = free.FindAll(column => column != best && MaySay(column) && Disagrees(column, best));
        if (best is null)
        {
            ReportNone(free, doubters);
            return null;
        }

        if (doubters.Find(column => ClaimOf(column) == ClaimOf(best)) is Column rival)
            throw table.HeaderError($"{best} and {rival} disagree on who is a case. {Ask}");
        doubters.RemoveAll(column => ClaimOf(column) == Claim.None && !Tells(column));
        string doubt = doubters.Count > 0 ? $", though {Column.List(doubters)} may say otherwise" : "";
        if (doubters.Count > 0 || ClaimOf(best) == Claim.ValuesAlone)
            table.Reading.Note($"States are read from {best}{doubt}. {Ask}");
        return best;
    }

    private static Claim ClaimOf(Heading heading)
    {
        // KoBo's own columns start with an underscore.
        if (heading.Text.StartsWith('_') || heading.IsOnly(Tests, Fillers)) return Claim.None;
        if (!heading.IsOnly(General, Specific, Results, Tests, Fillers)) return Claim.None;
        if (IsQualified(heading)) return Claim.None;
        if (heading.Has(Results) || heading.Has(Tests)) return Claim.TestOrSymptoms;
        return heading.Has(General) ? Claim.State : heading.Has(Symptoms) ? Claim.TestOrSymptoms : Claim.Infection;
    }

    /// <summary>"Status (insured)" is about something else, but "Status (S/I/R)" and "Ill (today)" are not.</summary>
    private static bool IsQualified(Heading heading) => heading.Remark is [{ Length: > 3 } word]
        && !new[] { Specific, Fillers, Tests, Results, Remarks }.Any(known => known.Has(word));

    private Claim ClaimOf(Column column)
    {
        Claim headed = ClaimOf(column.Heading);
        if (column.Heading.Mentions(OtherMatters)) return Claim.None;
        if (column.Kind is ValueKind.Date or ValueKind.Fraction && headed != Claim.State) return Claim.None;
        if (headed != Claim.None && MostlyHoldsStates(column)) return headed;

        // A test that some cases have not had is no reason to doubt their onsets.
        bool addsNothing = onsets is not null
            && column.Distinct.All(word => words.Of(word) is NodeState.Reached or NodeState.Unobserved);
        if ((Tells(column) && !addsNothing) || GoesWithOnsets(column)) return Claim.ValuesAlone;
        bool hasSomeState = !column.CountsRows && column.Distinct.Any(IsState);
        return headed == Claim.State || (headed != Claim.None && hasSomeState) ? Claim.HeadingAlone : Claim.None;
    }

    private bool IsState(string word) => words.Of(word) is not null;

    private bool HoldsStates(Column column) => column.Values.Length > 0 && column.Distinct.All(IsState);

    private bool MostlyHoldsStates(Column column) =>
        column.Values.Count(IsState) * 2 >= Math.Max(1, column.Values.Length);

    /// <summary>Whether its words, such as positive and negative, say who is a case under any heading.</summary>
    private bool Tells(Column column) => column.Distinct.Count <= MostStates && MostlyHoldsStates(column)
        && column.Distinct.Any(word => StateWords.IsTelling(word) && (word.Length > 1 || HoldsStates(column)));

    /// <summary>As "Were you ill?" does, if it says no in just those rows that have no onset.</summary>
    private bool GoesWithOnsets(Column column) =>
        onsets is not null && column.Heading.Has(Specific) && HoldsStates(column)
        && column.Cells.Select(word => words.Of(word) is NodeState.Susceptible)
            .SequenceEqual(onsets.Cells.Select(Placeholders.IsUsual));

    private bool MaySay(Column column) =>
        !column.Heading.Has(Sex) && (HoldsStates(column) || Tells(column) || ClaimOf(column) != Claim.None);

    /// <summary>Whether the column takes some row for a case and the chosen one does not, or the reverse.</summary>
    private bool Disagrees(Column column, Column? chosen) => column.Cells.Index().Any(cell =>
        (words.Of(cell.Item), chosen is null ? NodeState.Reached : words.Of(chosen.Cells[cell.Index]))
            is (NodeState.Susceptible, >= NodeState.Reached) or ( >= NodeState.Reached, NodeState.Susceptible));

    /// <summary>Without onsets to show that the rows are cases, any column of yes and no may be the one.</summary>
    private void ReportNone(List<Column> free, List<Column> doubters)
    {
        bool HasNoWithoutOnset(Column column) => onsets is null || column.Cells.Zip(onsets.Cells)
            .Any(row => words.Of(row.First) is NodeState.Susceptible && Placeholders.IsUsual(row.Second));
        bool IsOpen(Column column) => column.Heading.Has(General)
            ? !column.Heading.Mentions(OtherMatters) && HasNoWithoutOnset(column)
            : onsets is null;
        if (doubters.Find(IsOpen) is Column open)
            throw table.Reading.Error($"It is not clear whether {open} says who is a case. {Ask}");

        static bool Suggests(Column column) => column.Heading.Has(General) || column.Heading.Has(Results)
            || (column.Heading.Has(Specific) && column.Kind != ValueKind.Date)
            || column.Distinct.Any(word => word.Length > 1 && StateWords.IsTelling(word));
        Column[] unread = [.. doubters.Union(onsets is null ? free : free.Where(Suggests))];
        if (unread.Length == 0) return;
        table.Reading.Note(
            $"Every row is a case: no states are read from {Column.List(unread)}. "
            + "If one holds them, name it with --state-column.");
    }
}
