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
        get => (uint)Type < (uint)Sizes.Length ? Sizes[Type] : 0;
    }

    private static ReadOnlySpan<byte> Sizes => [sizeof(double), sizeof(float), sizeof(int), sizeof(short)];
}
