using System.Runtime.CompilerServices;
using PatientZero.Models;

namespace PatientZero.Estimators.Posterior;

/// <summary>One value for every parameter of the process. Immutable.</summary>
/// <param name="Infection">How readily a meeting transmits.</param>
/// <param name="Latent">The steps from infection to being infectious.</param>
/// <param name="Infectious">The steps of being infectious.</param>
/// <param name="Background">The chance per step of infection from outside.</param>
/// <param name="Missed">The chance that an infected node is listed as healthy.</param>
internal sealed record Setting(
    InfectionLaw Infection, StepLaw Latent, StepLaw Infectious, double Background, double Missed)
{
    /// <summary>The chance that meetings of this total weight all fail to transmit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Escape(double weight) => Infection.Escape(weight);

    /// <summary>The chance that a healthy node is infected in a step, by such meetings or from outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Hit(double weight)
    {
        double escape = Escape(weight);
        return 1 - escape + (escape * Background);
    }
}

/// <summary>A meeting of weight w fails to transmit with chance exp(-w × hazard). Immutable.</summary>
internal sealed class InfectionLaw(double hazard, double[] powers)
{
    /// <summary>-ln(1 - p).</summary>
    public double Hazard => hazard;

    /// <summary>Tables the whole weights below a limit, since nearly all weights are counts.</summary>
    public static InfectionLaw Of(double hazard, int tabled = 1024)
    {
        double[] powers = new double[tabled];
        double escape = Math.Exp(-hazard);
        powers[0] = 1;

        // Denormal numbers are slow, and 0 serves as well.
        for (int weight = 1; weight < tabled && powers[weight - 1] * escape > 1e-300; weight++)
            powers[weight] = powers[weight - 1] * escape;
        return new InfectionLaw(hazard, powers);
    }

    /// <summary>The escape of each weight. The loop has no call in it unless a weight is outside the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Escapes(ReadOnlySpan<double> weights, Span<double> chances, double least)
    {
        ReadOnlySpan<double> table = powers;
        bool allTabled = true;
        chances = chances[..weights.Length];
        for (int index = 0; index < weights.Length; index++)
        {
            int whole = double.ConvertToIntegerNative<int>(weights[index]);
            if (whole == weights[index] && (uint)whole < (uint)table.Length)
                chances[index] = double.MaxNative(table[whole], least);
            else allTabled = false;
        }

        for (int index = 0; !allTabled && index < weights.Length; index++)
            chances[index] = Math.Max(Escape(weights[index]), least);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Escape(double weight)
    {
        int whole = double.ConvertToIntegerNative<int>(weight);
        return whole == weight && (uint)whole < (uint)powers.Length ? powers[whole] : Math.Exp(-hazard * weight);
    }
}
