using System.Runtime.Intrinsics;
using PatientZero.Estimators.Fitted;

namespace PatientZero.Fitting;

/// <summary>
/// Muon (Jordan et al., github.com/KellerJordan/Muon): each matrix moves along its Nesterov momentum, with the
/// singular values brought near 1 by a Newton-Schulz iteration, so that weak directions are learned as fast as strong.
/// </summary>
internal sealed class Optimiser(NetWeights weights)
{
    private const float Momentum = 0.95f, Decay = 0.1f;

    // The quintic's coefficients and rounds are those of the source.
    private const float Linear = 3.4445f, Cubic = -4.7750f, Quintic = 2.0315f;
    private const int Rounds = 5;

    private readonly IReadOnlyList<Matrix> _momenta = NetWeights.Zero().Matrices;

    /// <summary>
    /// Moves every <paramref name="parts"/>th matrix from <paramref name="part"/> on, so that threads can share a step.
    /// </summary>
    public void Step(IReadOnlyList<Matrix> slopes, float rate, int part, int parts)
    {
        IReadOnlyList<Matrix> matrices = weights.Matrices;
        for (int index = part; index < matrices.Count; index += parts)
        {
            float[] values = matrices[index].Values, momentum = _momenta[index].Values, slope = slopes[index].Values;
            Matrix ahead = Matrix.Zero(matrices[index].Rows, matrices[index].Columns);
            for (int at = 0; at < values.Length; at++)
            {
                momentum[at] = (Momentum * momentum[at]) + slope[at];
                ahead.Values[at] = (Momentum * momentum[at]) + slope[at];
            }

            float[] direction = Orthogonalised(ahead).Values;
            for (int at = 0; at < values.Length; at++) values[at] -= rate * (direction[at] + (Decay * values[at]));
        }
    }

    private static Matrix Orthogonalised(Matrix matrix)
    {
        // The iteration works with the Gram matrix of the columns, so those should be the fewer.
        if (matrix.Rows < matrix.Columns && matrix.Rows % (2 * Matrix.Lanes) == 0)
            return Orthogonalised(matrix.Transposed()).Transposed();
        double squares = 1e-30;
        foreach (float value in matrix.Values) squares += value * value;
        Scale(matrix, (float)(1 / Math.Sqrt(squares)));
        for (int round = 0; round < Rounds; round++)
        {
            Matrix gram = Matrix.Zero(matrix.Columns, matrix.Columns), next = Matrix.Zero(matrix.Rows, matrix.Columns);
            gram.AddTransposedProduct(matrix, matrix);
            Matrix polynomial = gram with { Values = [.. gram.Values] };
            Scale(polynomial, Cubic / Quintic);
            polynomial.AddProduct(gram, gram);
            Scale(polynomial, Quintic);
            for (int row = 0; row < polynomial.Rows; row++) polynomial[row][row] += Linear;
            next.AddProduct(matrix, polynomial);
            matrix = next;
        }

        return matrix;
    }

    private static void Scale(Matrix matrix, float factor)
    {
        foreach (ref Vector256<float> values in Matrix.AsVectors(matrix.All))
            values *= factor;
    }
}
