using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// Numbers in rows, at the start of an array that may be longer. Each entry of a product is summed in a fixed order
/// with fused multiply-adds, so the result is the same at any vector width.
/// </summary>
internal sealed record Matrix(int Rows, int Columns, float[] Values)
{
    /// <summary>
    /// The numbers that one vector holds. Rows that are read by vectors have a multiple of twice this.
    /// </summary>
    public const int Lanes = 8;

    private const int RowsAtOnce = 4;

    public Span<float> All => Values.AsSpan(0, Rows * Columns);

    public Span<float> this[int row] => Values.AsSpan(row * Columns, Columns);

    public static Matrix Zero(int rows, int columns) => new(rows, columns, new float[rows * columns]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<float>> AsVectors(Span<float> values) =>
        MemoryMarshal.Cast<float, Vector256<float>>(values);

    /// <summary>target += values.</summary>
    public static void Add(Span<float> target, Span<float> values)
    {
        Span<Vector256<float>> sums = AsVectors(target), terms = AsVectors(values);
        for (int index = 0; index < terms.Length; index++) sums[index] += terms[index];
    }

    /// <summary>this += left · right.</summary>
    public void AddProduct(Matrix left, Matrix right) => Accumulate(left, left.Columns, 1, right);

    /// <summary>this += leftᵀ · right.</summary>
    public void AddTransposedProduct(Matrix left, Matrix right) => Accumulate(left, 1, left.Columns, right);

    public Matrix Transposed()
    {
        Matrix turned = Zero(Columns, Rows);
        for (int row = 0; row < Rows; row++)
        {
            for (int column = 0; column < Columns; column++)
                turned.Values[(column * Rows) + row] = Values[(row * Columns) + column];
        }

        return turned;
    }

    private void Accumulate(Matrix left, int rowStep, int innerStep, Matrix right)
    {
        bool fits = Columns == right.Columns && Columns % (2 * Lanes) == 0 && left.All.Length == Rows * right.Rows;
        if (!fits) throw new InvalidOperationException("The matrices do not fit each other.");
        if (right.Rows == 0) return;
        int row = 0;
        for (; row + RowsAtOnce <= Rows; row += RowsAtOnce)
        {
            for (int column = 0; column < Columns; column += 2 * Lanes)
                FourRows(ref left.Values[row * rowStep], rowStep, innerStep, right, column, ref Values[row * Columns]);
        }

        for (; row < Rows; row++)
        {
            Span<Vector256<float>> sums = AsVectors(this[row]);
            for (int inner = 0; inner < right.Rows; inner++)
            {
                var factor = Vector256.Create(left.Values[(row * rowStep) + (inner * innerStep)]);
                Span<Vector256<float>> terms = AsVectors(right[inner]);
                for (int at = 0; at < sums.Length; at++)
                    sums[at] = Vector256.FusedMultiplyAdd(factor, terms[at], sums[at]);
            }
        }
    }

    /// <summary>A tile of four rows by two vectors, whose sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FourRows(
        ref float left, nint rowStep, nint innerStep, Matrix right, int column, ref float target)
    {
        nuint width = (nuint)right.Columns;
        ref float sums = ref Unsafe.Add(ref target, column);
        ref float terms = ref right.Values[column];
        Vector256<float> a0 = Vector256.LoadUnsafe(ref sums), a1 = Vector256.LoadUnsafe(ref sums, Lanes);
        Vector256<float> b0 = Vector256.LoadUnsafe(ref sums, width), b1 = Vector256.LoadUnsafe(ref sums, width + Lanes);
        Vector256<float> c0 = Vector256.LoadUnsafe(ref sums, 2 * width);
        Vector256<float> c1 = Vector256.LoadUnsafe(ref sums, (2 * width) + Lanes);
        Vector256<float> d0 = Vector256.LoadUnsafe(ref sums, 3 * width);
        Vector256<float> d1 = Vector256.LoadUnsafe(ref sums, (3 * width) + Lanes);
        nint inner = 0, third = 2 * rowStep, fourth = 3 * rowStep;
        for (nuint at = 0, end = (nuint)right.Rows * width; at < end; at += width, inner += innerStep)
        {
            Vector256<float> low = Vector256.LoadUnsafe(ref terms, at);
            Vector256<float> high = Vector256.LoadUnsafe(ref terms, at + Lanes);
            ref float factors = ref Unsafe.Add(ref left, inner);
            var factor = Vector256.Create(factors);
            a0 = Vector256.FusedMultiplyAdd(factor, low, a0);
            a1 = Vector256.FusedMultiplyAdd(factor, high, a1);
            factor = Vector256.Create(Unsafe.Add(ref factors, rowStep));
            b0 = Vector256.FusedMultiplyAdd(factor, low, b0);
            b1 = Vector256.FusedMultiplyAdd(factor, high, b1);
            factor = Vector256.Create(Unsafe.Add(ref factors, third));
            c0 = Vector256.FusedMultiplyAdd(factor, low, c0);
            c1 = Vector256.FusedMultiplyAdd(factor, high, c1);
            factor = Vector256.Create(Unsafe.Add(ref factors, fourth));
            d0 = Vector256.FusedMultiplyAdd(factor, low, d0);
            d1 = Vector256.FusedMultiplyAdd(factor, high, d1);
        }

        a0.StoreUnsafe(ref sums);
        a1.StoreUnsafe(ref sums, Lanes);
        b0.StoreUnsafe(ref sums, width);
        b1.StoreUnsafe(ref sums, width + Lanes);
        c0.StoreUnsafe(ref sums, 2 * width);
        c1.StoreUnsafe(ref sums, (2 * width) + Lanes);
        d0.StoreUnsafe(ref sums, 3 * width);
        d1.StoreUnsafe(ref sums, (3 * width) + Lanes);
    }
}
