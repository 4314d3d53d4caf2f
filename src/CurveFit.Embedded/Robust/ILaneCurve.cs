namespace CurveFit.Embedded;

/// <summary>A kind of curve that can be put through a sample, and measured from, in each lane.</summary>
internal interface ILaneCurve
{
    static abstract int SampleSize { get; }

    /// <summary>Finds the curve through (0, 0) and the other points, which are given as u, v, u, v, ...</summary>
    /// <returns>Its least and greatest radius, which are NaN if it is of another kind.</returns>
    static abstract (T Least, T Greatest) Solve<T>(ReadOnlySpan<T> others, out LaneConic<T> curve)
        where T : unmanaged, ILanes<T>;

    /// <summary>The squared distance near the curve, and something large far from it.</summary>
    static abstract T Square<T>(in LaneConic<T> curve, T u, T v)
        where T : unmanaged, ILanes<T>;
}
