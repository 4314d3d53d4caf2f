global using PointSurvey = CurveFit.Embedded.PointSurvey<CurveFit.Embedded.Points, CurveFit.Embedded.Point2>;

namespace CurveFit.Embedded;

/// <summary>
/// The careful look at points whose quick sums failed: what is wrong with them, or a frame that suits them.
/// </summary>
internal static class PointSurvey<TPoints, TPoint>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
{
    /// <summary>The most distinct points that any fit needs.</summary>
    private const int MaxDistinct = 16;

    /// <summary>Checks every value, and gives a frame about the heaviest point in which no sum overflows.</summary>
    [MethodImpl(Rare)]
    public static FitStatus FindFrame(scoped in TPoints points, out Frame<TPoint> frame)
    {
        frame = new(default);
        TPoint heaviest = default, low = default, high = default;
        Span<double> lows = Lanes.AsDoubles(ref low), highs = Lanes.AsDoubles(ref high);
        lows.Fill(double.MaxValue);
        highs.Fill(double.MinValue);
        double maxWeight = 0;
        bool finite = true;
        for (int i = 0; i < TPoints.CountOf(points); i++)
        {
            double weight = TPoints.WeightAt(points, i);
            if (!(weight >= 0 && double.IsFinite(weight)))
            {
                return FitStatus.InvalidWeights;
            }

            TPoint point = TPoints.At(points, i);
            (maxWeight, heaviest) = weight > maxWeight ? (weight, point) : (maxWeight, heaviest);
            for (int axis = 0; axis < TPoint.Dimensions && weight > 0; axis++)
            {
                double value = Lanes.AsDoubles(ref point)[axis];
                finite &= double.IsFinite(value);
                (lows[axis], highs[axis]) = (double.MinNative(lows[axis], value), double.MaxNative(highs[axis], value));
            }
        }

        double extent = TPoint.MaxNorm(TPoint.Offset(high, low, 1));
        FitStatus status =
            TPoints.CountOf(points) == 0 ? FitStatus.TooFewPoints
            : maxWeight == 0 ? FitStatus.InvalidWeights
            : !finite ? FitStatus.NotFinite
            : !double.IsFinite(extent) ? FitStatus.OutOfRange
            : FitStatus.Ok;
        if (status == FitStatus.Ok)
        {
            frame = new(heaviest, Scales.For(extent), Scales.For(maxWeight));
        }

        return status;
    }

    /// <summary>Names the cause of a singular fit: too few distinct points, or else the status given.</summary>
    [MethodImpl(Rare)]
    public static FitStatus Explain(scoped in TPoints points, int needed, FitStatus otherwise)
    {
        Span<TPoint> distinct = stackalloc TPoint[MaxDistinct];
        return FindDistinct(points, distinct[..needed]) < needed ? FitStatus.TooFewPoints : otherwise;
    }

    /// <summary>
    /// Lists the first distinct points that have weight, as far as there is room, and returns their number.
    /// </summary>
    public static int FindDistinct(scoped in TPoints points, Span<TPoint> distinct)
    {
        int found = 0;
        for (int i = 0; i < TPoints.CountOf(points) && found < distinct.Length; i++)
        {
            TPoint point = TPoints.At(points, i);
            bool isNew = TPoints.WeightAt(points, i) > 0;
            foreach (TPoint known in distinct[..found])
            {
                isNew &= TPoint.MaxNorm(TPoint.Offset(point, known, 1)) != 0;
            }

            if (isNew)
            {
                distinct[found++] = point;
            }
        }

        return found;
    }
}
