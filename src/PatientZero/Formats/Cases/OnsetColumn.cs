namespace PatientZero.Formats;

/// <summary>Chooses the column of onsets: one that holds times, under the heading that comes nearest to an onset.</summary>
internal static class OnsetColumn
{
    private static readonly Vocabulary Onset = new("onset* erkrankungsbeginn symptombeginn 发病* 発症*");
    private static readonly Vocabulary Illness = new("symptom* sympt* sx illness ill sick sintoma* erkrank* doo dos");
    private static readonly Vocabulary Infection = new("infection infected reached seen adopted adoption");
    private static readonly Vocabulary Beginning = new("start started began begin first debut inicio beginn date");

    // Lengths of time, and other moments in a case's course.
    private static readonly Vocabulary OtherMatters = new(
        "age since ago delay lag duration interval incubation place location type end ended stop* last "
        + "resol* recover* hosp* admi* death infector source contact");

    private static readonly Vocabulary DateParts = new("month");

    public static bool IsHeading(Heading heading) => Hint(heading) > 0;

    public static Column? Find(Table table, List<Column> free)
    {
        Column[] ranked = [.. free.Where(column => Rank(column) > 0).OrderByDescending(Rank).ThenByDescending(column => column.Values.Length)];
        Column? best = ranked.FirstOrDefault();
        if (ranked is [_, Column second, ..] && Rank(second) == Rank(best!) && Hint(second.Heading) > 1
            && second.Cells.Zip(best!.Cells).Any(row => row.First != row.Second && !Placeholders.IsUsual(row.First)))
        {
            throw table.Reading.Error(table.Reading.HeaderLine, $"Both {best} and {second} could be the onsets. Say which with --onset-column.");
        }

        if (best is { IsNumeric: true } && free.Find(column => column.Heading.Has(DateParts) && column.Heading.Contrast(best.Heading) is not null) is Column month)
        {
            throw table.Reading.Error(
                table.Reading.HeaderLine, $"{best} and {month} are parts of a date. Join them in one column, or name one with --onset-column.");
        }

        bool isSure = best is not null && Hint(best.Heading) == 3;
        Column[] unused = [.. free.Where(column => column != best && (Rank(column) > 0 ? !isSure || Hint(column.Heading) == 3
            : !isSure && (column.Kind == ValueKind.Date || (column.IsNumeric && column.Heading.Has(Onset)))))];
        if (unused.Length > 0)
        {
            string chosen = best is null ? "No onsets are read" : $"Onsets are read from {best}";
            table.Reading.Note($"{chosen}; the times in {Column.List(unused)} are not used. To use one, name it with --onset-column.");
        }

        return best;
    }

    /// <summary>3 for the start of the illness, 2 for the infection, 1 for a time of no stated kind.</summary>
    private static int Hint(Heading heading) =>
        heading.Has(OtherMatters) ? 0
        : heading.Has(Onset) || heading.Main.Any(word => word.EndsWith("onset", StringComparison.Ordinal)) ? 3
        : heading.Has(Illness) && (heading.Has(Heading.Clock) || heading.Has(Beginning)) ? 3
        : heading.Has(Infection) && heading.IsOnly(Infection, Heading.Clock, Beginning) && heading.Main is [_, _, ..] and not ["is", _] ? 2
        : heading.Main is [not ("days" or "hours" or "times" or "data" or "week" or "hour")] && heading.Has(Heading.Clock) ? 1
        : 0;

    /// <summary>By the hint; then dates before numbers; then the heading that says nothing else.</summary>
    private static int Rank(Column column)
    {
        int hint = Hint(column.Heading);
        bool isPlain = column.Heading.IsOnly(Onset, Illness, Infection, Beginning, Heading.Clock);
        bool isStated = isPlain && hint > 0 && (column.Heading.Has(Onset) || column.Kind != ValueKind.Word);

        // "Days ill" and "symptom days" are lengths of time.
        if (column.IsNumeric && hint == 3 && !column.Heading.Has(Onset) && column.Heading.Main.Contains("days")) return 0;
        if (hint == 0 || column.IsRowNumber) return 0;
        if (column.Kind is ValueKind.Date || column.IsNumeric)
            return (8 * hint) + (column.IsNumeric ? 0 : 4) + (isPlain ? 2 : 0) + (column.Heading.Has(Onset) ? 1 : 0);

        // A last resort, so that its faults are reported.
        return column.Kind == ValueKind.Code && hint > 1 ? 2 : isStated ? 1 : 0;
    }
}
