using PatientZero.Estimators.Posterior;

namespace PatientZero.Tests.Posterior;

/// <summary>The estimates have the shapes of runs on large, old outbreaks.</summary>
public sealed class SettlingTests
{
    [Fact]
    public void Two_equal_values_across_a_spike_are_no_rest() =>
        Assert.Null(Settling.Judge([-205.3, -214.0, -221.4, -219.2, -203.0, -203.0], isLast: false));

    [Fact]
    public void A_fixed_point_stands_though_the_first_sweeps_fell_in_a_dip() =>
        Assert.Equal(
            new Answer(-332.8), Settling.Judge([-366.7, -372.3, -336.3, -320.2, -332.9, -332.8, -332.8], isLast: false));

    [Fact]
    public void A_run_that_is_lifted_for_good_answers_with_what_it_had_before() =>
        Assert.Equal(-20, Settling.Judge([-20, -21, -9, -2, -2, -2, -2, -2], isLast: true)!.Value.Log);

    [Fact]
    public void A_restless_run_answers_with_where_it_lingers_and_tells_its_swing()
    {
        Answer answer = Settling.Judge([-130, -145, -120, -143, -138, -136, -134, -90], isLast: true)!.Value;
        Assert.Equal(-136, answer.Log);
        Assert.Equal(4 / 1.349, answer.Swing, tolerance: 0.01);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(10)]
    public void A_long_product_neither_underflows_nor_overflows(double factor)
    {
        var product = new LogProduct();
        for (int count = 0; count < 5000; count++) product.Times(factor);
        Assert.Equal(5000 * Math.Log(factor), product.Log, tolerance: 1e-6);
    }
}
