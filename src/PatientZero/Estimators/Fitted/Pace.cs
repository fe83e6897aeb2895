using MathNet.Numerics;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// The SIR parameters that come nearest to an outbreak. Where time is continuous, a step is a generation.
/// </summary>
/// <param name="Hazard">-ln(1 - p), for a contact of weight 1.</param>
/// <param name="Recovery">q.</param>
/// <param name="Steps">The steps since the start.</param>
internal sealed record Pace(double Hazard, double Recovery, double Steps)
{
    // The scales need chances short of 0 and 1, and a deviation short of 0.
    private const double Margin = 0.02, LeastDeviation = 0.1;

    // A typical outbreak has this log of steps, so that its code is near 0.
    private const double UsualLogSteps = 1.5;

    /// <summary>The three on scales on which their posteriors are about normal.</summary>
    public double[] Encoded(double meanWeight) =>
    [
        Math.Log(Hazard * meanWeight) + 1,
        SpecialFunctions.Logit(Math.Clamp(Recovery, Margin, 1 - Margin)),
        Math.Log(Steps) - UsualLogSteps,
    ];

    public static double Deviation(float output) => LeastDeviation + Math.Exp(output);

    /// <summary>The pace whose values are each so many deviations above the network's estimate.</summary>
    public static Pace Decoded(Matrix whole, double meanWeight, double deviations)
    {
        double Code(int index) =>
            whole.Values[WholeOutput.Paces + (2 * index)]
                + (deviations * Deviation(whole.Values[WholeOutput.Paces + (2 * index) + 1]));
        return new(Math.Exp(Code(0) - 1) / meanWeight, SpecialFunctions.Logistic(Code(1)),
            Math.Max(1, Math.Exp(Code(2) + UsualLogSteps)));
    }
}
