using System.Globalization;
using PatientZero.Models;
using PatientZero.Networks;
using PatientZero.Numerics;

namespace PatientZero.Simulation;

/// <summary>All that the options say of how outbreaks spread on a network. Immutable and thread-safe.</summary>
/// <param name="Network">Where they spread.</param>
/// <param name="Model">The model, with any infection from outside.</param>
/// <param name="Parameters">Draws the chances and the number of steps.</param>
internal sealed record Simulator(Network Network, ContagionModel Model, ParameterSampler Parameters)
{
    /// <summary>Where the steps lie on the user's clock, if there is one.</summary>
    public Timeline? Timeline { get; private init; }

    /// <summary>The contacts in each of the timeline's steps; null on a static network.</summary>
    public SteppedContacts? Contacts { get; private init; }

    /// <summary>The delays in steps, if any are stated.</summary>
    public Stages? Stages { get; private init; }

    /// <summary>For new outbreaks. On a timed network they start with the log, unless the options say when.</summary>
    public static Simulator For(Network network, LocateOptions options) =>
        Create(network, options, Timeline.For(network, options, looksBack: false), () => null);

    /// <summary>For outbreaks that may have led to a snapshot. The prior serves where nothing bounds the steps.</summary>
    public static Simulator Behind(Network network, LocateOptions options, Func<ParameterValue?> stepsPrior) =>
        Create(network, options, Timeline.For(network, options, looksBack: true), stepsPrior);

    /// <summary>Draws the parameters and the start, and spreads a contagion once.</summary>
    public Outbreak Run(IReadOnlyList<int> sources, ref RandomStream random, CancellationToken cancellation = default)
    {
        RunParameters drawn = Parameters.Draw(ref random);
        int firstStep = Timeline?.DrawStart(drawn.Steps, ref random) ?? 0;
        Dictionary<int, NodeHistory> histories = new PlainSimulator(this, drawn, firstStep).Run(sources, ref random, cancellation);
        return new Outbreak(Network, Model, drawn, sources, histories)
        {
            Steps = Timeline?.Part(firstStep, drawn.Steps),
            TimesAreDates = Timeline?.Clock.AreDates ?? false,
        };
    }

    private static Simulator Create(
        Network network, LocateOptions options, Timeline? timeline, Func<ParameterValue?> stepsPrior)
    {
        const string StepsName = PatientZero.Parameters.StepsName;
        ParameterSampler.Check(options.Model, options.Parameters);
        Stages? stages = Stages.For(options, timeline?.Steps.Length ?? 1);
        ContagionModel model = (stages?.Model ?? options.Model).WithBackground(options.Background ?? 0);
        Parameters given = timeline?.Duration is { } steps ? options.Parameters.With(StepsName, steps) : options.Parameters;
        if (network.Log is not null)
        {
            model = WithPriorsFor(MeetingWeight(network, timeline!.Steps), model);
            if (options.Model.DeclaresSameAs(ContagionModel.Si)) given = given.Without("q");
        }

        return new Simulator(network, model, new ParameterSampler(model, given, given[StepsName] is null ? stepsPrior() : null))
        {
            Timeline = timeline,
            Stages = stages,
            Contacts = network.IsTimed ? new SteppedContacts(network, timeline!.Steps) : null,
        };
    }

    /// <summary>
    /// A sensor logs hundreds of rows for one meeting, and nearly any chance per row from 0..1 would then infect everyone.
    /// So the prior of a chance along edges ends where a typical meeting has one expected success.
    /// </summary>
    private static ContagionModel WithPriorsFor(double meetingWeight, ContagionModel model)
    {
        if (meetingWeight <= 1) return model;
        var prior = ParameterValue.Between(0, double.Parse($"{1 / meetingWeight:G2}", CultureInfo.CurrentCulture));
        ModelParameter[] chances = [.. model.Chances];
        foreach (Transition move in model.Transitions.Where(move => !move.IsSpontaneous))
            chances[move.Parameter] = chances[move.Parameter] with { Default = chances[move.Parameter].Default ?? prior };
        return new ContagionModel(model.Name, [.. model.Compartments], model.Source, model.Reached, chances, [.. model.Transitions]);
    }

    /// <summary>The mean weight of a pair in a step in which it meets, over an even sample of the arcs.</summary>
    private static double MeetingWeight(Network network, TimeSteps steps)
    {
        const int SampledArcs = 1000;
        int arcs = network.Outgoing.Targets.Length;
        var weights = new List<StepWeight>();
        for (int arc = 0; arc < arcs; arc += (arcs / SampledArcs) + 1) network.Log!.Cut(arc, steps, weights);
        return weights.Count == 0 ? 1 : weights.Average(step => step.Weight);
    }
}
