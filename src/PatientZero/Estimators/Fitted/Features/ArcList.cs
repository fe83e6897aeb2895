using PatientZero.Networks;

namespace PatientZero.Estimators.Fitted;

/// <summary>Collects arcs, one node's after another's.</summary>
internal sealed class ArcList
{
    private readonly List<int> _starts = [0];
    private readonly List<int> _targets = [];
    private readonly List<double> _weights = [];

    public void Add(int target, double weight)
    {
        _targets.Add(target);
        _weights.Add(weight);
    }

    public void EndRow() => _starts.Add(_targets.Count);

    public Adjacency ToAdjacency() => new([.. _starts], [.. _targets], [.. _weights]);
}
