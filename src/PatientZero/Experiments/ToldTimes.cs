using PatientZero.Networks;

namespace PatientZero.Experiments;

/// <summary>What the methods learn of when a simulated outbreak happened.</summary>
internal static class ToldTimes
{
    /// <summary>They always know when the snapshot was taken, and the start as well as the truth states it.</summary>
    public static LocateOptions Tell(EvaluationOptions options, LocateOptions told, Outbreak outbreak)
    {
        LocateOptions truth = options.Locate;
        bool knowsNothing = options.WithholdsStart && Parameters.Unknown.Equals(options.AssumedParameters);
        if (knowsNothing) told = told with { Delays = Delays.None };
        bool isPlaced = outbreak.Network.IsTimed || truth.Start is not null || truth.AsOf is not null;
        if (!isPlaced || outbreak.Steps is not TimeSteps steps) return told;

        ParameterValue? trueSteps = truth.Parameters[Parameters.StepsName], toldSteps = told.Parameters[Parameters.StepsName];
        told = told with { AsOf = outbreak.At(steps.End), StepLength = steps.Length };
        if (knowsNothing) return told with { Start = null, StepLength = null };
        if (options.WithholdsStart)
            return told with { Start = null, Parameters = told.Parameters.Without(Parameters.StepsName) };
        if (!Equals(toldSteps, trueSteps)) return told with { Start = null };
        if (truth.Start is { Exactly: null }) return told with { Parameters = told.Parameters.Without(Parameters.StepsName) };

        // Uncertain steps that are counted back from the snapshot leave the start as uncertain.
        if (truth is { Start: null, AsOf: not null } && trueSteps is { Exactly: null }) return told;
        return told with
        {
            Start = outbreak.At(steps.Start),
            Parameters = told.Parameters.With(Parameters.StepsName, Math.Max(1, steps.Count)),
            AsOf = outbreak.At(steps.Count > 0 ? steps.End : steps.TimeOf(1)),
        };
    }
}
