using System.CommandLine;
using PatientZero.Worlds;

namespace PatientZero.Cli.Options;

/// <summary>The option by which simulate and evaluate draw from a world that breaks the model.</summary>
internal static class WorldOption
{
    public static Option<WorldChoice?> Create() => OptionFactory.Parsed(
        "--world",
        "WORLD",
        $"Spread and record as real outbreaks do: {string.Join(", ", WorldChoice.Names)}, or settings, or both, as in "
        + $"latent,unrecorded=0.2,cases=40. Settings: {string.Join(", ", WorldChoice.SettingNames)}.",
        [],
        WorldChoice.Parse);
}
