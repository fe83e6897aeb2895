using System.CommandLine;

namespace PatientZero.Cli.Options;

/// <summary>The settings of the methods, for each command that locates sources. The command itself names the method.</summary>
internal sealed class MethodOptions
{
    private readonly Option<Similarity?> _similarity = OptionFactory.Choice(
        "--similarity", "How aucdf and avg-top-k compare a run with the snapshot. Default: jaccard.",
        ("jaccard", Similarity.Jaccard), ("xnor", Similarity.Xnor));

    private readonly Option<int?> _runs = OptionFactory.Count("--runs", "Simulations per candidate, always run in full.");
    private readonly Option<double?> _width = OptionFactory.Number("--width", "The soft margin's width. Default: the smallest that is stable.");
    private readonly Option<string?> _prior = FileOption.Input(
        "--prior", "PRIOR", "uniform (default), degree, or a node,weight file.", "uniform", "degree");

    private readonly Option<double?> _tolerance = OptionFactory.Number("--onset-tolerance", "How far an onset may be off, in the onsets' unit; days for dates.");
    private readonly Option<bool> _strict = OptionFactory.Flag("--strict", "Take the model and the records as exactly true.");
    private readonly Option<bool> _exhaustive = OptionFactory.Flag("--exhaustive", "Compute every candidate and parameter value in full, however hopeless.");
    private readonly Option<bool> _noCalibration = OptionFactory.Flag("--no-calibration", "Skip the simulated outbreaks that give a model without a posterior its 90 % set.");

    public MethodOptions(Command command)
    {
        Option[] options = [_similarity, _runs, _width, _prior, _tolerance, _strict, _exhaustive, _noCalibration];
        foreach (Option option in options) command.Add(option);
    }

    /// <summary>The value of --prior, which needs the network to be read.</summary>
    public string? Prior(ParseResult line) => line.GetValue(_prior);

    public LocateOptions Apply(ParseResult line, LocateOptions options) => options with
    {
        Similarity = line.GetValue(_similarity) ?? Similarity.Jaccard,
        Runs = line.GetValue(_runs),
        SoftMarginWidth = line.GetValue(_width),
        OnsetTolerance = line.GetValue(_tolerance),
        Strict = line.GetValue(_strict),
        Exhaustive = line.GetValue(_exhaustive),
        Calibrate = !line.GetValue(_noCalibration),
    };
}
