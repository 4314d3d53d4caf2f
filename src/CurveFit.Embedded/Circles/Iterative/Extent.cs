namespace CurveFit.Embedded;

/// <summary>The size of a set of points, against which steps are measured.</summary>
internal readonly struct Extent<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// √(Σz²/Σz). It stays the size of the arc when one point carries nearly all the weight; the rms spread does not.
    /// </summary>
    public readonly T Length;

    public readonly T InverseLength;

    public readonly T SquaredLength;

    [MethodImpl(Inline)]
    public Extent(in MomentSums<T> moments)
    {
        InverseLength = T.Sqrt(moments.Z / moments.ZZ);
        Length = 1.0 / InverseLength;
        SquaredLength = Length * Length;
    }

    /// <summary>
    /// The relative length of a step (shift, turn, bend). About a circle far smaller than the data, steps are only as
    /// long as its radius, and must not pass for converged.
    /// </summary>
    [MethodImpl(Inline)]
    public T Measure(in Triple<T> step, T a) =>
        T.MulAdd(T.Abs(step.V0), T.Max(InverseLength, T.Abs(a)), T.MulAdd(T.Abs(step.V2), Length, T.Abs(step.V1)));
}
