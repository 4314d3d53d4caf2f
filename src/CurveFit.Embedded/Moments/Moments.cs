namespace CurveFit.Embedded;

/// <summary>All that an algebraic fit knows about a set of points: their sums, and the frame of those sums.</summary>
internal partial struct Moments<TPoints, TPoint, TSums, TPass>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TSums : unmanaged, IMomentSums<TSums, TPoint>
    where TPass : struct, ISumPass<TPoints, TPoint, TSums>
{
    public Frame<TPoint> Frame;
    public TSums Sums;

    public long Count
    {
        [MethodImpl(Inline)]
        get => double.ConvertToIntegerNative<long>(Sums.PointCount);
    }

    public double Weight
    {
        [MethodImpl(Inline)]
        get => Sums.Spread.Weight;
    }

    /// <summary>Σwz, which is zero if all points coincide.</summary>
    public double Scatter
    {
        [MethodImpl(Inline)]
        get => Sums.Spread.Z;
    }

    /// <inheritdoc cref="Spread{TPoint}.Centroid"/>
    public TPoint Centroid => Sums.Spread.Centroid(Frame);

    /// <inheritdoc cref="Spread{TPoint}.IsSafe"/>
    public bool IsSafe
    {
        [MethodImpl(Inline)]
        get => Sums.Spread.IsSafe;
    }

    /// <inheritdoc cref="CheckedSums{TPoints, TPoint, TSums, TPass}.Unchecked"/>
    [MethodImpl(Inline)]
    public static void Unchecked(scoped in TPoints points, out Moments<TPoints, TPoint, TSums, TPass> moments) =>
        CheckedSums<TPoints, TPoint, TSums, TPass>.Unchecked(points, out moments.Frame, out moments.Sums);

    /// <inheritdoc cref="CheckedSums{TPoints, TPoint, TSums, TPass}.Take"/>
    [MethodImpl(Inline)]
    public static FitStatus Of(scoped in TPoints points, out Moments<TPoints, TPoint, TSums, TPass> moments) =>
        CheckedSums<TPoints, TPoint, TSums, TPass>.Take(points, out moments.Frame, out moments.Sums);
}
