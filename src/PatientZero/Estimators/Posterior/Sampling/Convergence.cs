namespace PatientZero.Estimators.Posterior;

/// <summary>
/// How well the chains agree on the source. Each chain is split in two, so that a drift shows as well.
/// </summary>
/// <param name="RHat">
/// Gelman and Rubin's potential scale reduction, √(1 + B / W), for the indicators of the source taken together: B is
/// the variance between the halves' means and W that within a half, each summed over the candidates.
/// </param>
/// <param name="EffectiveDraws">
/// How many independent draws would be as precise: the number of halves times W / B.
/// </param>
/// <param name="Error">
/// The expected total variation between the estimate and the truth, ½ Σ √(2/π) · standard error.
/// </param>
internal sealed record Convergence(double RHat, double EffectiveDraws, double Error)
{
    public static Convergence Of(IReadOnlyList<Visits> halves)
    {
        Visits[] counted = [.. halves.Where(half => half.Rounds > 0)];
        if (counted.Length < 2) return new Convergence(double.PositiveInfinity, 1, 1);
        double rounds = counted.Sum(half => half.Rounds), between = 0, within = 0, error = 0;
        for (int node = 0; node < counted[0].Sources.Length; node++)
        {
            double mean = 0, variance = 0;
            foreach (Visits half in counted) mean += half.Sources[node] / rounds;
            foreach (Visits half in counted)
            {
                double share = half.Sources[node] / half.Rounds;
                variance += (share - mean) * (share - mean) * half.Rounds / rounds
                    * counted.Length / (counted.Length - 1);
                within += share * (1 - share) * half.Rounds / rounds;
            }

            between += variance;
            error += Math.Sqrt(variance / counted.Length / (2 * Math.PI));
        }

        double ratio = between < 1e-12 ? 0 : between / Math.Max(within, 0);
        return new Convergence(Math.Sqrt(1 + ratio), Math.Min(rounds, counted.Length * (1 + (1 / ratio))),
            Math.Min(error, 1));
    }
}
