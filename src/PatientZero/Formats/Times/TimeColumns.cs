namespace PatientZero.Formats;

/// <summary>The columns that say when a contact was; -1 for none.</summary>
/// <param name="Begin">When it was, or began.</param>
internal sealed record TimeColumns(int Begin)
{
    private static readonly Vocabulary BeginAndEnd = new(
        "start:end start:stop start:finish begin:end from:to from:until from:till first:last in:out entry:exit "
        + "onset:terminus admission:discharge admitted:discharged arrival:departure beginn:ende von:bis debut:fin "
        + "inicio:fin");

    private static readonly (Vocabulary Words, double Days)[] Units =
    [
        (new("s sec secs second seconds"), 1 / 86_400.0), (new("min mins minute minutes"), 1 / 1440.0),
        (new("h hr hrs hour hours"), 1 / 24.0), (new("d days nights"), 1),
    ];

    private static readonly Vocabulary Lengths =
        new("duration length dur dauer duree seconds minutes hours days nights");

    /// <summary>A time of day, which is added to the date.</summary>
    public int Clock { get; private init; } = -1;

    public int End { get; private init; } = -1;

    /// <summary>
    /// Where <see cref="End"/> holds how long the contact lasted: its unit, on the clock of the times.
    /// </summary>
    public double? DurationUnit { get; private init; }

    public int[] All => [.. new[] { Begin, Clock, End }.Where(column => column >= 0)];

    /// <summary>The one or two names in the value of --times.</summary>
    public static string[] Names(string asked) =>
        asked.Split([",", ".."], StringSplitOptions.TrimEntries) is { Length: <= 2 } names && !names.Contains("")
            ? names
            : throw new InputException($"--times takes a column, or two as in start,end, not {Phrase.Quote(asked)}.");

    /// <summary>Whether two names are those of a beginning and its end, as start_date and end_date are.</summary>
    public static bool ArePartners(Heading begin, Heading end) =>
        begin.Contrast(end) is (string own, string other) && BeginAndEnd.Has($"{own}:{other}");

    /// <summary><paramref name="leading"/> are the times with which each row was found to start.</summary>
    public static TimeColumns Find(Table table, string asked, int[] leading)
    {
        string[] names = table.Find(asked) >= 0 ? [asked] : Names(asked);
        bool isGeneral = table.Header is null && Words.IsOneOf(names[0], ContactLogs.TimeWords);
        int begin = !isGeneral ? table.Require(names[0], "--times")
            : leading.Length > 0 ? leading[0]
            : table.Columns.Count == 3 ? 2
            : table.Require(names[0], "--times");
        var times = new TimeColumns(begin);
        if (leading is [0, 1] && begin == 0 && names.Length == 1) return times with { Clock = 1 };
        if (names is [_, "none"] || table.Columns.ElementAtOrDefault(begin) is not Column first) return times;
        Column? second = names is [_, string name] ? table.Columns.ElementAtOrDefault(table.Require(name, "--times"))
            : table.Columns.Find(column => ArePartners(first.Heading, column.Heading)
                && (column.Kind == first.Kind || (column.IsNumeric && first.IsNumeric)));
        if (second is null) return times;
        if (second == first) throw table.Reading.Error($"--times names {first} twice.");
        if (names.Length == 1)
        {
            table.Reading.Note($"Each contact lasts from {first} until {second}. For instants, write "
                + $"--times {Phrase.Typed($"{names[0]},none")}.");
        }

        if (first.Kind == ValueKind.Date && second.Kind == ValueKind.TimeOfDay)
            return times with { Clock = second.Index };
        bool mayLast = second.IsNumeric && !first.Heading.Has(Lengths);
        return times with
        {
            End = second.Index,
            DurationUnit = mayLast
            ? DurationUnitOf(second.Name, !first.IsNumeric, table.Reading) : null
        };
    }

    /// <summary>Null if the name is not that of a duration. Among plain numbers a duration has their unit.</summary>
    public static double? DurationUnitOf(string name, bool amongDates, Reading reading)
    {
        var heading = new Heading(name);
        if (!heading.Has(Lengths) || heading.Main.Contains("end")) return null;
        if (!amongDates) return 1;
        return Array.Find(Units, unit => heading.Mentions(unit.Words)) is { Words: not null } found ? found.Days
            : throw reading.Error(
                $"The unit of {Phrase.Quote(name)} is not known. Put it in the heading, as in duration_minutes.");
    }
}
