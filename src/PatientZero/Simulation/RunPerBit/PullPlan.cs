namespace PatientZero.Simulation.RunPerBit;

/// <summary>Consecutive entries of a <see cref="PullPlan"/> that one loop without branches can run through.</summary>
/// <param name="First">The index of the first word.</param>
/// <param name="End">The index after the last.</param>
/// <param name="Loop">The loop to use, from <see cref="LoopFor"/>.</param>
/// <param name="LastLoop">The loop for the last step, after which nobody acts.</param>
internal readonly record struct Stretch(int First, int End, byte Loop, byte LastLoop)
{
    /// <param name="isNew">Whether no run has reached these nodes yet, so that their blocks hold nothing.</param>
    /// <param name="acts">Whether they can infect others.</param>
    /// <param name="arcs">The arcs into each node; 0 if they are many, and each entry has its count.</param>
    public static byte LoopFor(bool isNew, bool acts, int arcs) =>
        (byte)((((isNew ? 2 : 0) + (acts ? 1 : 0)) * (PullPlan.MostUnrolled + 1)) + arcs);
}

/// <summary>
/// A schedule turned round, so that a step reads and writes each node once: it gathers the arcs into the node. An entry
/// is the places of a node and of its coin, and then those of each arc's origin and coin.
/// </summary>
/// <param name="Words">The entries.</param>
/// <param name="ByDepth">The entries of a step, by the distance from the source that some run has got to.</param>
internal sealed record PullPlan(uint[] Words, Stretch[][] ByDepth)
{
    /// <summary>The most arcs for which there is a loop of its own.</summary>
    public const int MostUnrolled = 4;

    public long Bytes => (4L * Words.Length) + ByDepth.Sum(stretches => 12L * stretches.Length);
}
