using System.Buffers.Binary;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// The weights of a gated unit: with (a, b) = input · Mix + context · Context, it gives (relu(a) ∘ b) · Back.
/// </summary>
internal sealed record GateWeights(Matrix Mix, Matrix Context, Matrix Back)
{
    private const int Hidden = 48;

    public IEnumerable<Matrix> Matrices => [Mix, Context, Back];

    public static GateWeights Zero(int input, int context, int output) =>
        new(Matrix.Zero(input, 2 * Hidden), Matrix.Zero(context, 2 * Hidden), Matrix.Zero(Hidden, output));
}

/// <summary>One round of messages: what each node sends, and how it takes in what it hears.</summary>
internal sealed record RoundWeights(Matrix Send, GateWeights Update);

/// <summary>All that is fitted. The file holds the matrices in order, as little-endian 32-bit floats.</summary>
internal sealed record NetWeights(
    Matrix Skip, GateWeights Entry, RoundWeights[] Rounds, Matrix NodeHead, GateWeights WholeHead)
{
    /// <summary>The numbers that describe a node between rounds, and that it sends in each.</summary>
    public const int State = 32, Message = 64;

    /// <summary>The columns of the two outputs, of which the first few are used.</summary>
    public const int Outputs = 16;

    /// <summary>The mean and the greatest of the nodes' states, then the features of the whole snapshot.</summary>
    public const int Context = (2 * State) + Description.WholeFeatures;

    private const int RoundCount = 4;

    private static readonly Lazy<NetWeights> Embedded = new(() =>
    {
        using Stream file = typeof(NetWeights).Assembly.GetManifestResourceStream("fitted.weights")!;
        return Read(file);
    });

    public static NetWeights Shipped => Embedded.Value;

    public IReadOnlyList<Matrix> Matrices =>
    [
        Skip, .. Entry.Matrices, .. Rounds.SelectMany(round => round.Update.Matrices.Prepend(round.Send)),
        NodeHead, .. WholeHead.Matrices,
    ];

    public static NetWeights Zero() => new(
        Matrix.Zero(Description.NodeFeatures, State),
        GateWeights.Zero(Description.NodeFeatures, Description.WholeFeatures, State),
        [.. Enumerable.Range(0, RoundCount).Select(_ =>
            new RoundWeights(Matrix.Zero(State, Message), GateWeights.Zero(State + Message, Context, State)))],
        Matrix.Zero(State, Outputs),
        GateWeights.Zero(Context, Description.WholeFeatures, Outputs));

    public static NetWeights Read(Stream file)
    {
        NetWeights weights = Zero();
        foreach (Matrix matrix in weights.Matrices)
        {
            byte[] bytes = new byte[sizeof(float) * matrix.Values.Length];
            file.ReadExactly(bytes);
            for (int index = 0; index < matrix.Values.Length; index++)
                matrix.Values[index] = BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(sizeof(float) * index));
        }

        return file.ReadByte() < 0 ? weights : throw new InvalidDataException("The weights are for another network.");
    }
}
