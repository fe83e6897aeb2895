using System.Runtime.CompilerServices;

namespace PatientZero.Estimators.Posterior;

/// <summary>
/// A neighbour that was infected in a step in which the node met it, with the weight of that meeting.
/// </summary>
internal readonly record struct Successor(int Node, int Step, double Weight);

/// <summary>How the courses of all other nodes bear on one node. A reusable buffer.</summary>
internal sealed class Surroundings(int steps)
{
    private Successor[] _successors = [];

    /// <summary>The weight of its meetings with infectious nodes, in each step.</summary>
    public double[] Pressure { get; } = new double[steps + 2];

    /// <summary>The weight of its meetings with nodes that were still healthy afterwards, in each step.</summary>
    public double[] Exposure { get; } = new double[steps + 2];

    public int SuccessorCount { get; set; }

    public ReadOnlySpan<Successor> Successors => _successors.AsSpan(0, SuccessorCount);

    public void Drop(int successor)
    {
        SuccessorCount--;
        _successors[successor] = _successors[SuccessorCount];
    }

    /// <summary>Clears the weights, and returns room for so many successors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Successor> Reset(int room)
    {
        Pressure.AsSpan().Clear();
        Exposure.AsSpan().Clear();
        if (_successors.Length < room) _successors = new Successor[room];
        return _successors;
    }
}
