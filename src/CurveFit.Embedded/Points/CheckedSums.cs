namespace CurveFit.Embedded;

/// <summary>Sums over points, of any kind that shows whether they can be trusted.</summary>
internal interface ISums<TPoint>
    where TPoint : unmanaged, IPoint<TPoint>
{
    Spread<TPoint> Spread { get; }
}

/// <summary>The pass that takes one kind of sums.</summary>
internal interface ISumPass<TPoints, TPoint, TSums>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
{
    static abstract void Sum(scoped in TPoints points, in Frame<TPoint> frame, out TSums sums);
}

/// <summary>
/// Checks points by summing them. NaN, infinity, a bad weight or a wild scale all leave a mark in the sums, so one test
/// of those stands for a test of every point.
/// </summary>
internal static class CheckedSums<TPoints, TPoint, TSums, TPass>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TSums : unmanaged, ISums<TPoint>
    where TPass : ISumPass<TPoints, TPoint, TSums>
{
    /// <summary>The sums about the middle point, with no check. There must be a point.</summary>
    [MethodImpl(Inline)]
    public static void Unchecked(scoped in TPoints points, out Frame<TPoint> frame, out TSums sums)
    {
        frame = new(TPoints.Middle(points));
        TPass.Sum(points, frame, out sums);
    }

    /// <summary>
    /// Safe sums, or the reason why there are none. Points that all coincide are a success, with no scatter.
    /// </summary>
    [MethodImpl(Inline)]
    public static FitStatus Take(scoped in TPoints points, out Frame<TPoint> frame, out TSums sums)
    {
        if (TPoints.CountOf(points) > 0)
        {
            Unchecked(points, out frame, out sums);
            if (sums.Spread.IsSafe)
            {
                return FitStatus.Ok;
            }
        }

        return AfterSurvey(points, out frame, out sums);
    }

    /// <summary>
    /// Checks each point, sums in a frame that cannot overflow, and if need be again about the centroid.
    /// </summary>
    [MethodImpl(Rare)]
    private static FitStatus AfterSurvey(scoped in TPoints points, out Frame<TPoint> frame, out TSums sums)
    {
        sums = default;
        FitStatus status = PointSurvey<TPoints, TPoint>.FindFrame(points, out frame);
        if (status != FitStatus.Ok)
        {
            return status;
        }

        TPass.Sum(points, frame, out sums);
        Spread<TPoint> spread = sums.Spread;
        if (!spread.IsSafe && spread.Z > 0)
        {
            frame = new(spread.Centroid(frame), Scales.For(spread.Reach(frame)), frame.WeightScale);
            TPass.Sum(points, frame, out sums);
            return sums.Spread.IsSafe ? FitStatus.Ok : FitStatus.OutOfRange;
        }

        return FitStatus.Ok;
    }
}
