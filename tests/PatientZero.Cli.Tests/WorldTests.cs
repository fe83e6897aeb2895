using System.Text.Json;
using PatientZero.Cli.Tests.Support;
using PatientZero.Tests.Support;

namespace PatientZero.Cli.Tests;

public sealed class WorldTests : IDisposable
{
    private static readonly string Contacts = Repository.PathOf("examples/contacts.csv");
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Simulated_records_can_be_located_and_say_what_the_answer_rests_on()
    {
        (string cases, string recorded) = (_folder.PathOf("cases.csv"), _folder.PathOf("recorded.csv"));
        ToolRun.Of("simulate", Contacts, "--world", "field-onsets,unrecorded=0.4,cases=30", "-o", cases,
            "--recorded-network", recorded).Succeeded();
        Assert.InRange(File.ReadAllLines(recorded).Length / (double)File.ReadAllLines(Contacts).Length, 0.5, 0.7);
        JsonElement answer = ToolRun.Of("locate", recorded, cases, "--format", "json").Json[0];
        Assert.Equal(30, answer.GetProperty("ranking").GetArrayLength());
        Assert.InRange(answer.GetProperty("strictWeight").GetDouble(), 0, 0.1);
        Assert.InRange(answer.GetProperty("unlistedSource").GetDouble(), 0.001, 0.9);
        Assert.InRange(answer.GetProperty("records").GetProperty("unrecordedContacts").GetDouble(), 0.05, 0.7);
        Assert.Contains("on the strict model", ToolRun.Of("locate", recorded, cases).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void The_fitted_answer_is_the_same_without_vector_instructions()
    {
        string cases = _folder.PathOf("cases.csv");
        ToolRun.Of("simulate", Contacts, "--world", "unreported=0.5,onsets=0.5,cases=20", "-o", cases).Succeeded();
        string[] line = ["locate", Contacts, cases, "--format", "csv"];
        Assert.Equal(ToolRun.Of(line).Out,
            ToolRun.Finish(ToolRun.Start(line, ("DOTNET_EnableHWIntrinsic", "0"))).Succeeded().Out);
    }

    [Fact]
    public void An_evaluation_shows_what_missing_contacts_cost()
    {
        double Auc(string world) => ToolRun.Of(
            "evaluate", Contacts, "--world", world, "--method", "closeness", "--experiments", "300", "--format", "json")
            .Json[0].GetProperty("methods")[0].GetProperty("auc").GetDouble();
        Assert.True(Auc("latent") > Auc("latent,unrecorded=0.7") + 0.05);
    }

    [Theory]
    [InlineData("needs --world", "--recorded-network", "never-written.csv")]
    [InlineData("sir, si and seir", "--world", "field", "--model", "iss")]
    [InlineData("one source", "--world", "field", "--source", "P001", "--source", "P002")]
    public void Options_that_do_not_fit_a_world_are_refused(string cause, params string[] options) =>
        ToolRun.Of(["simulate", Contacts, .. options]).AssertRefused(cause);
}
