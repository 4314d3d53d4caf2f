namespace CurveFit.Embedded;

/// <summary>What every stream asks of a sample before it lets it in.</summary>
internal static class StreamSample
{
    /// <summary>Beyond this, the difference of two coordinates could overflow.</summary>
    private const double MaxCoordinate = 1e307;

    /// <summary>Whether a sample is valid and has weight.</summary>
    [MethodImpl(Inline)]
    public static bool Counts<TPoint>(TPoint point, double weight)
        where TPoint : unmanaged, IPoint<TPoint> =>
        // Less one, the bits of a positive finite double are below those of the greatest.
        BitConverter.DoubleToUInt64Bits(weight) - 1 < BitConverter.DoubleToUInt64Bits(double.MaxValue)
        && TPoint.IsWithin(point, MaxCoordinate);

    /// <summary>A weight of zero is valid with any coordinates: it excludes the point.</summary>
    [MethodImpl(Inline)]
    public static bool IsValid<TPoint>(TPoint point, double weight)
        where TPoint : unmanaged, IPoint<TPoint> => Counts(point, weight) || weight == 0;

    /// <summary>Why a sample is not valid.</summary>
    public static FitStatus Fault<TPoint>(TPoint point, double weight)
        where TPoint : unmanaged, IPoint<TPoint> =>
        IsValid(point, weight) ? FitStatus.Ok
        : !IsValid(default(TPoint), weight) ? FitStatus.InvalidWeights
        : TPoint.IsWithin(point, double.MaxValue) ? FitStatus.OutOfRange
        : FitStatus.NotFinite;

    public static FitStatus FirstFault<TPoints, TPoint>(scoped in TPoints points)
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
    {
        FitStatus fault = FitStatus.Ok;
        for (int i = 0; i < TPoints.CountOf(points) && fault == FitStatus.Ok; i++)
        {
            fault = Fault(TPoints.At(points, i), TPoints.WeightAt(points, i));
        }

        return fault;
    }

    /// <summary>Sums points all at once, if every point that safe sums in their frame could hold is valid.</summary>
    public static bool TrySum<TPoints, TPoint, TSums, TPass>(
        scoped in TPoints points,
        out Moments<TPoints, TPoint, TSums, TPass> moments
    )
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
        where TSums : unmanaged, IMomentSums<TSums, TPoint>
        where TPass : struct, ISumPass<TPoints, TPoint, TSums> =>
        Moments<TPoints, TPoint, TSums, TPass>.Of(points, out moments) == FitStatus.Ok
        && TPoint.IsWithin(moments.Frame.Origin, MaxCoordinate / 2)
        && moments.Frame.Scale > 1e30 / MaxCoordinate;
}
