using MathNet.Numerics.Distributions;

namespace PatientZero.Numerics;

/// <summary>
/// A keyed stream as a <see cref="Random"/>, with the laws that worlds are drawn from. Not thread-safe.
/// </summary>
internal sealed class Dice(RandomStream stream) : Random
{
    private RandomStream _stream = stream;

    public override double NextDouble() => _stream.NextDouble();

    public override int Next(int maxValue) => _stream.NextBelow(maxValue);

    /// <summary>An independent stream, for coins that must fall alike whenever their key is asked for.</summary>
    public RandomStream Keyed() => _stream.Fork(_stream.NextSeed());

    public bool Happens(double chance) => NextDouble() < chance;

    public double Uniform(double low, double high) => low + ((high - low) * NextDouble());

    public double LogUniform(double low, double high) => Math.Exp(Uniform(Math.Log(low), Math.Log(high)));

    /// <summary>Exponential with mean 1.</summary>
    public double Exponential() => -Math.Log(1 - NextDouble());

    /// <summary>Log-normal with median 1.</summary>
    public double LogNormal(double sigma) => sigma == 0 ? 1 : Math.Exp(sigma * _stream.NextNormal());

    /// <summary>Gamma with mean 1. A shape of 0 stands for no variation.</summary>
    public double UnitGamma(double shape) => shape == 0 ? 1 : Gamma.Sample(this, shape, shape);

    /// <summary>Tries up to and including the first success; infinite for a chance of 0.</summary>
    public double Tries(double chance) => chance == 0 ? double.PositiveInfinity : 1 + _stream.NextGeometric(chance);

    /// <summary>One of the two nearest whole numbers, such that the mean is the value.</summary>
    public int Round(double value) => (int)(value + NextDouble());

    protected override double Sample() => NextDouble();
}
