using MathNet.Numerics.Distributions;

namespace PatientZero.Estimators.Fitted;

/// <summary>
/// The parameters to report where the strict model was not computed: those given, and the network's for the rest.
/// </summary>
internal static class FittedParameters
{
    public const string Note = "Parameters that were not given are rough, and count one generation of cases as a step.";

    // Evenly spaced quantiles, so many that the third and the last but two are the 5th and the 95th percentile.
    private const int Quantiles = 50, Tail = 2;

    public static IEnumerable<double> Deviations =>
        Enumerable.Range(0, Quantiles).Select(index => Normal.InvCDF(0, 1, (index + 0.5) / Quantiles));

    public static Dictionary<string, ParameterEstimate> Of(SourceProblem problem, Judgement judgement)
    {
        Parameters given = problem.Options.Parameters;
        double step = Told.StepOf(given);
        Dictionary<string, ParameterEstimate> estimates = [];
        void Add(string name, Func<Pace, double> value) => estimates[name] = given[name] is ParameterValue stated
            ? Summarise(Told.DrawsOf(stated))
            : Summarise(judgement.Paces.Select(value));

        bool recovers = !problem.Options.Model.DeclaresSameAs(ContagionModel.Si);
        if (given.IsContinuous)
        {
            Add(Parameters.InfectionRateName, pace => pace.Hazard / step);
            if (recovers) Add(Parameters.RecoveryRateName, pace => -Math.Log(1 - pace.Recovery) / step);
            Add(Parameters.DurationName, pace => pace.Steps * step);
            return estimates;
        }

        Add("p", pace => 1 - Math.Exp(-pace.Hazard));
        if (recovers) Add("q", pace => pace.Recovery);
        foreach ((string name, ParameterValue stated) in given.Given.Where(pair => pair.Key == "incubation"))
            estimates[name] = Summarise(Told.DrawsOf(stated));
        Add(Parameters.StepsName, pace => Math.Round(pace.Steps));
        return estimates;
    }

    private static ParameterEstimate Summarise(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        int tail = sorted.Length * Tail / Quantiles;
        return new(sorted[0] == sorted[^1] ? sorted[0] : sorted.Average(), sorted[tail], sorted[^(tail + 1)]);
    }
}
