namespace PatientZero.Estimators.Posterior;

/// <summary>How far the records may be off, beyond what the user said.</summary>
/// <param name="LooseOnsets">Whether an onset may be off by a step.</param>
/// <param name="InfersBackground">Whether cases may come from outside, at an unknown chance.</param>
/// <param name="InfersMissed">Whether cases may be unreported, at an unknown chance.</param>
/// <param name="DoubtsRecords">
/// Whether those flaws are only suspected. Each is then as likely to be absent as not.
/// </param>
/// <param name="LateOnsets">Whether some onsets may be late by any amount.</param>
internal readonly record struct Leeway(
    bool LooseOnsets = false,
    bool InfersBackground = false,
    bool InfersMissed = false,
    bool DoubtsRecords = false,
    bool LateOnsets = false);
