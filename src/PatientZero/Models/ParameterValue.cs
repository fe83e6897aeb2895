using System.Globalization;
using System.Text.RegularExpressions;
using PatientZero.Numerics;

namespace PatientZero;

/// <summary>What is known of one parameter: a value, a list, a range or a distribution. Immutable.</summary>
public sealed partial class ParameterValue
{
    private ParameterValue(ParameterForm form, params double[] numbers)
    {
        if (!numbers.All(double.IsFinite)) throw new InputException("A parameter must be a finite number.");
        Form = form;
        Numbers = numbers;
    }

    internal ParameterForm Form { get; }

    /// <summary>The list's values; low and high; mean and deviation; or offset and chance.</summary>
    internal IReadOnlyList<double> Numbers { get; }

    /// <summary>The value, if there is only one.</summary>
    internal double? Exactly => Form == ParameterForm.List && Numbers.Count == 1 ? Numbers[0] : null;

    /// <summary>A known value.</summary>
    public static implicit operator ParameterValue(double value) => OneOf(value);

    /// <summary>One of several values, all equally likely.</summary>
    public static ParameterValue OneOf(params double[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Length == 0) throw new InputException("A list needs at least one value.");
        return new(ParameterForm.List, [.. values]);
    }

    /// <summary>Uniform between two values, both included. For steps, over the whole numbers.</summary>
    public static ParameterValue Between(double low, double high) =>
        low > high ? throw new InputException($"The range {Text(low)}..{Text(high)} runs backwards.")
        : low == high ? low : new ParameterValue(ParameterForm.Range, low, high);

    /// <summary>Normally distributed, then clipped to the parameter's bounds. For steps, also rounded.</summary>
    public static ParameterValue Normal(double mean, double deviation) =>
        deviation < 0 ? throw new InputException($"The standard deviation is {Text(deviation)}; it must be 0 or more.")
        : deviation == 0 ? mean : new ParameterValue(ParameterForm.Normal, mean, deviation);

    /// <summary>An offset plus the failures before a success of the given chance, in (0, 1].</summary>
    public static ParameterValue Geometric(double offset, double chance) =>
        chance is not (> 0 and <= 1) ? throw new InputException($"geometric({Text(chance)}) needs a chance above 0 and at most 1.")
        : chance == 1 ? offset : new ParameterValue(ParameterForm.Geometric, offset, chance);

    /// <summary>Reads <c>0.7</c>, <c>0.3,0.5</c>, <c>0.2..0.8</c>, <c>normal(0.7,0.05)</c> or <c>15+geometric(0.5)</c>.</summary>
    /// <exception cref="InputException">The text has none of these forms.</exception>
    public static ParameterValue Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        double Number(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                ? value
                : throw new InputException(
                    $"'{text}' is not a value (0.7), a list (0.3,0.5), a range (0.2..0.8), normal(0.7,0.05) or 15+geometric(0.5).");

        if (Distribution().Match(text) is { Success: true } match)
        {
            double offset = match.Groups["offset"].Success ? Number(match.Groups["offset"].Value) : 0;
            return match.Groups["chance"].Success
                ? Geometric(offset, Number(match.Groups["chance"].Value))
                : Normal(offset + Number(match.Groups["mean"].Value), Number(match.Groups["deviation"].Value));
        }

        if (text.Split("..") is [string low, string high] && !high.StartsWith('.')) return Between(Number(low), Number(high));
        if (DecimalComma().IsMatch(text))
            throw new InputException($"'{text}' could be a list or one number with a decimal comma. Write {text.Replace(',', '.')}, or for a list {text.Replace(",", ".0,", StringComparison.Ordinal)}.");
        return OneOf([.. text.Split(',').Select(Number)]);
    }

    /// <summary>The form that <see cref="Parse"/> reads.</summary>
    public override string ToString() => Form switch
    {
        ParameterForm.Range => $"{Text(Numbers[0])}..{Text(Numbers[1])}",
        ParameterForm.Normal => $"normal({Text(Numbers[0])},{Text(Numbers[1])})",
        ParameterForm.Geometric => $"{Text(Numbers[0])}+geometric({Text(Numbers[1])})",
        _ => Numbers is [0, double second] ? $"0.0,{Text(second)}" : string.Join(',', Numbers.Select(Text)),
    };

    /// <summary>Values are equal if they have the same form and numbers.</summary>
    public override bool Equals(object? obj) =>
        obj is ParameterValue other && Form == other.Form && Numbers.SequenceEqual(other.Numbers);

    /// <inheritdoc/>
    public override int GetHashCode() => Numbers.Aggregate((int)Form, HashCode.Combine);

    /// <summary>One draw, before any clipping.</summary>
    internal double Draw(ref RandomStream random, bool whole = false) => Form switch
    {
        ParameterForm.Range when whole => Numbers[0] + random.NextBelow((int)(Numbers[1] - Numbers[0]) + 1),
        ParameterForm.Range => Numbers[0] + (random.NextDouble() * (Numbers[1] - Numbers[0])),
        ParameterForm.Normal when whole => Math.Round(Numbers[0] + (random.NextNormal() * Numbers[1])),
        ParameterForm.Normal => Numbers[0] + (random.NextNormal() * Numbers[1]),
        ParameterForm.Geometric => Numbers[0] + random.NextGeometric(Numbers[1]),
        _ => Numbers[random.NextBelow(Numbers.Count)],
    };

    private static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\s*((?<offset>[^(]+)\+)?\s*(geometric\((?<chance>[^)]*)\)|normal\((?<mean>[^,)]*),(?<deviation>[^)]*)\))\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Distribution();

    [GeneratedRegex(@"^0,\d+$")]
    private static partial Regex DecimalComma();
}

internal enum ParameterForm
{
    List,
    Range,
    Normal,
    Geometric,
}
