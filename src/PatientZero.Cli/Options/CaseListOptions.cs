using System.CommandLine;

namespace PatientZero.Cli.Options;

/// <summary>How to read a snapshot.</summary>
internal sealed class CaseListOptions
{
    private readonly Option<NodeState?> _unlisted = OptionFactory.Choice(
        "--unlisted", "Nodes that the snapshot does not list. Default: susceptible.", ("susceptible", NodeState.Susceptible), ("unknown", NodeState.Unobserved));

    private readonly Option<string?> _node = OptionFactory.Text("--node-column", "COLUMN", "The snapshot's column of nodes, by name or number.");
    private readonly Option<string?> _state = OptionFactory.Text("--state-column", "COLUMN", "The snapshot's column of states; none if every row is a case.");
    private readonly Option<string?> _onset = OptionFactory.Text("--onset-column", "COLUMN", "The snapshot's column of onsets; none to leave them out.");
    private readonly Option<Dictionary<string, NodeState>?> _states = OptionFactory.Parsed(
        "--states", "WORD=STATE,...", "What the snapshot's own words mean, such as probable=I,2=R,blank=S.", [], ParseStates);

    private readonly TableOptions _table = new("--cases-", "snapshot");

    public CaseListOptions(Command command)
    {
        foreach (Option option in (Option[])[_unlisted, _node, _state, _onset, _states, .. _table.All]) command.Add(option);
    }

    public SnapshotReadOptions Apply(ParseResult line, SnapshotReadOptions options) => _table.Apply(line, options) with
    {
        Unlisted = line.GetValue(_unlisted) ?? NodeState.Susceptible,
        NodeColumn = line.GetValue(_node),
        StateColumn = line.GetValue(_state),
        OnsetColumn = line.GetValue(_onset),
        States = line.GetValue(_states),
    };

    private static Dictionary<string, NodeState> ParseStates(string text)
    {
        var states = new Dictionary<string, NodeState>(StringComparer.OrdinalIgnoreCase);
        foreach (string pair in text.Split(','))
        {
            int equals = pair.LastIndexOf('=');
            states[pair[..Math.Max(equals, 0)].Trim()] = (equals > 0 ? pair[(equals + 1)..].Trim().ToUpperInvariant() : "") switch
            {
                "S" => NodeState.Susceptible,
                "E" => NodeState.Exposed,
                "I" => NodeState.Infectious,
                "R" => NodeState.Recovered,
                "?" => NodeState.Unobserved,
                _ => throw new InputException($"'{pair}' is not a word, then = and one of S, E, I, R and ?."),
            };
        }

        return states;
    }
}
