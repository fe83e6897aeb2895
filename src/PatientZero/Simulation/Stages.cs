using PatientZero.Models;
using PatientZero.Numerics;

namespace PatientZero.Simulation;

/// <summary>
/// A disease's delays in whole steps, for SIR, SI and SEIR. A node that is infected in one step is exposed for its
/// latent period, which may be no step, and then infectious for at least one. The source starts infectious.
/// </summary>
/// <param name="Model">The model to simulate. A chance that a delay replaces is 0 in it.</param>
/// <param name="Latent">How long a node is exposed; null where a chance says so, or nobody is.</param>
/// <param name="Infectious">How long it is infectious; null where a chance says so, or nobody recovers.</param>
/// <param name="Onset">From infection to the onset on record; null for no time.</param>
internal sealed record Stages(ContagionModel Model, StepLaw? Latent, StepLaw? Infectious, StepLaw? Onset)
{
    private const string RecoveryName = "q", IncubationName = "incubation";
    private const int Most = Parameters.MostSteps;

    /// <summary>Whether a delay bears on who is reached.</summary>
    public bool ChangeSpread => Latent is not null || Infectious is not null;

    /// <summary>Null if the options state no delay.</summary>
    /// <exception cref="InputException">The delays do not fit the model or the parameters.</exception>
    public static Stages? For(LocateOptions options, double stepLength)
    {
        Delays delays = options.AllDelays;
        if (delays == Delays.None) return null;
        Check(options, delays);
        StepLaw? InSteps(Delay? delay, int fewest) => delay is null ? null : StepLaw.Of(delay, stepLength, fewest, Most);
        return new Stages(
            ModelFor(options.Model, delays), InSteps(delays.Latent, 0), InSteps(delays.Infectious, 1), InSteps(delays.Onset, 0));
    }

    /// <summary>Whether a delay stands in for the chance of this name.</summary>
    public bool Replaces(string chance) =>
        (chance == RecoveryName && Infectious is not null) || (chance == IncubationName && Latent is not null);

    /// <summary>The law of the stay in a compartment, where a delay gives it. The next compartment follows.</summary>
    public StepLaw? LawOf(int compartment) =>
        compartment == Model.Source ? Infectious : compartment == Model.Source - 1 && compartment > 0 ? Latent : null;

    /// <summary>The steps that a node stays in a compartment, whether a delay or one of the chances gives them.</summary>
    public int DrawStay(int compartment, double[] chances, ref RandomStream random)
    {
        if (LawOf(compartment) is StepLaw law) return law.Draw(ref random, 0, Most);
        for (int index = 0; index < Model.Transitions.Count; index++)
        {
            Transition move = Model.Transitions[index];
            if (move.From == compartment && chances[move.Parameter] > 0)
                return (int)Math.Min(1 + random.NextGeometric(chances[move.Parameter]), Most);
        }

        return Most;
    }

    /// <summary>The steps from a node's being reached to its recorded onset. A source was infected before the start.</summary>
    public int DrawOnsetDelay(bool isSource, ref RandomStream random) => Onset is null
        ? 0
        : Onset.Draw(ref random, 0, Most) - (isSource && Latent is not null ? Latent.Draw(ref random, 0, Most) : 0);

    public static void Check(LocateOptions options, Delays delays)
    {
        (ContagionModel model, Parameters given) = (options.Model, options.Parameters);
        string? fault =
            !new[] { ContagionModel.Sir, ContagionModel.Si, ContagionModel.Seir }.Any(model.DeclaresSameAs)
                ? $"Delays are for SIR, SI and SEIR; the model {model.Name} has other stages."
            : given.IsContinuous ? "Delays cannot be simulated with rates and a duration. Give p and the steps."
            : delays.Infectious is not null && model.DeclaresSameAs(ContagionModel.Si)
                ? "Nobody recovers in SI, so it has no infectious period. Use SIR."
            : delays.Infectious is not null && given[RecoveryName] is not null
                ? "The infectious period and q both say when a case recovers. Give one of them."
            : delays.Latent is not null && given[IncubationName] is not null
                ? "The latent period and incubation both say when a case turns infectious. Give one of them."
            : null;
        if (fault is not null) throw new InputException(fault);
    }

    private static ContagionModel ModelFor(ContagionModel model, Delays delays)
    {
        if (delays is { Latent: null, Infectious: null }) return model;
        bool recovers = !model.DeclaresSameAs(ContagionModel.Si);
        ContagionModel shape = delays.Latent is null ? model : ContagionModel.Seir;
        ModelParameter Chance(ModelParameter chance) =>
            (chance.Name == RecoveryName && (delays.Infectious is not null || !recovers))
            || (chance.Name == IncubationName && delays.Latent is not null)
                ? chance with { Default = 0 }
                : chance;
        return new ContagionModel(
            model.Name, [.. shape.Compartments], shape.Source, shape.Reached, [.. shape.Chances.Select(Chance)], [.. shape.Transitions]);
    }
}
