namespace PatientZero.Formats;

/// <summary>Bounds on input, far above real use, that keep a small hostile or broken file from taking all time or memory.</summary>
internal static class Limits
{
    public const int RowBytes = 32 << 20;
    public const int NameBytes = 64 << 10;
    public const int Columns = 1_000_000;
    public const int Nesting = 500;
    public const int DeclaredNodes = 20_000_000;

    /// <summary>Edges that DOT's <c>{a b} -> {c d}</c> or a hyperedge may stand for, in one file.</summary>
    public const int ImpliedEdges = 10_000_000;

    /// <summary>JSON, workbooks and zip archives are held in memory whole.</summary>
    public const int WholeFileBytes = 1 << 30;

    private const long FreelyUnpackedBytes = 64 << 20;
    private const int PackingRatio = 200;
    private const int BytesPerNode = 300;

    public static void CheckUnpacked(Reading reading, long packed, long unpacked)
    {
        if (unpacked > FreelyUnpackedBytes && unpacked / PackingRatio > packed)
        {
            throw reading.Error(
                $"It unpacks to over {FreelyUnpackedBytes >> 20} MB and over {PackingRatio} times its size, which is the limit. If it is sound, unpack it first.");
        }
    }

    public static void CheckDeclaredNodes(Reading reading, long line, long nodes)
    {
        if (nodes > DeclaredNodes) throw reading.Error(line, $"It declares {nodes:N0} nodes; the limit is {DeclaredNodes:N0}.");
        if (nodes * BytesPerNode > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            throw reading.Error(line, $"It declares {nodes:N0} nodes, which need more memory than is available.");
    }

    public static void CheckImplied(Reading reading, long line, long edges)
    {
        if (edges > ImpliedEdges)
        {
            throw reading.Error(
                line, $"Its groups of nodes stand for more than {ImpliedEdges:N0} edges, which is the limit.");
        }
    }

    public static void CheckNesting(Reading reading, long line, int depth)
    {
        if (depth > Nesting) throw reading.Error(line, $"It is nested more than {Nesting} deep, which is the limit.");
    }
}
