using PatientZero.Numerics;

namespace PatientZero.Models;

/// <summary>The parameters of one run: a value for each of the model's chances, and the steps, each of some length.</summary>
internal sealed record RunParameters(double[] Chances, int Steps, double StepLength = 1);

/// <summary>Draws the parameters of a run from what the user gave, and from priors for the rest.</summary>
internal sealed class ParameterSampler
{
    /// <summary>The steps into which a continuous duration is cut for simulation.</summary>
    public const int ContinuousSteps = 64;

    private static readonly ParameterValue ChancePrior = ParameterValue.Between(0, 1);
    private static readonly ParameterValue StepsPrior = ParameterValue.Between(1, 20);

    private readonly ParameterValue[] _chances;
    private readonly ParameterValue _time;
    private readonly bool[] _isRate;
    private readonly bool _continuous;

    /// <summary>Checks that the parameters fit the model. <paramref name="stepsPrior"/> applies where no steps are given.</summary>
    public ParameterSampler(ContagionModel model, Parameters given, ParameterValue? stepsPrior = null)
    {
        Check(model, given);
        _continuous = given.IsContinuous;
        ParameterValue Required(string name) => given[name]
            ?? throw new InputException($"Simulating in continuous time needs {name} too. Only the posterior method can infer it.");

        _chances = [.. model.Chances.Select(chance => _continuous && RateFor(chance.Name) is string rate
            ? Required(rate)
            : given[chance.Name] ?? chance.Default ?? ChancePrior)];
        _isRate = [.. model.Chances.Select(chance => _continuous && RateFor(chance.Name) is not null)];
        _time = _continuous ? Required(Parameters.DurationName) : given[Parameters.StepsName] ?? stepsPrior ?? StepsPrior;

        var assumed = model.Chances.Index()
            .Where(chance => !_isRate[chance.Index] && given[chance.Item.Name] is null && _chances[chance.Index].Exactly is null)
            .Select(chance => $"{chance.Item.Name} = {_chances[chance.Index]}").ToList();
        if (!_continuous && given[Parameters.StepsName] is null) assumed.Add($"{Parameters.StepsName} = {_time}");
        AssumedPriors = assumed;
    }

    /// <summary>The priors taken for parameters that were left out, each as "name = value".</summary>
    public IReadOnlyList<string> AssumedPriors { get; }

    /// <summary>The number of steps, if every run has the same.</summary>
    public int? FixedSteps => _continuous ? ContinuousSteps : (int?)_time.Exactly;

    /// <summary>Refuses parameters that the model does not have, and a mix of discrete and continuous time.</summary>
    public static void Check(ContagionModel model, Parameters given)
    {
        string[] names = [.. model.Chances.Select(chance => chance.Name), Parameters.StepsName];
        foreach ((string name, ParameterValue value) in given.Given)
        {
            bool noRecovery = model.DeclaresSameAs(ContagionModel.Si)
                && name is "q" or Parameters.RecoveryRateName && value.Exactly == 0;
            bool fits = Parameters.IsContinuousName(name)
                ? names.Contains(name == Parameters.RecoveryRateName ? "q" : "p")
                : names.Contains(name);
            if (!fits && !noRecovery)
                throw new InputException($"The model {model.Name} has no parameter '{name}'. It has {string.Join(", ", names)}.");
            if (given.IsContinuous && name is "p" or "q" or Parameters.StepsName)
                throw new InputException($"{name} belongs to discrete time. Give p, q and steps, or infection-rate, recovery-rate and duration, but no mix.");
        }

        if (given.IsContinuous && names.FirstOrDefault(name => RateFor(name) is null && name is not (Parameters.StepsName or ContagionModel.BackgroundName)) is string other)
            throw new InputException($"Continuous time is for SIR and SI; the model {model.Name} has a chance per step, {other}.");
    }

    /// <summary>The value of a chance, if every run has the same one.</summary>
    public double? FixedChance(int index) =>
        _chances[index].Exactly is not double value ? null
        : !_isRate[index] ? value
        : _time.Exactly is double duration ? ChanceOf(value, duration / ContinuousSteps) : null;

    public int DrawSteps(ref RandomStream random) => FixedSteps ?? WholeSteps(_time.Draw(ref random, whole: true));

    public RunParameters Draw(ref RandomStream random)
    {
        double time = _time.Draw(ref random, whole: !_continuous);
        double stepLength = _continuous ? Math.Max(time, 0) / ContinuousSteps : 1;
        double[] chances = new double[_chances.Length];
        for (int index = 0; index < chances.Length; index++)
        {
            double value = Math.Max(_chances[index].Draw(ref random), 0);
            chances[index] = _isRate[index] ? ChanceOf(value, stepLength) : Math.Min(value, 1);
        }

        return new RunParameters(chances, _continuous ? ContinuousSteps : WholeSteps(time), stepLength);
    }

    private static int WholeSteps(double drawn) => (int)Math.Clamp(drawn, 0, Parameters.MostSteps);

    private static double ChanceOf(double rate, double stepLength) => 1 - Math.Exp(-rate * stepLength);

    private static string? RateFor(string chance) => chance switch
    {
        "p" => Parameters.InfectionRateName,
        "q" => Parameters.RecoveryRateName,
        _ => null,
    };
}
