using System.Collections;
using System.Reflection;
using System.Text.Json;
using PatientZero.Tests.Support;

namespace PatientZero.Tests;

/// <summary>What a C# program may count on, whichever method it uses.</summary>
public sealed class PublicApiTests
{
    private static readonly Network Row = NetworkGenerator.Grid(7, 1);
    private static readonly Snapshot Middle = Snapshot.Of(Row, ["2", "3", "4"]);
    private static readonly LocateOptions OneStep = new() { Parameters = Parameters.Sir(1, 0, 1), Threads = 1 };

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    private static LocateResult Locate(Snapshot snapshot, LocateOptions? options) =>
        SourceLocator.Locate(snapshot, options, cancellation: Stop);

    [Fact]
    public void Results_serialize_with_null_for_an_impossible_source()
    {
        LocateResult result = Locate(Middle, OneStep);
        JsonElement ranking = JsonSerializer.SerializeToElement(result).GetProperty("Ranking");
        Assert.Equal(JsonValueKind.Null, ranking[1].GetProperty("Score").ValueKind);
        Assert.Equal(result.Ranking, ranking.Deserialize<RankedSource[]>());
        Assert.Contains("\"Top1\"", JsonSerializer.Serialize(EvaluateOnce()), StringComparison.Ordinal);
    }

    [Fact]
    public void No_collection_can_be_changed_through_a_cast()
    {
        Snapshot snapshot = Snapshot.Of(Row, [new Observation("2", Onset: 1), new("3", Onset: 0), new("ghost")]);
        object[] values =
        [
            snapshot, Locate(snapshot, null), Locate(Middle, new() { Sources = 2 }),
            Locate(Middle, OneStep), ContagionModel.Sir, OneStep, new SourceProblem(Middle),
            Outbreak.Simulate(Row, ContagionModel.Sir, OneStep.Parameters, cancellation: Stop), EvaluateOnce(),
        ];
        Assert.Empty(values.SelectMany(value => Changeable(value, value.GetType().Name)));
    }

    [Fact]
    public void Null_for_any_argument_is_named_as_such()
    {
        object[] samples =
        [
            "3", Row, Middle, OneStep, OneStep.Parameters, ContagionModel.Sir, ParameterValue.OneOf(0.5),
            Locate(Middle, OneStep), new NetworkBuilder(), new ContagionModelBuilder("m", "S", "I"),
        ];
        object? Sample(Type type) =>
            samples.FirstOrDefault(type.IsInstanceOfType) ?? (type.IsValueType ? Activator.CreateInstance(type) : null);

        var nullability = new NullabilityInfoContext();
        IEnumerable<string> careless =
            from type in typeof(Network).Assembly.GetExportedTypes()
            from method in type.GetMethods()
            where method.DeclaringType == type && (method.IsStatic || samples.Any(type.IsInstanceOfType))
            where !method.IsSpecialName
            from parameter in method.GetParameters()
            where !parameter.ParameterType.IsValueType && !parameter.IsOut
            where nullability.Create(parameter).WriteState == NullabilityState.NotNull
            let arguments = method.GetParameters().Select(each => each == parameter ? null : Sample(each.ParameterType))
            let failure = Record.Exception(() => method.Invoke(Sample(type), [.. arguments]))?.InnerException
            where failure is not ArgumentNullException
            select $"{type.Name}.{method.Name}({parameter.Name}): {failure?.GetType().Name}";
        Assert.True(!careless.Any(), string.Join('\n', careless));
        Assert.Throws<ArgumentNullException>(() => Locate(Middle, OneStep with { Model = null! }));
    }

    [Fact]
    public void Options_and_results_with_the_same_content_are_equal()
    {
        static EvaluationOptions Options(double p = 0.5, double weight = 2, double waning = 0.1) => new()
        {
            Methods = [SourceEstimators.Named(MethodNames.Jordan)],
            Locate = new LocateOptions
            {
                Model = Sirs().Default("waning", waning).Build(),
                Parameters = Parameters.Sir(ParameterValue.Between(0.1, p), 0.2, 5),
                Prior = SourcePrior.Of(new Dictionary<string, double> { ["a"] = weight }),
            },
        };
        static SnapshotReadOptions Reading(NodeState state) =>
            new() { States = new Dictionary<string, NodeState> { ["probable"] = state } };

        Assert.Single(new HashSet<EvaluationOptions> { Options(), Options() });
        Assert.Distinct([Options(), Options(p: 0.6), Options(weight: 3), Options(waning: 0.2)]);
        Assert.True(Reading(NodeState.Reached) == Reading(NodeState.Reached));
        Assert.False(Reading(NodeState.Reached) == Reading(NodeState.Exposed));
        Assert.NotEqual(SourcePrior.Uniform, SourcePrior.Degree);
    }

    [Fact]
    public void A_model_built_in_code_is_the_one_that_its_file_declares()
    {
        ContagionModel sirs = Sirs().Default("waning", ParameterValue.Between(0.02, 0.2)).Build();
        Assert.Equal(ModelFile.Read(Repository.PathOf("examples/models/sirs.yaml")), sirs);
        ContagionModelBuilder si = new ContagionModelBuilder("mine", "S", "I").AddTransition("S", "I", "p", by: "I");
        Assert.Same(ContagionModel.Si, si.Build());
        InputException error = Assert.Throws<InputException>(si.AddTransition("I", "R", "q").Build);
        Assert.StartsWith("The model mine: There is no compartment 'R'", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Many_snapshots_get_the_results_that_each_would_alone()
    {
        Snapshot[] snapshots = [.. Enumerable.Range(0, 9).Select(n => Snapshot.Of(Row, [$"{n % 5}", $"{(n % 5) + 1}"]))];
        LocateOptions options = OneStep with { Parameters = Parameters.Sir(0.5, 0.2, 2), Threads = 2 };
        Assert.Equal(
            snapshots.Select(snapshot => SourceLocator.Locate(snapshot, options).Ranking),
            SourceLocator.LocateAll(snapshots, options, cancellation: Stop).Select(result => result.Ranking));
        Assert.Empty(SourceLocator.LocateAll([], cancellation: Stop));
    }

    [Fact]
    public void A_method_can_be_given_a_problem_directly()
    {
        Estimate estimate = SourceEstimators.Named(MethodNames.Degree).Score(new SourceProblem(Middle));
        Assert.Equal([1, 2, 1], estimate.Scores);
    }

    [Fact]
    public void Every_method_and_documented_warning_has_a_name()
    {
        static IEnumerable<string?> Constants(Type type) => type.GetFields().Select(each => (string?)each.GetValue(null));
        Assert.Equal(SourceEstimators.All.Select(method => method.Name).Order(), Constants(typeof(MethodNames)).Order());
        IEnumerable<string> documented = File.ReadLines(Repository.PathOf("docs/commands.md"))
            .SkipWhile(line => line != "## Warnings").Skip(1).TakeWhile(line => !line.StartsWith('#'))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal)).Select(line => line.Split('`')[1]);
        Assert.Equal(documented.Order(), Constants(typeof(WarningCodes)).Order());
    }

    private static ContagionModelBuilder Sirs() => new ContagionModelBuilder("sirs", "S", "I", "R")
        .AddTransition("S", "I", "p", by: "I").AddTransition("I", "R", "q").AddTransition("R", "S", "waning");

    private static EvaluationResult EvaluateOnce() => Evaluator.Evaluate(
        Row, new() { Locate = OneStep, Experiments = 1, Methods = [SourceEstimators.Named(MethodNames.Posterior)] });

    /// <summary>The paths of the collections, at any depth, that take changes.</summary>
    private static IEnumerable<string> Changeable(object? value, string path) => value switch
    {
        Array { Length: > 0 } or IList { IsReadOnly: false, IsFixedSize: false } or IDictionary { IsReadOnly: false } => [path],
        IEnumerable items and not string => items.Cast<object>().Take(1).SelectMany(item => Changeable(item, path)),
        not (null or Network) when value.GetType().Assembly == typeof(Network).Assembly => value.GetType()
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .SelectMany(property => Changeable(property.GetValue(value), $"{path}.{property.Name}")),
        _ => [],
    };
}
