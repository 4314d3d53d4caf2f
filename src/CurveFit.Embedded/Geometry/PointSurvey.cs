namespace CurveFit.Embedded;

/// <summary>
/// The careful look at points whose quick sums failed: what is wrong with them, or a frame that suits them.
/// </summary>
internal static class PointSurvey
{
    /// <summary>The most distinct points that any fit needs.</summary>
    private const int MaxDistinct = 16;

    /// <summary>Checks every value, and gives a frame about the heaviest point in which no sum overflows.</summary>
    [MethodImpl(Rare)]
    public static FitStatus FindFrame(scoped in Points points, out Frame frame)
    {
        frame = new(default);
        Point2 heaviest = default;
        double maxWeight = 0;
        double left = double.MaxValue;
        double right = double.MinValue;
        double bottom = left;
        double top = right;
        bool finite = true;
        for (int i = 0; i < points.Count; i++)
        {
            double weight = points.WeightAt(i);
            if (!(weight >= 0 && double.IsFinite(weight)))
            {
                return FitStatus.InvalidWeights;
            }

            if (weight > 0)
            {
                Point2 point = points.At(i);
                finite &= point.IsFinite;
                (left, right) = (double.MinNative(left, point.X), double.MaxNative(right, point.X));
                (bottom, top) = (double.MinNative(bottom, point.Y), double.MaxNative(top, point.Y));
                (maxWeight, heaviest) = weight > maxWeight ? (weight, point) : (maxWeight, heaviest);
            }
        }

        double extent = Math.Max(right - left, top - bottom);
        FitStatus status =
            points.Count == 0 ? FitStatus.TooFewPoints
            : maxWeight == 0 ? FitStatus.InvalidWeights
            : !finite ? FitStatus.NotFinite
            : !double.IsFinite(extent) ? FitStatus.OutOfRange
            : FitStatus.Ok;
        if (status == FitStatus.Ok)
        {
            frame = new(heaviest, Frame.ScaleFor(extent), Frame.ScaleFor(maxWeight));
        }

        return status;
    }

    /// <summary>Names the cause of a singular fit: too few distinct points, or else the status given.</summary>
    [MethodImpl(Rare)]
    public static FitStatus Explain(scoped in Points points, int needed, FitStatus otherwise)
    {
        Span<Point2> distinct = stackalloc Point2[MaxDistinct];
        int found = 0;
        for (int i = 0; i < points.Count && found < needed; i++)
        {
            Point2 point = points.At(i);
            bool isNew = points.WeightAt(i) > 0;
            foreach (Point2 known in distinct[..found])
            {
                isNew &= known.X != point.X || known.Y != point.Y;
            }

            if (isNew)
            {
                distinct[found++] = point;
            }
        }

        return found < needed ? FitStatus.TooFewPoints : otherwise;
    }
}
