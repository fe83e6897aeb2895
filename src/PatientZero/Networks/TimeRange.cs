namespace PatientZero;

/// <summary>A moment that is known to lie between two others, both included. A single moment converts to it.</summary>
/// <param name="Earliest">The earliest that it can be.</param>
/// <param name="Latest">The latest that it can be.</param>
public sealed record TimeRange(Moment Earliest, Moment Latest)
{
    /// <summary>The value, if there is only one.</summary>
    internal double? Exactly => Earliest == Latest ? Earliest.Value : null;

    internal bool IsValid =>
        Earliest.IsDate == Latest.IsDate && Latest.Value - Earliest.Value is >= 0 and < double.PositiveInfinity;

    /// <summary>A known moment.</summary>
    public static implicit operator TimeRange(Moment moment) => new(moment, moment);

    /// <summary>A known number.</summary>
    public static implicit operator TimeRange(double value) => new(value, value);

    /// <summary>The midnight at which a day begins.</summary>
    public static implicit operator TimeRange(DateOnly day) => new(day, day);

    /// <summary>A known date and time of day.</summary>
    public static implicit operator TimeRange(DateTime time) => new(time, time);

    /// <summary>The one moment, or <c>earliest..latest</c>.</summary>
    public override string ToString() => Earliest == Latest ? $"{Earliest}" : $"{Earliest}..{Latest}";
}
