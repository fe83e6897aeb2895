using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>
/// A set of nodes. Marking one only stores, so nothing waits on it; a second level of marks, one for each
/// 64 nodes, keeps the listing cheap on a large network. Copy it to a local before a hot loop.
/// </summary>
internal readonly unsafe struct NodeMarks
{
    private const byte Marked = 0xFF;

    private readonly byte* _nodes;
    private readonly byte* _blocks;
    private readonly int _blockCount;

    /// <summary>For each value of a byte, the positions of its set bits.</summary>
    private readonly Vector256<int>* _positions;

    public NodeMarks(NativeArena arena, int nodes)
    {
        _blockCount = (nodes / 64) + 1;
        _nodes = arena.Take<byte>(64L * _blockCount);
        _blocks = arena.Take<byte>(_blockCount + 32);
        _positions = arena.Take<Vector256<int>>(256);
        for (int value = 0; value < 256; value++)
        {
            int* position = (int*)(_positions + value);
            for (int rest = value; rest != 0; rest &= rest - 1) *position++ = BitOperations.TrailingZeroCount(rest);
        }
    }

    /// <summary>The room that a list of all nodes needs, since listing writes ahead.</summary>
    public static long ListRoom(int nodes) => nodes + 8L;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(nint node)
    {
        _nodes[node] = Marked;
        _blocks[node >> 6] = Marked;
    }

    public void MarkAll(int nodes)
    {
        new Span<byte>(_nodes, nodes).Fill(Marked);
        new Span<byte>(_blocks, _blockCount).Fill(Marked);
    }

    public void MoveTo(NodeMarks keeper) => Drain(null, keeper);

    /// <summary>Lists the nodes in rising order and empties the set, after adding them to <paramref name="keeper"/> if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Drain(int* list, NodeMarks keeper = default)
    {
        int* end = list;
        for (nint first = 0; first < _blockCount; first += 32)
        {
            for (uint blocks = Take(_blocks, keeper._blocks, first); blocks != 0; blocks &= blocks - 1)
            {
                nint start = 64 * (first + BitOperations.TrailingZeroCount(blocks));
                ulong marks = Take(_nodes, keeper._nodes, start) | ((ulong)Take(_nodes, keeper._nodes, start + 32) << 32);
                if (list is not null) end = ListBits(marks, (int)start, end);
            }
        }

        return (int)(end - list);
    }

    /// <summary>Lists the set bits, plus an offset, a byte at a time and without a branch. It writes up to eight places too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* ListBits(ulong bits, int offset, int* list)
    {
        var first = Vector256.Create(offset);
        for (int part = 0; part < 8; part++, bits >>= 8, first += Vector256.Create(8))
        {
            (first + _positions[(byte)bits]).Store(list);
            list += BitOperations.PopCount((byte)bits);
        }

        return list;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Take(byte* marks, byte* kept, nint start)
    {
        var found = Vector256.Load(marks + start);
        Vector256<byte>.Zero.Store(marks + start);
        if (kept is not null) (Vector256.Load(kept + start) | found).Store(kept + start);
        return found.ExtractMostSignificantBits();
    }
}
