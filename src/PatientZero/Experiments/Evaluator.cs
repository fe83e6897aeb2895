using PatientZero.Experiments;
using PatientZero.Models;
using PatientZero.Numerics;

namespace PatientZero;

/// <summary>Measures how well sources can be found on a network.</summary>
public static class Evaluator
{
    /// <summary>A method that refuses this many outbreaks from the start is taken not to fit the options.</summary>
    private const int OpeningTrials = 20;

    /// <summary>Simulates outbreaks from known sources, and lets every method rank the candidates of each.</summary>
    /// <param name="network">Where the outbreaks spread.</param>
    /// <param name="options">The outbreaks and the methods.</param>
    /// <param name="progress">Told the rising share of the work done, a few hundred times at most, from any thread.</param>
    /// <param name="cancellation">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">Outbreaks of the size are too rare, or a method that was asked for does not fit the options.</exception>
    public static EvaluationResult Evaluate(
        Network network, EvaluationOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Evaluate(network, options ?? new EvaluationOptions(), new LocalRunner(), progress, cancellation);

    internal static EvaluationResult Evaluate(
        Network network, EvaluationOptions options, IWorkRunner runner, IProgress<double>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(network);
        options.Validate();
        var sampler = new OutbreakSampler(network, options);
        ParameterSampler.Check(options.Assumed().Model, options.Assumed().Parameters);
        sampler.RequireCommonEnough(cancellation);

        IReadOnlyList<ISourceEstimator>? chosen = options.Methods ?? (options.Locate.Method is { } only ? [only] : null);
        Contender[] contenders = [.. (chosen ?? SourceEstimators.All).Select(method => new Contender(method.Name, method, options.Locate.Similarity))];
        var results = new TrialResult[options.Experiments];
        int opening = Math.Min(OpeningTrials, results.Length), opened = 0;
        runner.Run(
            [.. Enumerable.Range(0, results.Length).Select(number => new Trial(network, options, contenders, number))],
            (int number, TrialResult result) =>
            {
                results[number] = result;
                if (chosen is not null && number < opening && ++opened == opening) RequireAnswers(contenders, results[..opening]);
            },
            new Execution(options.Locate.Threads ?? Environment.ProcessorCount, SteadyProgress.For(progress), cancellation));

        MethodAccuracy[] methods = Summarise(contenders, results);
        return new EvaluationResult(results, [.. methods.Where(method => method.Refusals < results.Length)], [.. Notes(sampler, options, methods)]);
    }

    internal static MethodAccuracy[] Summarise(IReadOnlyList<Contender> contenders, IReadOnlyList<TrialResult> results) =>
        [.. contenders.Select((contender, index) => new MethodAccuracy(contender.Name, [.. results.Select(trial => trial.Outcomes[index])]))];

    private static void RequireAnswers(Contender[] contenders, TrialResult[] results)
    {
        if (Summarise(contenders, results).FirstOrDefault(method => method.Refusals == results.Length) is { } unfit)
            throw new InputException($"The method {unfit.Method} cannot be evaluated with these options. {Reason(unfit)}");
    }

    private static IEnumerable<string> Notes(OutbreakSampler sampler, EvaluationOptions options, MethodAccuracy[] methods)
    {
        if (sampler.Timeline is { } timeline) yield return $"The outbreaks had {timeline.Describe()}.";
        if (sampler.AssumedPriors.Count > 0)
            yield return $"Each outbreak drew the parameters that were left out: {string.Join(", ", sampler.AssumedPriors)}.";
        if (options.World is not null)
            yield return $"The outbreaks are from the world {options.World}. Only those whose source is a candidate were kept.";
        if (options.Locate.Prior != SourcePrior.Uniform) yield return "Sources were drawn from the prior, not uniformly.";
        foreach (MethodAccuracy method in methods.Where(method => method.Refusals > 0))
        {
            yield return method.Refusals == options.Experiments
                ? $"The method {method.Method} is left out. {Reason(method)}"
                : $"The method {method.Method} gave no ranking for {method.Refusals} outbreaks, which count as misses. {Reason(method)}";
        }
    }

    private static string Reason(MethodAccuracy method) => method.Outcomes.Select(outcome => outcome.Refusal).OfType<string>().First();
}
