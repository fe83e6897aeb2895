namespace PatientZero.Simulation.RunPerBit;

/// <summary>
/// All that can happen from one source, as flat lists in order of distance. A step runs through the
/// start of each list without a branch. Places are byte offsets into arrays of 64-byte blocks.
/// </summary>
/// <param name="Source">The index of the source among the nodes.</param>
/// <param name="Nodes">Each node's number in the network.</param>
/// <param name="Arcs">The arcs that can matter.</param>
/// <param name="Actors">The nodes whose state can matter after they are reached.</param>
/// <param name="Cases">The places of the nodes that the snapshot has as reached.</param>
/// <param name="Healthy">The places of those that it has as not reached.</param>
/// <param name="Levels">By distance from the source, how much of each list lies within it.</param>
internal sealed record Schedule(int Source, int[] Nodes, ScheduledArc[] Arcs, Actor[] Actors, uint[] Cases, uint[] Healthy, Level[] Levels)
{
    public const int BlockBytes = 64;

    /// <summary>For the SIR kernel, what stands in for the arcs and the actors.</summary>
    public PullPlan? Pulls { get; init; }

    public long Bytes => (12L * Arcs.Length) + (8L * Actors.Length) + (12L * Nodes.Length) + (Pulls?.Bytes ?? 0);

    public static uint PlaceOf(int index) => (uint)index * BlockBytes;
}

/// <summary>The places of an arc's origin among the actors, of its target among the nodes, and of its coin.</summary>
internal readonly record struct ScheduledArc(uint Actor, uint Target, uint Coin);

/// <summary>The places of an actor among the nodes, and of its coin.</summary>
internal readonly record struct Actor(uint Node, uint Coin);

/// <summary>The lengths of a schedule's lists up to one distance, and the coins that they use.</summary>
internal readonly record struct Level(int Nodes, int Arcs, int Actors, int Cases, int Healthy, int EdgeCoins, int NodeCoins);
