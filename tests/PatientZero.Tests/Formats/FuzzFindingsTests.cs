using static PatientZero.Tests.Formats.Files;

namespace PatientZero.Tests.Formats;

/// <summary>The smallest forms of what the fuzzer found.</summary>
public sealed class FuzzFindingsTests
{
    [Fact]
    public void An_empty_name_in_a_bracketed_list_is_no_node() =>
        Assert.Equal("bo-cy|bo-ann", Load("case\tcontacts\nann\t['', 'bo']\nbo\t['cy', '']\n").Spell());

    [Fact]
    public void Lone_names_above_a_row_of_totals_are_no_matrix() =>
        Assert.Equal("Ward|Draft|March|Contacts", Load("Ward\nMarch\nContacts\nDraft\nTotal;2;;\n").Spell());

    [Theory]
    [InlineData("- : from{")]
    [InlineData("!!!!!!!!!!!!!!!!!!!!!vv]")]
    public void Yaml_that_trips_its_parser_is_an_input_error(string text) => Assert.Contains(
        "not valid YAML",
        Assert.Throws<InputException>(() => ModelFile.Read(new StringReader(text))).Message,
        StringComparison.Ordinal);
}
