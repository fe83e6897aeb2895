using System.Runtime.CompilerServices;
using PatientZero.Models;
using PatientZero.Simulation.Lanes;

namespace PatientZero.Simulation.CandidatePerBit;

/// <summary>Any model. Only nodes that can act for some source, or were acted on, are visited.</summary>
internal sealed unsafe class GeneralWorldKernel<T> : CandidatePerBitKernel<T>
    where T : unmanaged, ILanes<T>
{
    private readonly NodeRecord<T> _record;
    private readonly int* _inducers;

    public GeneralWorldKernel(SimulationJob job, int[] sources, Measurement measurement)
        : base(job, sources, measurement, new NodeRecord<T>(job.Model).Size)
    {
        _record = new NodeRecord<T>(job.Model);
        _inducers = Arena.Take<int>(job.Network.NodeCount + 1L);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Spread(int steps)
    {
        for (int lane = 0; lane < Sources.Length; lane++)
        {
            LaneCounter<T>.Set(RecordOf(Sources[lane]), lane);
            LaneCounter<T>.Set(RecordOf(Sources[lane]) + Job.Model.Source, lane);
            Pending.Mark(Sources[lane]);
        }

        for (int node = 0; Job.Shape.InvolvesAllNodes && node < Job.Network.NodeCount; node++) Pending.Mark(node);
        for (int step = 1, restless = KeepRestless(ListPending()); step <= steps && restless > 0; step++)
        {
            Enter(step);
            for (int transition = 0; transition < _record.Moves.Length; transition++)
            {
                if (_record.Moves[transition].IsSpontaneous) FireAlone(restless, transition, Coin(step, transition));
                else FireAlongArcs(restless, transition, Coin(step, transition));
            }

            int moving = ListPending();
            foreach (int node in new ReadOnlySpan<int>(Listed, moving)) _record.Advance(RecordOf(node));
            restless = KeepRestless(moving);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Harvest(int count)
    {
        for (int index = 0; index < count; index++)
        {
            T* record = RecordOf(Listed[index]);
            Lanes[index] = NodeRecord<T>.In(record, Job.Model.Reached);
            for (int compartment = 0; compartment < _record.FirstFire; compartment++) record[compartment] = default;
        }
    }

    private T* RecordOf(int node) => Nodes + ((long)node * _record.Size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FireAlone(int restless, int transition, WorldCoin coin)
    {
        foreach (int node in new ReadOnlySpan<int>(Listed, restless))
            RecordOf(node)[_record.FirstFire + transition] = T.Repeat(0UL - Unsafe.BitCast<bool, byte>(coin.IsHeads(node)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FireAlongArcs(int restless, int transition, WorldCoin coin)
    {
        CompartmentSet inducedBy = _record.Moves[transition].InducedBy;
        int count = 0;
        foreach (int node in new ReadOnlySpan<int>(Listed, restless))
        {
            T lanes = NodeRecord<T>.In(RecordOf(node), inducedBy);
            Lanes[count] = lanes;
            _inducers[count] = node;
            count += Unsafe.BitCast<bool, byte>(T.Any(lanes));
        }

        int[] targets = Job.Network.Outgoing.Targets;
        for (int next = 0; next < count;)
        {
            int first = next, heads = Sampler.Toss(coin, Darts(transition), _inducers, count, ref next);
            for (int index = 0; index < heads; index++)
            {
                int target = targets[Sampler.Arcs[index]];
                RecordOf(target)[_record.FirstFire + transition] |= Lanes[Sampler.Origins[index]];
                Pending.Mark(target);
            }

            Tossed = (Tossed.Nodes + next - first, Tossed.Heads + heads);
        }
    }

    /// <summary>Cuts the list to the nodes that can act for some source, marks those, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int KeepRestless(int count)
    {
        int kept = 0;
        foreach (int node in new ReadOnlySpan<int>(Listed, count))
        {
            Listed[kept] = node;
            kept += Unsafe.BitCast<bool, byte>(T.Any(NodeRecord<T>.In(RecordOf(node), Job.Shape.Restless)));
        }

        foreach (int node in new ReadOnlySpan<int>(Listed, kept)) Pending.Mark(node);
        return kept;
    }
}
