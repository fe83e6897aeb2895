using PatientZero.Experiments;

namespace PatientZero;

/// <summary>How well each method found the sources of the same simulated outbreaks. Immutable.</summary>
public sealed class EvaluationResult
{
    internal EvaluationResult(IReadOnlyList<TrialResult> trials, IReadOnlyList<MethodAccuracy> methods, IReadOnlyList<string> notes)
    {
        Experiments = trials.Count;
        Sizes = [.. trials.Select(trial => trial.Size)];
        OutbreakSize = Measure.OfMean(Sizes.Select(size => (double)size), least: 1);
        Candidates = trials.Average(trial => (double)trial.Outcomes[0].Placing.Length);
        KeptShare = trials.Count / trials.Sum(trial => (double)trial.Draws);
        Methods = Values.Of(methods);
        Notes = Values.Of(notes);
    }

    /// <summary>The number of outbreaks.</summary>
    public int Experiments { get; }

    /// <summary>The nodes that an outbreak reached.</summary>
    public Measure OutbreakSize { get; }

    /// <summary>The methods, in the order asked for.</summary>
    public IReadOnlyList<MethodAccuracy> Methods { get; }

    /// <summary>What was assumed or left out, in plain words.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal IReadOnlyList<int> Sizes { get; }

    /// <summary>The mean number of candidates.</summary>
    internal double Candidates { get; }

    /// <summary>The share of simulated outbreaks that were large enough.</summary>
    internal double KeptShare { get; }
}
