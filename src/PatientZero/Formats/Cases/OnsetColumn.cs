namespace PatientZero.Formats;

/// <summary>
/// Chooses the column of onsets: one that holds times, under the heading that comes nearest to an onset.
/// </summary>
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

    private static readonly Vocabulary OtherDates = new("birth born report* notif* sampl* test* vacc* entered");
    private static readonly Vocabulary DateParts = new("month");

    /// <summary>What a heading's time is the time of, from the least use to the most.</summary>
    private enum Event
    {
        None,
        Unstated,
        Infection,
        Illness,
    }

    public static bool IsHeading(Heading heading) => EventOf(heading) != Event.None;

    public static Column? Find(Table table, List<Column> free)
    {
        List<Column> candidates =
            [.. free.Where(IsCandidate).OrderByDescending(Rank).ThenByDescending(column => column.Values.Length)];
        Column? best = candidates.FirstOrDefault();
        if (best is not null) CheckRivals(table, best, candidates.ElementAtOrDefault(1), free);

        // Beside a plain onset, the dates of reports and admissions need no mention.
        bool isSure = best is not null && EventOf(best.Heading) == Event.Illness;
        bool MayMatter(Column column) => candidates.Contains(column)
            ? !isSure || EventOf(column.Heading) == Event.Illness
            : !isSure && (column.Kind == ValueKind.Date || (column.IsNumeric && column.Heading.Has(Onset)));
        if (free.FindAll(column => column != best && MayMatter(column)) is { Count: > 0 } unused)
        {
            table.Reading.Note(
                $"{(best is null ? "No onsets are read" : $"Onsets are read from {best}")}; "
                + $"the times in {Column.List(unused)} are not used. To use one, name it with --onset-column.");
        }

        return best;
    }

    private static void CheckRivals(Table table, Column best, Column? next, List<Column> free)
    {
        bool isTie = next is not null && Rank(next) == Rank(best) && EventOf(best.Heading) != Event.Unstated;
        if (isTie && next!.Cells.Zip(best.Cells)
            .Any(row => row.First != row.Second && !Placeholders.IsUsual(row.First)))
        {
            throw table.HeaderError($"Both {best} and {next} could be the onsets. Say which with --onset-column.");
        }

        Column? month =
            free.Find(other => other.Heading.Has(DateParts) && other.Heading.Contrast(best.Heading) is not null);
        if (!best.IsNumeric || month is null) return;
        throw table.HeaderError(
            $"{best} and {month} are parts of a date. Join them in one column, or name one with --onset-column.");
    }

    private static Event EventOf(Heading heading)
    {
        // In "Date (onset)" and "Date (birth)" the remark says what the date is of.
        if (heading.Remark is [string remark] && OtherMatters.Has(remark)) return Event.None;
        if (heading.IsOnly(Heading.Clock) && heading.Mentions(OtherDates)) return Event.None;
        if (heading.IsOnly(Heading.Clock) && (heading.Mentions(Onset) || heading.Mentions(Illness)))
            return Event.Illness;
        if (heading.Has(OtherMatters)) return Event.None;
        if (heading.Has(Onset) || heading.Main.Any(word => word.EndsWith("onset", StringComparison.Ordinal)))
            return Event.Illness;
        if (!heading.Has(Heading.Clock) && !heading.Has(Beginning) && heading.Main is not [_, "at" or "on"])
            return Event.None;
        if (heading.Has(Illness)) return Event.Illness;
        if (heading.Has(Infection) && heading.IsOnly(Infection, Heading.Clock, Beginning)) return Event.Infection;
        bool isBare = heading.Main is [not ("days" or "hours" or "times" or "data" or "week" or "hour")];
        return isBare && heading.Has(Heading.Clock) ? Event.Unstated : Event.None;
    }

    private static bool IsCandidate(Column column)
    {
        Event said = EventOf(column.Heading);
        bool saysOnset = column.Heading.Has(Onset);
        if (said == Event.None || column.IsRowNumber) return false;

        // "Days ill" is a length of time.
        if (column.IsNumeric) return saysOnset || said != Event.Illness || !column.Heading.Main.Contains("days");

        // What holds no times is a last resort, so that its faults are reported.
        return column.Kind == ValueKind.Date || (column.Kind == ValueKind.Code && said != Event.Unstated)
            || (IsPlain(column.Heading) && (saysOnset || column.Kind != ValueKind.Word));
    }

    private static (bool HoldsTimes, Event Event, bool HoldsDates, bool IsPlain, bool SaysOnset) Rank(Column column) =>
        (
        column.IsNumeric || column.Kind == ValueKind.Date,
        EventOf(column.Heading),
        column.Kind == ValueKind.Date,
        IsPlain(column.Heading),
        column.Heading.Has(Onset));

    private static bool IsPlain(Heading heading) => heading.IsOnly(Onset, Illness, Infection, Beginning, Heading.Clock);
}
