namespace CurveFit.Embedded;

/// <summary>A kind of shape that can be put through a sample, and measured from, in each lane.</summary>
internal interface ILaneShape
{
    static abstract int Dimensions { get; }

    /// <summary>
    /// Finds the shape through the origin and the other points, whose coordinates are listed in turn.
    /// </summary>
    /// <returns>Its least and greatest radius, which are NaN if there is none.</returns>
    static abstract (T Least, T Greatest) Solve<T>(ReadOnlySpan<T> others, out LaneCoefficients<T> shape)
        where T : unmanaged, ILanes<T>;

    /// <summary>The squared distance near the shape, and something large far from it.</summary>
    static abstract T Square<T>(in LaneCoefficients<T> shape, T u, T v, T w)
        where T : unmanaged, ILanes<T>;
}
