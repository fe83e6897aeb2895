using System.Globalization;
using PatientZero.Numerics;

namespace PatientZero.Worlds;

/// <summary>
/// A world as a user states it: a name, settings such as <c>unrecorded=0.2</c>, or both, with commas between.
/// </summary>
/// <param name="Name">The world to start from.</param>
/// <param name="Settings">The changes to it, in order.</param>
/// <param name="FewestCases">The snapshot is taken at a number of known cases from this</param>
/// <param name="MostCases">up to this.</param>
internal sealed record WorldChoice(
    string Name, IReadOnlyList<WorldSetting> Settings, int FewestCases = 15, int MostCases = 60)
{
    public const string Prior = "prior";

    private const string CasesName = "cases";

    private static readonly World Field =
        new() { Unrecorded = 0.15, Unreported = 0.15, Dispersion = 0.7, Latent = 3, InfectiousShape = 3 };

    private static readonly OrderedDictionary<string, World> Worlds = new()
    {
        ["clean"] = new(),
        ["spreaders"] = new() { Dispersion = 0.4 },
        ["latent"] = new() { Latent = 4, InfectiousShape = 3 },
        ["field"] = Field,
        ["field-onsets"] = Field with { Onsets = 0.7, OnsetDelay = 5 },
    };

    private static readonly OrderedDictionary<string, Knob> Knobs = new()
    {
        ["unrecorded"] = new(0, 1, (world, value) => world with { Unrecorded = value }),
        ["untraced"] = new(0, 1, (world, value) => world with { Untraced = value }),
        ["false-contacts"] = new(0, 1, (world, value) => world with { FalseContacts = value }),
        ["unreported"] = new(0, 1, (world, value) => world with { Unreported = value }),
        ["source-unreported"] = new(0, 1, (world, value) => world with { SourceUnreported = value }),
        ["offspring"] = new(0, 1000, (world, value) => world with { Offspring = value }),
        ["dispersion"] = new(0, 1000, (world, value) => world with { Dispersion = value }),
        ["latent"] = new(0, 1000, (world, value) => world with { Latent = value }),
        ["infectious"] = new(0.01, 1000, (world, value) => world with { Infectious = value }),
        ["source-bias"] = new(0, 5, (world, value) => world with { SourceBias = value }),
        ["broadcast"] = new(0, 1000, (world, value) => world with { Broadcast = value }),
        ["outside"] = new(0, 10, (world, value) => world with { Outside = value }),
        ["onsets"] = new(0, 1, (world, value) => world with { Onsets = value }),
        ["onset-delay"] = new(0, 1000, (world, value) => world with { OnsetDelay = value }),
        ["rounding"] = new(0, 1000, (world, value) => world with { Rounding = value }),
        ["wrong-onsets"] = new(0, 1, (world, value) => world with { WrongOnsets = value }),
    };

    public static IEnumerable<string> Names => Worlds.Keys.Append(Prior);

    public static IEnumerable<string> SettingNames => Knobs.Keys.Append(CasesName);

    /// <exception cref="InputException">A name or a value is not known.</exception>
    public static WorldChoice Parse(string text)
    {
        var choice = new WorldChoice("clean", []);
        foreach ((int index, string part) in text.Split(',', StringSplitOptions.TrimEntries).Index())
        {
            choice = part.Split('=', 2, StringSplitOptions.TrimEntries) switch
            {
                [CasesName, string range] => choice.WithCases(range),
                [string name, string value] => choice with { Settings = [.. choice.Settings, Setting(name, value)] },
                _ when index > 0 =>
                    throw new InputException($"'{part}' is not NAME=VALUE. Only the first part may name a world."),
                _ when Names.Contains(part) => choice with { Name = part },
                _ => throw new InputException(Spelling.Unknown("world", part, Names)),
            };
        }

        return choice;
    }

    public bool Sets(string name) => Settings.Any(setting => setting.Name == name);

    /// <summary>The named world, or a draw from the prior, before the settings.</summary>
    public World Start(Terrain terrain, Dice dice) => Name == Prior ? WorldPrior.Draw(terrain, dice) : Worlds[Name];

    public World Adjust(World world) =>
        Settings.Aggregate(world, (changed, setting) => Knobs[setting.Name].Apply(changed, setting.Value));

    public override string ToString() =>
        string.Join(',', [Name, .. Settings.Select(setting => $"{setting.Name}={setting.Value}")]);

    private static WorldSetting Setting(string name, string text)
    {
        if (!Knobs.TryGetValue(name, out Knob? knob))
            throw new InputException(Spelling.Unknown("setting", name, SettingNames));
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && value >= knob.Least && value <= knob.Most
            ? new WorldSetting(name, value)
            : throw new InputException($"{name} is '{text}'; it must be a number from {knob.Least} to {knob.Most}.");
    }

    private WorldChoice WithCases(string range)
    {
        int[] ends = [.. range.Split("..")
            .Select(end => int.TryParse(end, CultureInfo.InvariantCulture, out int cases) ? cases : 0)];
        return ends.Length <= 2 && ends[0] >= 1 && ends[^1] >= ends[0]
            ? this with { FewestCases = ends[0], MostCases = ends[^1] }
            : throw new InputException(
                $"{CasesName} is '{range}'; it must be a whole number from 1, or a range such as 15..60.");
    }

    private sealed record Knob(double Least, double Most, Func<World, double, World> Apply);
}

/// <summary>One change to a world.</summary>
internal sealed record WorldSetting(string Name, double Value);
