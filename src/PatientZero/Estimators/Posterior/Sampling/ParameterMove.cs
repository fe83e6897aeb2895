using PatientZero.Numerics;

namespace PatientZero.Estimators.Posterior;

/// <summary>Moves the parameters along their axes, given the history, by Metropolis steps.</summary>
internal static class ParameterMove
{
    /// <summary>Steps of three sizes: to a near value, a farther one, and any, which crosses a prior's gaps.</summary>
    public static void Apply(History history, Counts counts, ref RandomStream random)
    {
        Priors priors = history.Scene.Priors;
        for (int axis = 0; axis < Priors.Count; axis++)
        {
            double[] masses = priors.Axes[axis].Masses;
            if (masses.Length == 1) continue;
            double current = counts.LogLikelihood(axis, history.Setting);
            foreach (int reach in (ReadOnlySpan<int>)[masses.Length, 6, 2, 2, 1])
            {
                int old = history.Cell[axis], step = 1 + random.NextBelow(reach);
                int index = reach == masses.Length ? step - 1 : random.Happens(0.5) ? old + step : old - step;
                if (index < 0 || index >= masses.Length) continue;
                GridCell cell = history.Cell.With(axis, index);
                double proposed = counts.LogLikelihood(axis, priors.At(cell));
                if (!(random.NextDouble() * masses[old] < masses[index] * Math.Exp(proposed - current))) continue;
                history.Cell = cell;
                current = proposed;
            }
        }
    }
}
