using PatientZero.Estimators.Fitted;
using PatientZero.Fitting;
using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Tests.Fitted;

public sealed class FittingTests
{
    private readonly Dice _dice = new(new RandomStream(3, "test"));

    private Matrix RandomMatrix(int rows, int columns) =>
        new(rows, columns, [.. Enumerable.Range(0, rows * columns).Select(_ => (float)_dice.Uniform(-1, 1))]);

    [Theory]
    [InlineData(1, 5, 16)]
    [InlineData(7, 9, 32)]
    [InlineData(8, 1, 48)]
    public void A_product_equals_the_scalar_one_to_the_last_bit(int rows, int inner, int columns)
    {
        Matrix left = RandomMatrix(rows, inner), right = RandomMatrix(inner, columns);
        Matrix plain = Matrix.Zero(rows, columns), turned = Matrix.Zero(rows, columns);
        plain.AddProduct(left, right);
        turned.AddTransposedProduct(left.Transposed(), right);
        IEnumerable<float> expected = Enumerable.Range(0, rows * columns).Select(at => Enumerable.Range(0, inner)
            .Aggregate(0f, (sum, k) => MathF.FusedMultiplyAdd(left[at / columns][k], right[k][at % columns], sum)));
        Assert.Equal(expected, plain.Values);
        Assert.Equal(expected, turned.Values);
    }

    [Fact]
    public void Landmark_distances_equal_those_of_a_plain_search()
    {
        Network network = NetworkGenerator.Random(300, 0.008, seed: 2);
        Distances distances = Distances.From(network.Outgoing, 300, 200, 150);
        foreach ((int index, int landmark) in distances.Landmarks.Index())
        {
            BreadthFirst search = new BreadthFirst(network.Outgoing).From([landmark]);
            Assert.All(Enumerable.Range(0, 300), node =>
                Assert.Equal((ushort)search.DistanceTo(node), distances.Of(node)[index]));
        }
    }

    [Fact]
    public void Slopes_equal_finite_differences_for_every_matrix()
    {
        const float Nudge = 2e-3f;
        var source = new ExampleSource(_dice);
        Example[] examples = [.. Enumerable.Range(0, 12).Select(_ => source.Next())];
        NetWeights weights = Fit.Initial(_dice), slopes = NetWeights.Zero();
        foreach (Example example in examples)
        {
            var space = new Workspace();
            NetOutput output = ForwardPass.Run(weights, example.Input, space, keepsRounds: true);
            new BackwardPass(BackwardPass.Transposed(weights), slopes, space)
                .Run(example.Input, output, Loss.Of(example, output, space));
        }

        double Total() => examples.Sum(each =>
            Loss.Of(each, ForwardPass.Run(weights, each.Input, new Workspace()), new Workspace()).Value);
        foreach ((Matrix matrix, Matrix slope) in weights.Matrices.Zip(slopes.Matrices))
        {
            float length = MathF.Sqrt(slope.Values.Sum(value => value * value));
            double After(float step)
            {
                for (int at = 0; at < matrix.Values.Length; at++) matrix.Values[at] += step * slope.Values[at] / length;
                return Total();
            }

            double rise = After(Nudge) - After(-2 * Nudge);
            After(Nudge);
            Assert.Equal(1, rise / (2 * Nudge) / length, 0.05);
        }
    }

    [Fact]
    public void Threads_do_not_change_the_fit()
    {
        static IEnumerable<float> Fitted(int threads) =>
            Fit.Run(1, 5, threads, (_, _, _) => { }).Matrices.SelectMany(matrix => matrix.Values);
        Assert.Equal(Fitted(1), Fitted(2));
    }
}
