using PatientZero.Models;
using PatientZero.Tests.Support;

namespace PatientZero.Tests.Models;

public sealed class ModelFileTests : IDisposable
{
    private const string Sis = """
        version: 1
        compartments: [S, I]
        source: I
        reached: [I]
        parameters: [p, q]
        transitions:
          - { from: S, to: I, chance: p, by: [I] }
          - { from: I, to: S, chance: q }
        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_written_out_SIR_is_the_built_in_one() => Assert.Same(ContagionModel.Sir, ModelFile.Read(Repository.PathOf("examples/models/sir.yaml")));

    [Theory]
    [InlineData("sis", 2, 2)]
    [InlineData("sirs", 3, 3)]
    [InlineData("asymptomatic", 6, 6)]
    public void The_examples_load(string name, int compartments, int transitions)
    {
        ContagionModel model = ModelFile.Read(Repository.PathOf($"examples/models/{name}.yaml"));
        Assert.Equal((name, compartments, transitions), (model.Name, model.Compartments.Count, model.Transitions.Count));
    }

    [Fact]
    public void Defaults_numbers_and_lone_items_are_read()
    {
        ContagionModel model = Read(Sis.Replace("[p, q]", "{ p: [0, 1] }").Replace("chance: q", "chance: 0.25").Replace("by: [I]", "by: I"));
        Assert.Equal(["0.0,1", "0.25"], model.Chances.Select(chance => chance.Default?.ToString()));
        Assert.Equal([new(0, 1, 0, CompartmentSet.Of(1)), new(1, 0, 1)], model.Transitions);
        Assert.Equal("model", model.Name);
    }

    [Theory]
    [InlineData("version: 1", "version: 3\nfuture: true", 1, "this release reads versions 1 and 2")]
    [InlineData("version: 1\n", "", 1, "no field 'version'")]
    [InlineData("reached:", "reachd:", 4, "Did you mean 'reached'?")]
    [InlineData("[S, I]", "[S, I, S]", 2, "listed twice")]
    [InlineData("source: I", "source: S", 3, "cannot start in S")]
    [InlineData("source: I", "source: I\nsource: I", 4, "given twice")]
    [InlineData("reached: [I]", "reached: [S]", 4, "cannot count as reached")]
    [InlineData("[p, q]", "[p, q, r]", 5, "No transition uses the parameter r")]
    [InlineData("[p, q]", "[p, q, steps]", 5, "meaning of its own")]
    [InlineData("[p, q]", "{ p: 2, q: 0 }", 5, "between 0 and 1")]
    [InlineData("by: [I]", "by: []", 7, "empty list")]
    [InlineData("to: S", "to: X", 8, "no compartment 'X'")]
    [InlineData("to: S", "to: I", 8, "to itself")]
    [InlineData("chance: q", "chance: qq", 8, "Did you mean 'q'?")]
    [InlineData("chance: q", "chance: 1.5", 8, "between 0 and 1")]
    [InlineData("source: I", "source: &a I", 3, "Anchors")]
    [InlineData("source: I", "source: [[[[[[[[[[I]]]]]]]]]]", 3, "nested")]
    [InlineData("source: I", "source: a: b", 3, "not valid YAML")]
    public void A_mistake_is_told_with_its_line(string right, string wrong, int line, string cause)
    {
        InputException error = Assert.Throws<InputException>(() => Read(Sis.Replace(right, wrong)));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void Random_damage_gives_a_model_or_a_clear_error()
    {
        const string Damage = "[]{}:,-&*!?|>'\"%@#\t\n 0\\";
        var random = new Random(1);
        for (int trial = 0; trial < 1500; trial++)
        {
            char[] text = Sis.ToCharArray();
            for (int hit = random.Next(3); hit >= 0; hit--) text[random.Next(text.Length)] = Damage[random.Next(Damage.Length)];
            Exception? error = Record.Exception(() => Read(new string(text)));
            Assert.True(error is null or InputException { File: not null }, $"{new string(text)}\n{error}");
        }
    }

    private ContagionModel Read(string text) => ModelFile.Read(_folder.Write("model.yaml", text));
}
