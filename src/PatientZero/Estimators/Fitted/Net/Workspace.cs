namespace PatientZero.Estimators.Fitted;

/// <summary>Lends matrices of zeros, and lends their memory again once it is handed back. Not thread-safe.</summary>
internal sealed class Workspace
{
    private readonly List<float[]> _arrays = [];

    /// <summary>How many are lent. Lowering it hands back the latest ones.</summary>
    public int Lent { get; set; }

    public Matrix Zero(int rows, int columns)
    {
        if (Lent == _arrays.Count) _arrays.Add([]);
        if (_arrays[Lent].Length < rows * columns) _arrays[Lent] = new float[rows * columns];
        else Array.Clear(_arrays[Lent], 0, rows * columns);
        var matrix = new Matrix(rows, columns, _arrays[Lent]);
        Lent++;
        return matrix;
    }

    public Matrix Product(Matrix left, Matrix right)
    {
        Matrix product = Zero(left.Rows, right.Columns);
        product.AddProduct(left, right);
        return product;
    }
}
