using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace PatientZero.Cluster.Wire;

/// <summary>Gives large values a short name for the journey, and finds them again by it.</summary>
internal interface ILargeValues
{
    string HashOf<T>(T value, Func<T, byte[]> encode)
        where T : class;

    T Find<T>(string hash, Func<byte[], T> decode)
        where T : class;
}

/// <summary>
/// Work items and results as JSON. The library's types travel field by field, so a new option needs no code here, and
/// numbers survive to the last bit. The data never name a type to create.
/// </summary>
internal static class WireFormat
{
    public static JsonSerializerOptions Create(ILargeValues large) => new(ByFields())
    {
        Converters =
        {
            new StandIn<Network, string[]>(
                network => NamesOf(network, large),
                names => large.Find(names[0], NetworkCodec.Decode).WithIsolatedNodes(names[1..])),
            new StandIn<NodeState[], Stretch[]>(
                StretchesOf, stretches => [.. stretches.SelectMany(each => Enumerable.Repeat(each.State, each.Nodes))]),
            new StandIn<SourcePrior, string>(prior => NameOf(prior, large), name => PriorNamed(name, large)),
            new StandIn<ISourceEstimator, string>(method => method.Name, SourceEstimators.Named),
            new StandIn<Parameters, Dictionary<string, ParameterValue>>(
                parameters => parameters.Given.ToDictionary(),
                given => given.Aggregate(Parameters.Unknown, (parameters, pair) => parameters.With(pair.Key, pair.Value))),
            new ModelConverter(),
        },
    };

    private static JsonSerializerOptions ByFields() => new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { UseFields } },
    };

    /// <summary>The hash of the network as it was read, which all snapshots share, and the nodes added for this one.</summary>
    private static string[] NamesOf(Network network, ILargeValues large)
    {
        Network shared = network.Original ?? network;
        IEnumerable<int> added = Enumerable.Range(shared.NodeCount, network.NodeCount - shared.NodeCount);
        return [large.HashOf(shared, NetworkCodec.Encode), .. added.Select(network.NameOf)];
    }

    /// <summary>States in a size that follows the outbreak, not the network.</summary>
    private static Stretch[] StretchesOf(NodeState[] states)
    {
        var stretches = new List<Stretch>();
        for (ReadOnlySpan<NodeState> rest = states; !rest.IsEmpty; rest = rest[stretches[^1].Nodes..])
        {
            int length = MemoryMarshal.AsBytes(rest).IndexOfAnyExcept((byte)rest[0]);
            stretches.Add(new Stretch(rest[0], length < 0 ? rest.Length : length));
        }

        return [.. stretches];
    }

    private static string NameOf(SourcePrior prior, ILargeValues large) =>
        prior == SourcePrior.Uniform ? nameof(SourcePrior.Uniform)
        : prior == SourcePrior.Degree ? nameof(SourcePrior.Degree)
        : large.HashOf(prior, _ => JsonSerializer.SerializeToUtf8Bytes(prior.Weights));

    private static SourcePrior PriorNamed(string name, ILargeValues large) => name switch
    {
        nameof(SourcePrior.Uniform) => SourcePrior.Uniform,
        nameof(SourcePrior.Degree) => SourcePrior.Degree,
        _ => large.Find(name, bytes => SourcePrior.Of(JsonSerializer.Deserialize<Dictionary<string, double>>(bytes)!)),
    };

    private static void UseFields(JsonTypeInfo type)
    {
        if (type.Kind != JsonTypeInfoKind.Object || type.Type.Assembly != typeof(Network).Assembly) return;
        type.Properties.Clear();
        type.CreateObject = () => RuntimeHelpers.GetUninitializedObject(type.Type);
        foreach (FieldInfo field in type.Type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
        {
            // The field behind a property is called <Name>k__BackingField.
            JsonPropertyInfo property = type.CreateJsonPropertyInfo(field.FieldType, field.Name.TrimStart('<').Split('>')[0]);
            (property.Get, property.Set) = (field.GetValue, field.SetValue);
            type.Properties.Add(property);
        }
    }

    private readonly record struct Stretch(NodeState State, int Nodes);

    private sealed class StandIn<T, TWire>(Func<T, TWire> pack, Func<TWire, T> unpack) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            unpack(JsonSerializer.Deserialize<TWire>(ref reader, options)!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => JsonSerializer.Serialize(writer, pack(value), options);
    }

    /// <summary>A built-in model goes by name, as the library knows it by identity. One from a file goes whole.</summary>
    private sealed class ModelConverter : JsonConverter<ContagionModel>
    {
        private static readonly JsonSerializerOptions Whole = ByFields();

        public override ContagionModel? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String && reader.GetString() is string name
                ? ContagionModel.BuiltIn.Single(model => model.Name == name)
                : JsonSerializer.Deserialize<ContagionModel>(ref reader, Whole);

        public override void Write(Utf8JsonWriter writer, ContagionModel value, JsonSerializerOptions options)
        {
            if (ContagionModel.BuiltIn.Any(model => ReferenceEquals(model, value))) writer.WriteStringValue(value.Name);
            else JsonSerializer.Serialize(writer, value, Whole);
        }
    }
}
