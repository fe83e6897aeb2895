namespace PatientZero.Simulation.Lanes;

/// <summary>
/// A block of 64-bit words, each bit of which is one lane. Kernels are written once against this
/// and compiled for each register width. Addition and shifts act on each word alone.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator +(T a, T b);

    static abstract T operator <<(T a, int bits);

    static abstract T operator >>>(T a, int bits);

    /// <summary>The lanes of <paramref name="a"/> that are not in <paramref name="b"/>.</summary>
    static abstract T Except(T a, T b);

    /// <summary>The lanes that are in both blocks. Given addresses, the compiler can fold a load into the operation.</summary>
    static abstract unsafe T Both(byte* a, byte* b);

    /// <summary>As <see cref="Except(T, T)"/>, for blocks in memory.</summary>
    static abstract unsafe T Except(byte* a, byte* b);

    /// <summary>Rotates each word left by three bytes.</summary>
    static abstract T Rotate24(T a);

    static abstract T Repeat(ulong word);

    static abstract bool Any(T a);

    /// <summary>Does the work once for each register's worth of a block, whose first byte has this offset.</summary>
    static abstract void ByRegister<TWork>(in TWork work, int offset)
        where TWork : struct, IRegisterWork;
}

/// <summary>Work with too many live values to keep whole blocks of them in narrow registers.</summary>
internal interface IRegisterWork
{
    void Run<TRegister>(int offset)
        where TRegister : unmanaged, ILanes<TRegister>;
}
