using PatientZero.Formats;
using PatientZero.Formats.Writing;

namespace PatientZero.Cli;

/// <summary>Reads the files of one run, and prints how each was read and what the user should know of it.</summary>
internal sealed class InputFiles(
    string networkPath, NetworkReadOptions networkOptions, SnapshotReadOptions snapshotOptions,
        SnapshotReadOptions common, Terminal terminal)
{
    private readonly List<(string Role, Reading Reading)> _readings = [];
    private bool _usedStandardInput;

    /// <summary>Each file read so far, as network, snapshot, prior or tests.</summary>
    public IReadOnlyList<(string Role, Reading Reading)> Readings => _readings;

    /// <summary>The files behind the answer for one snapshot.</summary>
    public IEnumerable<(string Role, Reading Reading)> ReadingsFor(int snapshot) =>
        _readings.Where((file, place) => file.Role != "snapshot" || place == snapshot + 1);

    /// <summary>The cases at <paramref name="casesPath"/> may show which columns hold the nodes.</summary>
    public LoadedNetwork LoadNetwork(string? casesPath = null)
    {
        LoadedNetwork loaded =
            NetworkFile.Load(Source(networkPath), networkOptions with { CaseCells = () => CaseCells(casesPath) });
        Record("network", loaded.Reading);
        return loaded;
    }

    public Network ReadNetwork(string? casesPath = null) => LoadNetwork(casesPath).Network;

    public (Snapshot Snapshot, Reading Reading) LoadSnapshot(string path, Network network)
    {
        (Snapshot snapshot, Reading reading) = SnapshotFile.Load(Source(path), network, snapshotOptions);
        Record("snapshot", reading);
        return (snapshot, reading);
    }

    public Snapshot ReadSnapshot(string path, Network network) => LoadSnapshot(path, network).Snapshot;

    public IReadOnlyList<TestResult> ReadTests(string? path, Snapshot snapshot)
    {
        if (path is null) return [];
        (TestResult[] tests, Reading reading) =
            TestFile.Load(Source(path), snapshot.Network, common with { States = snapshotOptions.States });
        if (tests is [TestResult first, ..] && snapshot.Onsets.Count > 0
            && first.Time.IsDate != snapshot.OnsetsAreDates)
        {
            (string own, string other) = first.Time.IsDate ? ("dates", "numbers") : ("numbers", "dates");
            throw reading.Error(
                $"The times of the tests are {own}, but the onsets are {other}. "
                + "The two must share a clock: write both alike.");
        }

        Record("tests", reading);
        return tests;
    }

    public SourcePrior ReadPrior(string? choice, Network network)
    {
        if (choice is null or "uniform") return SourcePrior.Uniform;
        if (choice is "degree") return SourcePrior.Degree;
        if (choice.All(char.IsLetter) && !File.Exists(choice))
            throw new InputException(Spelling.Unknown("prior", choice, ["uniform", "degree", "a file of node,weight"]));
        (SourcePrior prior, Reading reading) = PriorFile.Load(Source(choice), network, common);
        Record("prior", reading);
        return prior;
    }

    private void Record(string role, Reading reading)
    {
        _readings.Add((role, reading));
        terminal.Memory?.Readings.Add(reading);
        terminal.Error.WriteLine($"read: {SafeText.ForTerminal($"{reading.File}: {reading.Summary}")}");
        foreach (string note in reading.Notes) terminal.Note($"{reading.File}: {note}");
    }

    /// <summary>A pipe can be read only once, so it is not looked into.</summary>
    private IReadOnlyList<HashSet<string>> CaseCells(string? path) =>
        path is null or "" or "-" || (terminal.Memory is null && FilePlace.Of(path).IsStream)
            ? []
            : SnapshotFile.Cells(Source(path), snapshotOptions);

    private InputSource Source(string path)
    {
        if (terminal.Memory is not null) return terminal.Memory.Source(path);
        if (path != "-") return InputSource.File(path);
        if (_usedStandardInput) throw new InputException("Only one file can come from standard input, but - is given twice.");
        _usedStandardInput = true;
        return new InputSource("standard input", Console.OpenStandardInput);
    }
}
