using PatientZero.Models;

namespace PatientZero;

/// <summary>
/// A compartment model in discrete time. Every node but the source starts in the first compartment.
/// All nodes update together, and where several transitions fire for one node the first listed wins. Immutable.
/// </summary>
public sealed class ContagionModel
{
    internal const string BackgroundName = "background";

    internal ContagionModel(
        string name, string[] compartments, int source, CompartmentSet reached, ModelParameter[] chances, Transition[] transitions)
    {
        Name = name;
        Compartments = Values.Of(compartments);
        Source = source;
        Reached = reached;
        Chances = chances;
        Transitions = transitions;
        Infectious = CompartmentSet.Of(transitions.Where(move => move.From == 0).SelectMany(move => move.InducedBy.Members));
        ActsEverywhere = Infectious.Contains(0) || transitions.Any(move => move.From == 0 && move.IsSpontaneous);
    }

    /// <summary>Each infectious node infects each susceptible neighbour with chance <c>p</c>, then recovers with chance <c>q</c>.</summary>
    public static ContagionModel Sir { get; } = new(
        "sir", ["S", "I", "R"], 1, CompartmentSet.Of(1, 2), [new("p"), new("q")],
        [new(0, 1, 0, CompartmentSet.Of(1)), new(1, 2, 1)]);

    /// <summary>SIR without recovery.</summary>
    public static ContagionModel Si { get; } = new(
        "si", ["S", "I"], 1, CompartmentSet.Of(1), [new("p")], [new(0, 1, 0, CompartmentSet.Of(1))]);

    /// <summary>SIR in which an infected node is first exposed, and turns infectious with chance <c>incubation</c>.</summary>
    public static ContagionModel Seir { get; } = new(
        "seir", ["S", "E", "I", "R"], 2, CompartmentSet.Of(1, 2, 3), [new("p"), new("q"), new("incubation")],
        [new(0, 1, 0, CompartmentSet.Of(2)), new(1, 2, 2), new(2, 3, 1)]);

    /// <summary>
    /// A rumour. Each spreader tells each ignorant neighbour with chance <c>alpha</c>, and each neighbour
    /// who knows already makes it a stifler with chance <c>beta</c>.
    /// </summary>
    public static ContagionModel Iss { get; } = new(
        "iss", ["ignorant", "spreader", "stifler"], 1, CompartmentSet.Of(1, 2), [new("alpha"), new("beta")],
        [new(0, 1, 0, CompartmentSet.Of(1)), new(1, 2, 1, CompartmentSet.Of(1, 2))]);

    /// <summary>The model's name.</summary>
    public string Name { get; }

    /// <summary>The names of the compartments.</summary>
    public IReadOnlyList<string> Compartments { get; }

    /// <summary>The delays that a model file states.</summary>
    public Delays Delays { get; private init; } = Delays.None;

    internal static IReadOnlyList<ContagionModel> BuiltIn { get; } = [Sir, Si, Seir, Iss];

    /// <summary>The compartment in which the source starts.</summary>
    internal int Source { get; }

    /// <summary>The compartments that a snapshot counts as reached.</summary>
    internal CompartmentSet Reached { get; }

    internal IReadOnlyList<ModelParameter> Chances { get; }

    internal IReadOnlyList<Transition> Transitions { get; }

    /// <summary>Whether this is the built-in SIR, SI or SEIR, whose likelihood can be computed.</summary>
    internal bool HasPosterior => IsSirOrSi || DeclaresSameAs(Seir);

    internal bool IsSirOrSi => DeclaresSameAs(Sir) || DeclaresSameAs(Si);

    /// <summary>Whether the source counts as reached in every compartment that it can get to.</summary>
    internal bool SourceStaysReached =>
        Reached.Contains(Source) && Transitions.All(move => !Reached.Contains(move.From) || Reached.Contains(move.To));

    /// <summary>Whether nodes that the contagion never came near can leave the first compartment.</summary>
    internal bool ActsEverywhere { get; }

    /// <summary>The compartments that move neighbours out of the first one.</summary>
    internal CompartmentSet Infectious { get; }

    /// <summary>Models are equal if they have the same name and declare the same.</summary>
    public override bool Equals(object? obj) =>
        obj is ContagionModel other && Name == other.Name && Delays == other.Delays && DeclaresSameAs(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Source, Reached);

    /// <summary>Whether the two differ in nothing but their names.</summary>
    internal bool DeclaresSameAs(ContagionModel other) =>
        (Source, Reached) == (other.Source, other.Reached) && Compartments.SequenceEqual(other.Compartments)
        && Chances.SequenceEqual(other.Chances) && Transitions.SequenceEqual(other.Transitions);

    /// <summary>This model with delays of its own.</summary>
    internal ContagionModel WithDelays(Delays delays) => delays == Delays
        ? this
        : new(Name, [.. Compartments], Source, Reached, [.. Chances], [.. Transitions]) { Delays = delays };

    /// <summary>This model plus infection from outside, at the chance named <see cref="BackgroundName"/>.</summary>
    internal ContagionModel WithBackground(double chance)
    {
        if (chance == 0) return this;
        int infected = Transitions.Where(move => move.From == 0 && !move.IsSpontaneous).Select(move => move.To).DefaultIfEmpty(Source).First();
        return new ContagionModel(
            Name, [.. Compartments], Source, Reached, [.. Chances, new(BackgroundName, chance)], [.. Transitions, new(0, infected, Chances.Count)])
            .WithDelays(Delays);
    }
}
