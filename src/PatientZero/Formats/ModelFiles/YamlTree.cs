using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace PatientZero.Formats;

/// <summary>A small YAML document, read so that each mistake is told with its line.</summary>
internal sealed class YamlTree
{
    private const int MostCharacters = 1 << 18;
    private const int MostDepth = 8;

    private readonly Reading _reading;
    private readonly bool _hasLines = true;

    /// <summary>A tree that was built in code, whose mistakes are told under this name.</summary>
    public YamlTree(string name, YamlNode root)
    {
        _reading = new Reading(name);
        _hasLines = false;
        Root = root;
    }

    public YamlTree(InputFile file)
    {
        _reading = file.Reading;
        using var reader = new StreamReader(file.Text);
        char[] buffer = new char[MostCharacters + 1];
        string text = new(buffer, 0, reader.ReadBlock(buffer));
        if (text.Length > MostCharacters) throw _reading.Error($"A model file may have at most {MostCharacters:N0} characters.");
        CheckSyntax(text);
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        Root = stream.Documents switch
        {
            [YamlDocument only] => only.RootNode,
            [] => throw _reading.Error("The model file is empty."),
            _ => throw Error(stream.Documents[1].RootNode, "A second document starts here, but a file holds one model."),
        };
    }

    public YamlNode Root { get; }

    public InputException Error(YamlNode place, string cause) =>
        _hasLines ? _reading.Error(place.Start.Line, cause) : new InputException($"{_reading.File}: {cause}");

    /// <summary>The fields of a mapping, all of which must be known.</summary>
    public Dictionary<string, YamlNode> Fields(YamlNode node, string what, string[] required, string[] optional)
    {
        var fields = new Dictionary<string, YamlNode>();
        string[] known = [.. required, .. optional];
        foreach ((YamlNode key, YamlNode value) in (node as YamlMappingNode)?.Children ?? throw Error(node, $"{what} must have the fields {string.Join(", ", required)}."))
        {
            string name = Text(key, "A field's name");
            fields[name] = known.Contains(name) ? value : throw Error(key, Spelling.Unknown("field", name, known));
        }

        return required.FirstOrDefault(name => !fields.ContainsKey(name)) is string missing ? throw Error(node, $"{what} has no field '{missing}'.") : fields;
    }

    public string Text(YamlNode node, string what) =>
        node is YamlScalarNode { Value: { Length: > 0 } text } ? text : throw Error(node, $"{what} must be one word or number.");

    /// <summary>The items of a list. A single item needs no brackets.</summary>
    public IReadOnlyList<YamlNode> Items(YamlNode node, string what) =>
        node is not YamlSequenceNode list ? [node] : list.Children.Count > 0 ? [.. list.Children] : throw Error(node, $"{what} is an empty list.");

    /// <summary>Runs through the text without recursion, so that building the tree can neither fail nor overflow the stack.</summary>
    private void CheckSyntax(string text)
    {
        var parser = new Parser(new StringReader(text));
        var open = new Stack<Collection>();
        long line = 1;
        try
        {
            while (parser.MoveNext() && parser.Current is ParsingEvent next)
            {
                line = next.Start.Line;
                if (next is AnchorAlias or NodeEvent { Anchor.IsEmpty: false }) throw _reading.Error(line, "Anchors and aliases (& and *) are not allowed.");
                if (next is NodeEvent && open.TryPeek(out Collection? parent) && parent.Keys is { } keys && parent.Items++ % 2 == 0)
                {
                    if (next is not Scalar key) throw _reading.Error(line, "A field's name must be one word.");
                    if (!keys.Add(key.Value)) throw _reading.Error(line, $"{Phrase.Quote(key.Value)} is given twice.");
                }

                if (next is MappingEnd && open.Peek().Items % 2 == 1)
                    throw _reading.Error(line, "This is not valid YAML. A field has no name or no value.");
                if (next is MappingStart or SequenceStart) open.Push(new Collection(next is MappingStart ? [] : null));
                else if (next is MappingEnd or SequenceEnd) open.Pop();
                if (open.Count > MostDepth) throw _reading.Error(line, $"It is nested more than {MostDepth} deep.");
            }
        }
        catch (YamlException error)
        {
            // The scanner reports a tab at the start of the mapping that holds it.
            int tab = error.Message.Contains(" tab ", StringComparison.Ordinal)
                ? Array.FindIndex(text.Split('\n'), each =>
                    each.TrimStart(' ') is ['\t', ..] && !string.IsNullOrWhiteSpace(each))
                : -1;
            throw _reading.Error(Math.Max(error.Start.Line, Math.Max(tab, 0) + 1),
                $"This is not valid YAML. {error.Message}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The parser fails in these ways on some brackets that are never closed, and on a malformed tag.
            throw _reading.Error(line, "This is not valid YAML. Check the brackets, any ! and the indentation.");
        }
    }

    /// <summary>A list, or a mapping with the keys seen so far.</summary>
    private sealed record Collection(HashSet<string>? Keys)
    {
        public int Items { get; set; }
    }
}
