namespace CurveFit.Embedded.Native;

internal unsafe struct CPoints
{
    public void* X, Y, Z;
    public double* Weights;
    public nuint Count, Stride;
    public int Type;
    public fixed int Reserved[3];

    /// <summary>Zero for an unknown type.</summary>
    public readonly int ElementSize
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Type switch
        {
            0 => sizeof(double),
            1 or 2 => sizeof(int),
            3 => sizeof(short),
            _ => 0,
        };
    }
}
