using System.Text;
using PatientZero.Tests.Support;
using static PatientZero.Tests.Formats.Files;

namespace PatientZero.Tests.Formats;

public sealed class StreamAndWriterTests
{
    private static readonly Network Letters = Graphs.Parse("a-b b-c c-d d-e");

    [Fact]
    public void A_stream_is_read_from_where_it_stands_and_left_open()
    {
        using var stream = new MemoryStream([1, 2, .. Gzip(Encoding.UTF8.GetBytes("a b\n"))]) { Position = 2 };
        Assert.Equal("a-b", NetworkFile.Read(stream).Spell());
        Assert.True(stream.CanRead);
        Assert.Equal("S+SSS", SnapshotFile.Read(new MemoryStream("b"u8.ToArray()), Letters).Spell());
        Assert.Single(TestFile.Read(new MemoryStream("b,3,positive"u8.ToArray()), Letters));
        using FileStream model = File.OpenRead(Repository.PathOf("examples/models/sir.yaml"));
        Assert.Equal(ContagionModel.Sir, ModelFile.Read(model));
    }

    [Fact]
    public void Text_is_not_decoded_again() => Assert.Equal("a-é", NetworkFile.Read(new StringReader(
        "<?xml version='1.0' encoding='iso-8859-1'?><graphml><graph><edge source='a' target='é'/></graph></graphml>"))
            .Spell());

    [Theory]
    [InlineData("n.csv")]
    [InlineData("n.json")]
    [InlineData("n.graphml")]
    public void A_written_network_reads_back_with_its_weights_directions_and_times(string name)
    {
        using var folder = new TemporaryFolder();
        Network Again(Network network, NetworkReadOptions options)
        {
            NetworkFile.Write(folder.PathOf(name), network);
            return NetworkFile.Read(folder.PathOf(name), options);
        }

        Network weighted = new NetworkBuilder(directed: true).AddEdge("unknown", "-1", 0.1).AddEdge("-1", "b", 3)
            .AddNode("z").Build();
        Assert.Equal(weighted.Spell(), Again(weighted, new() { Weights = "weight", Directed = true }).Spell());
        Network timed = new NetworkBuilder().AddContact("a", "b", new DateOnly(2025, 1, 2), 2).AddNode("z")
            .AddInterval("a", "b", new DateTime(2025, 1, 2, 9, 30, 0), new DateOnly(2025, 1, 4)).Build();
        Network read = Again(timed, new() { Times = "start,end", Weights = "weight" });
        Assert.Equal((timed.SpellContacts(), 3), (read.SpellContacts(), read.NodeCount));
    }

    [Fact]
    public void Onsets_may_be_dates_and_a_written_snapshot_reads_back()
    {
        Observation[] rows =
        [
            new("a", NodeState.Recovered, new DateOnly(2025, 2, 28)),
                new("b", NodeState.Reached, new DateTime(2025, 3, 1, 12, 0, 0)),
            new("c", NodeState.Exposed), new("d", NodeState.Unobserved),
        ];
        var text = new StringWriter();
        SnapshotFile.Write(text, Snapshot.Of(Letters, rows));
        Snapshot read = SnapshotFile.Read(new StringReader(text.ToString()), Letters);
        Assert.Equal(("R+E?S 0 1.5", true), (read.Spell(), read.OnsetsAreDates));
        AssertRefused("Give all alike", () => Snapshot.Of(Letters, [rows[0], new Observation("b", Onset: 3)]));
    }
}
