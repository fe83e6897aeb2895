using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using PatientZero.Cluster.Wire;
using PatientZero.Cluster.Worker;
using PatientZero.Experiments;

namespace PatientZero.Cli.Tests.Cluster;

/// <summary>Every field of all that travels is given a value of its own, and must arrive. A new field needs no code here.</summary>
public sealed class WireTests
{
    private const BindingFlags AllFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private int _last;

    public static TheoryData<string> Kinds => [.. JobTable.Kinds.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_field_of_an_item_and_of_its_result_survives(string kind)
    {
        Type item = JobTable.Kinds[kind], result = item.GetInterface(typeof(IWorkItem<>).Name)!.GenericTypeArguments[0];
        foreach (Type type in new[] { item, result }) AssertSurvives(Filled(type, type.Name));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void A_timed_network_survives(bool directed, bool intervals)
    {
        var random = new Random(1);
        var builder = new NetworkBuilder(directed);
        for (int row = 0; row < 100; row++)
        {
            var begin = new Moment(738_000 + random.NextDouble(), IsDate: intervals);
            Moment end = begin with { Value = begin.Value + (intervals ? random.Next(3) : 0) };
            builder.AddInterval($"{random.Next(9)}", $"{random.Next(9)}", begin, end, directed ? random.NextDouble() : 1);
        }

        AssertSurvives(builder.Build());
    }

    private static void AssertSurvives(object sent)
    {
        var format = WireFormat.Create(new Shelf());
        Assert.Equal(Leaves(sent, ""), Leaves(Parcel.Unpack(Parcel.Pack(sent, format), sent.GetType(), format), ""));
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(AllFields | BindingFlags.DeclaredOnly).Concat(FieldsOf(type.BaseType));

    /// <summary>Each number and text within a value, with the path to it.</summary>
    private static IEnumerable<string> Leaves(object? value, string path) => value switch
    {
        null or string or Enum or ISourceEstimator => [$"{path} = {value}"],
        _ when value.GetType().IsPrimitive => [$"{path} = {value}"],
        IEnumerable items => items.Cast<object>().SelectMany((item, index) => Leaves(item, $"{path}[{index}]")),
        _ => FieldsOf(value.GetType()).SelectMany(field => Leaves(field.GetValue(value), $"{path}.{field.Name}")),
    };

    /// <summary>A value of a type in which no field has its default.</summary>
    private object Filled(Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        _last++;
        if (Example(type) is object example) return example;
        if (type.IsEnum) return Enum.GetValues(type).Cast<object>().Last();
        if (type.IsPrimitive) return Convert.ChangeType((_last % 100) + 1.0 / 3 + 1, type, null);
        if (type.IsAssignableTo(typeof(IEnumerable))) return Collection(type, path);

        bool isPlain = type.IsSealed && (type.IsValueType || type.Namespace!.StartsWith("PatientZero", StringComparison.Ordinal));
        Assert.True(isPlain, $"{path} is a {type.Name}, which cannot travel field by field. Give it a stand-in in WireFormat.");
        object value = RuntimeHelpers.GetUninitializedObject(type);
        foreach (FieldInfo field in FieldsOf(type)) field.SetValue(value, Filled(field.FieldType, $"{path}.{field.Name}"));
        return value;
    }

    /// <summary>Values of the types that have stand-ins, or rules of their own.</summary>
    private object? Example(Type type) => type.Name switch
    {
        nameof(String) => $"text {_last}",
        nameof(Network) => new NetworkBuilder().AddEdge("a", "b", 0.1).AddNode("c").Build().WithIsolatedNodes(["added"]),
        nameof(SourcePrior) => SourcePrior.Of(new Dictionary<string, double> { ["a"] = 0.3 }),
        nameof(ISourceEstimator) => SourceEstimators.Named("jordan"),
        nameof(Parameters) => Parameters.Sir(0.1, ParameterValue.Between(0.2, 0.3), 4),
        _ => null,
    };

    private object Collection(Type type, string path)
    {
        Type[] parts = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
        if (parts.Length == 2)
        {
            var pairs = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(parts))!;
            pairs.Add(Filled(parts[0], path), Filled(parts[1], path));
            return pairs;
        }

        var items = Array.CreateInstance(parts[0], 2);
        for (int index = 0; index < items.Length; index++) items.SetValue(Filled(parts[0], path), index);
        return type.IsInstanceOfType(items) ? items : Activator.CreateInstance(type, items)!;
    }

    private sealed class Shelf : ILargeValues
    {
        private readonly List<byte[]> _values = [];

        public string HashOf<T>(T value, Func<T, byte[]> encode)
            where T : class
        {
            _values.Add(encode(value));
            return $"{_values.Count - 1}";
        }

        public T Find<T>(string hash, Func<byte[], T> decode)
            where T : class => decode(_values[int.Parse(hash, null)]);
    }
}
