namespace CurveFit.Embedded;

/// <summary>What every stream asks of a sample before it lets it in.</summary>
internal static class StreamSample
{
    /// <summary>Beyond this, the difference of two coordinates could overflow.</summary>
    private const double MaxCoordinate = 1e307;

    /// <summary>A weight of zero is valid with any coordinates: it excludes the point.</summary>
    [MethodImpl(Inline)]
    public static bool IsValid(double x, double y, double weight) =>
        (Math.Abs(x) <= MaxCoordinate && Math.Abs(y) <= MaxCoordinate && weight > 0 && weight <= double.MaxValue)
        || weight == 0;

    /// <summary>Why a sample is not valid.</summary>
    public static FitStatus Fault(double x, double y, double weight) =>
        IsValid(x, y, weight) ? FitStatus.Ok
        : !IsValid(0, 0, weight) ? FitStatus.InvalidWeights
        : new Point2(x, y).IsFinite ? FitStatus.OutOfRange
        : FitStatus.NotFinite;

    public static FitStatus FirstFault(scoped in Points points)
    {
        FitStatus fault = FitStatus.Ok;
        for (int i = 0; i < points.Count && fault == FitStatus.Ok; i++)
        {
            fault = Fault(points.At(i).X, points.At(i).Y, points.WeightAt(i));
        }

        return fault;
    }

    /// <summary>Sums points all at once, if every one of them is certain to be valid.</summary>
    public static bool TrySum<TSums, TPass>(scoped in Points points, out Moments<TSums, TPass> moments)
        where TSums : unmanaged, IMomentSums<TSums, Scalar>
        where TPass : struct, IMomentPass<TSums> =>
        Moments<TSums, TPass>.Of(points, out moments) == FitStatus.Ok && IsValid(moments.Frame);

    /// <summary>Whether every point that safe sums in this frame could hold is valid.</summary>
    private static bool IsValid(in Frame frame) =>
        IsValid(2 * frame.Origin.X, 2 * frame.Origin.Y, 1) && frame.Scale > 1e30 / MaxCoordinate;
}
