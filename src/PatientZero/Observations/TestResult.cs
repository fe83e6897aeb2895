namespace PatientZero;

/// <summary>
/// One dated test. A true result is positive while the node is infectious, and negative before its infection and
/// after its recovery. Where <see cref="ObservationMode.Ever"/> is asked for, it stays positive from the infection on.
/// </summary>
/// <param name="Node">The node's name.</param>
/// <param name="Time">When the sample was taken, on the clock of the onsets and contacts.</param>
/// <param name="Positive">The result.</param>
public readonly record struct TestResult(string Node, Moment Time, bool Positive);
