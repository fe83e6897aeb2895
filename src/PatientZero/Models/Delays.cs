namespace PatientZero;

/// <summary>How long a disease's stages last. What is left out follows the model's chances per step.</summary>
public sealed record Delays
{
    /// <summary>No delay is stated.</summary>
    public static Delays None { get; } = new();

    /// <summary>
    /// From infection until a case is infectious. It replaces <c>incubation</c>, and makes SIR into SEIR.
    /// </summary>
    public Delay? Latent { get; init; }

    /// <summary>How long a case is infectious. It replaces <c>q</c>.</summary>
    public Delay? Infectious { get; init; }

    /// <summary>From infection until the onset on record.</summary>
    public Delay? Onset { get; init; }

    /// <summary>These delays, and the other's where these leave one out.</summary>
    internal Delays Over(Delays other) => new()
    {
        Latent = Latent ?? other.Latent,
        Infectious = Infectious ?? other.Infectious,
        Onset = Onset ?? other.Onset,
    };
}
