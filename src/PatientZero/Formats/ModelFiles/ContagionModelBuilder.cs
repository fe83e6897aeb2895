using PatientZero.Formats;
using YamlDotNet.RepresentationModel;

namespace PatientZero;

/// <summary>Declares a model in code, under the same rules as a model file.</summary>
public sealed class ContagionModelBuilder
{
    private readonly string _name;
    private readonly string[] _compartments;
    private readonly OrderedDictionary<string, ParameterValue?> _parameters = [];
    private readonly List<YamlMappingNode> _transitions = [];
    private string? _source;
    private string[]? _reached;

    /// <summary>Starts a model. All nodes but the source begin in the first compartment.</summary>
    public ContagionModelBuilder(string name, params IEnumerable<string> compartments)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(compartments);
        _name = name;
        _compartments = [.. compartments];
    }

    /// <summary>Names the compartment in which the source begins. The default is the second.</summary>
    public ContagionModelBuilder SourceIn(string compartment)
    {
        ArgumentNullException.ThrowIfNull(compartment);
        _source = compartment;
        return this;
    }

    /// <summary>Names the compartments that a snapshot counts as reached. The default is all but the first.</summary>
    public ContagionModelBuilder Reached(params IEnumerable<string> compartments)
    {
        ArgumentNullException.ThrowIfNull(compartments);
        _reached = [.. compartments];
        return this;
    }

    /// <summary>Adds a move between compartments. Where several fire for one node, the first added wins.</summary>
    /// <param name="from">The compartment that a node leaves.</param>
    /// <param name="to">The compartment that it enters.</param>
    /// <param name="chance">The name of the parameter that is its chance per step.</param>
    /// <param name="by">Each neighbour in one of these compartments tries. With none, it happens by itself.</param>
    public ContagionModelBuilder AddTransition(string from, string to, string chance, params IEnumerable<string> by)
    {
        ArgumentNullException.ThrowIfNull(from);
        ArgumentNullException.ThrowIfNull(to);
        ArgumentNullException.ThrowIfNull(chance);
        ArgumentNullException.ThrowIfNull(by);
        var transition = new YamlMappingNode { { "from", from }, { "to", to }, { "chance", chance } };
        if (ListOf(by) is { Children.Count: > 0 } inducers) transition.Add("by", inducers);
        _transitions.Add(transition);
        _parameters.TryAdd(chance, null);
        return this;
    }

    /// <summary>Sets the value that a parameter takes where <see cref="Parameters"/> gives none.</summary>
    public ContagionModelBuilder Default(string parameter, ParameterValue value)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(value);
        _parameters[parameter] = value;
        return this;
    }

    /// <summary>Makes the model. One that declares exactly a built-in model is that model.</summary>
    /// <exception cref="InputException">The declaration has a mistake.</exception>
    public ContagionModel Build()
    {
        var parameters = new YamlMappingNode();
        foreach ((string name, ParameterValue? value) in _parameters) parameters.Add(name, value?.ToString() ?? "");
        var root = new YamlMappingNode
        {
            { "version", "1" },
            { "compartments", ListOf(_compartments) },
            { "source", _source ?? _compartments.ElementAtOrDefault(1) ?? "" },
            { "reached", ListOf(_reached ?? _compartments.Skip(1)) },
            { "parameters", parameters },
            { "transitions", new YamlSequenceNode(_transitions) },
        };
        return new ModelDeclaration(new YamlTree($"The model {_name}", root), _name).ToModel();
    }

    private static YamlSequenceNode ListOf(IEnumerable<string> names) =>
        new(names.Select(name => new YamlScalarNode(name)));
}
