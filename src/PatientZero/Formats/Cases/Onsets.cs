namespace PatientZero.Formats;

/// <summary>
/// Reads a column of onsets. One that cannot be right is named and left unknown, since it would decide the answer.
/// </summary>
internal static class Onsets
{
    public static TimeValues Read(IReadOnlyList<TimeCell> cells, string heading, Reading reading, ReadOptions options)
    {
        (double?[] onsets, bool areDates) = TimeValues.Read(cells, heading, reading, options, "onset");
        HashSet<double> odd = Placeholders.AreGuessed(options) ? Outliers.In(onsets.OfType<double>(), areDates) : [];
        var left = new Tally();
        for (int i = 0; i < onsets.Length; i++)
        {
            if (onsets[i] is double onset && !odd.Contains(onset)) continue;
            onsets[i] = null;
            if (!Placeholders.IsOwn(cells[i].Text, options)) left.Add(cells[i].Line, cells[i].Text);
        }

        left.Report(reading, $"the onset {left.Examples} is a placeholder or far from the others, so it is taken as "
            + $"unknown. {Placeholders.ToKeep}");
        if (options.Placeholders is null && onsets.Where(onset => onset < 0).Distinct().ToArray() is [double only]
            && Placeholders.IsCode($"{only}"))
        {
            reading.Note(
                $"The earliest onset is {only}. If that stands for an unknown one, add --placeholders={only}.");
        }

        double[] kept = [.. onsets.OfType<double>().Order()];
        if (areDates && kept.Zip(kept.Skip(1))
            .FirstOrDefault(pair => pair.Second - pair.First > Outliers.WrongYear) is ( > 0 and var before, var after))
        {
            reading.Note(
                $"No onset lies between {new Moment(before, true)} and {new Moment(after, true)}. Check the years.");
        }

        if (new Heading(heading).Main.Contains("week") && kept is [<= 5, .., >= 48 and <= 53]
            && !kept.Any(week => week is > 20 and < 35))
        {
            throw reading.Error(
                $"The weeks in {Phrase.Quote(heading)} seem to run over a new year. Go on from 53, or give dates.");
        }

        if (cells.Count > 0 && cells.All(cell => Dates.IsTimeOfDay(cell.Text)))
        {
            reading.Note("The onsets are times without a date, so all are taken to fall on one day. If they do not, "
                + "add --onset-column none.");
        }

        return new TimeValues(onsets, areDates);
    }
}
