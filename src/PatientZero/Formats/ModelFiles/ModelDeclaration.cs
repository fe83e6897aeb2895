using PatientZero.Models;
using YamlDotNet.RepresentationModel;

namespace PatientZero.Formats;

/// <summary>Checks a model file, of format version 1 or 2, and makes its model.</summary>
internal sealed class ModelDeclaration(YamlTree file, string defaultName)
{
    private const int MostTransitions = 64;

    private readonly List<string> _compartments = [];
    private readonly List<(ModelParameter Parameter, YamlNode Place)> _parameters = [];

    public ContagionModel ToModel()
    {
        // A later version may have other fields, so the version is the first thing to check.
        if (file.Root is YamlMappingNode root && root.Children.TryGetValue("version", out YamlNode? version)
            && file.Text(version, "The version") is not ("1" or "2"))
        {
            throw file.Error(version, $"The file has version {version}, but this release reads versions 1 and 2.");
        }

        Dictionary<string, YamlNode> fields = file.Fields(
            file.Root, "The model", ["version", "compartments", "source", "reached", "transitions"],
            ["name", "parameters", "latent", "infectious", "onset-delay"]);

        ReadCompartments(fields["compartments"]);
        if (fields.TryGetValue("parameters", out YamlNode? parameters)) ReadParameters(parameters);
        int source = Compartment(fields["source"]);
        CompartmentSet reached = Compartments(fields["reached"], "reached");
        if (source == 0) throw file.Error(fields["source"], $"The source cannot start in {_compartments[0]}, the first compartment, where all other nodes start.");
        if (reached.Contains(0)) throw file.Error(fields["reached"], $"{_compartments[0]}, the first compartment, cannot count as reached.");

        IReadOnlyList<YamlNode> listed = file.Items(fields["transitions"], "transitions");
        if (listed.Count > MostTransitions) throw file.Error(listed[MostTransitions], $"A model may have at most {MostTransitions} transitions.");
        Transition[] transitions = [.. listed.Select(ReadTransition)];
        foreach ((int index, (ModelParameter parameter, YamlNode place)) in _parameters.Index())
        {
            if (transitions.All(move => move.Parameter != index)) throw file.Error(place, $"No transition uses the parameter {parameter.Name}.");
        }

        string name = fields.TryGetValue("name", out YamlNode? given) ? file.Text(given, "The name") : defaultName;
        var model = new ContagionModel(name, [.. _compartments], source, reached, [.. _parameters.Select(entry => entry.Parameter)], transitions);
        model = ContagionModel.BuiltIn.FirstOrDefault(model.DeclaresSameAs) ?? model;
        return model.WithDelays(new Delays
        {
            Latent = ReadDelay(fields, "latent"),
            Infectious = ReadDelay(fields, "infectious"),
            Onset = ReadDelay(fields, "onset-delay"),
        });
    }

    private Delay? ReadDelay(Dictionary<string, YamlNode> fields, string name)
    {
        if (!fields.TryGetValue(name, out YamlNode? node)) return null;
        string text = file.Text(node, name);
        try
        {
            return Delay.Parse(text);
        }
        catch (InputException error)
        {
            throw file.Error(node, error.Message);
        }
    }

    private void ReadCompartments(YamlNode list)
    {
        foreach (YamlNode item in file.Items(list, "compartments"))
        {
            string name = file.Text(item, "A compartment");
            if (_compartments.Contains(name)) throw file.Error(item, $"The compartment {name} is listed twice.");
            _compartments.Add(name);
            if (_compartments.Count > CompartmentSet.Capacity) throw file.Error(item, $"A model may have at most {CompartmentSet.Capacity} compartments.");
        }

        if (_compartments.Count < 2) throw file.Error(list, "A model needs at least two compartments, in a list such as [S, I].");
    }

    /// <summary>A list of names, or a mapping from each name to its default, which may be empty.</summary>
    private void ReadParameters(YamlNode node)
    {
        IEnumerable<(YamlNode Name, YamlNode? Default)> declared = node is YamlMappingNode mapping
            ? mapping.Children.Select(pair => (pair.Key, pair.Value is YamlScalarNode { Value: null or "" or "~" or "null" } ? null : pair.Value))
            : file.Items(node, "parameters").Select(item => (item, (YamlNode?)null));
        foreach ((YamlNode place, YamlNode? value) in declared)
        {
            string name = file.Text(place, "A parameter's name");
            if (!char.IsLetter(name[0]) || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'))
                throw file.Error(place, $"{Phrase.Quote(name)} cannot name a parameter. Use letters, digits, - and _, starting with a letter.");
            if (name is Parameters.StepsName or ContagionModel.BackgroundName || Parameters.IsContinuousName(name))
                throw file.Error(place, $"The name {name} has a meaning of its own. Give the parameter another.");
            if (_parameters.Any(entry => entry.Parameter.Name == name)) throw file.Error(place, $"The parameter {name} is listed twice.");
            _parameters.Add((new ModelParameter(name, value is null ? null : Chance(name, value)), place));
        }
    }

    private Transition ReadTransition(YamlNode node, int index)
    {
        Dictionary<string, YamlNode> fields = file.Fields(node, "A transition", ["from", "to", "chance"], ["by"]);
        (int from, int to) = (Compartment(fields["from"]), Compartment(fields["to"]));
        if (from == to) throw file.Error(node, $"The transition goes from {_compartments[from]} to itself.");

        string chance = file.Text(fields["chance"], "The chance");
        if (!char.IsLetter(chance[0]))
        {
            // A number stands for a parameter with that default, under a name that none can be declared with.
            _parameters.Add((new ModelParameter($"chance#{index + 1}", Chance("The chance", fields["chance"])), node));
            chance = _parameters[^1].Parameter.Name;
        }

        int parameter = _parameters.FindIndex(entry => entry.Parameter.Name == chance);
        if (parameter >= 0) return new Transition(from, to, parameter, fields.TryGetValue("by", out YamlNode? by) ? Compartments(by, "by") : default);
        throw file.Error(fields["chance"], _parameters.Count == 0
            ? $"There is no parameter '{chance}'. List it under parameters."
            : Spelling.Unknown("parameter", chance, _parameters.Select(entry => entry.Parameter.Name)));
    }

    private ParameterValue Chance(string name, YamlNode node)
    {
        string text = string.Join(", ", file.Items(node, name).Select(item => file.Text(item, "A value")));
        try
        {
            return Parameters.Unknown.With(name, ParameterValue.Parse(text))[name]!;
        }
        catch (InputException error)
        {
            throw file.Error(node, error.Message);
        }
    }

    private CompartmentSet Compartments(YamlNode list, string what) => CompartmentSet.Of(file.Items(list, what).Select(Compartment));

    private int Compartment(YamlNode node)
    {
        string name = file.Text(node, "A compartment");
        return _compartments.IndexOf(name) is int index and >= 0 ? index : throw file.Error(node, Spelling.Unknown("compartment", name, _compartments));
    }
}
