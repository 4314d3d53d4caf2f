namespace CurveFit.Embedded;

/// <summary>A point or a vector in the plane.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Point2(double X, double Y) : IPoint<Point2>
{
    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    /// <summary>The distance to another point.</summary>
    public double DistanceTo(Point2 other) => double.Hypot(X - other.X, Y - other.Y);

    static int IPoint<Point2>.Dimensions => 2;

    [MethodImpl(Inline)]
    static Point2 IPoint<Point2>.Offset(Point2 point, Point2 origin, double scale) =>
        new((point.X - origin.X) * scale, (point.Y - origin.Y) * scale);

    [MethodImpl(Inline)]
    static Point2 IPoint<Point2>.Place(Point2 offset, Point2 origin, double scale) =>
        new(origin.X + offset.X / scale, origin.Y + offset.Y / scale);

    [MethodImpl(Inline)]
    static double IPoint<Point2>.SquaredLength(Point2 v) => v.X * v.X + v.Y * v.Y;

    [MethodImpl(Inline)]
    static double IPoint<Point2>.MaxNorm(Point2 v) => Math.Max(Math.Abs(v.X), Math.Abs(v.Y));

    [MethodImpl(Inline)]
    static bool IPoint<Point2>.IsWithin(Point2 p, double limit) =>
        Math.Abs(p.X) <= limit && Math.Abs(p.Y) <= limit;

    [MethodImpl(Inline)]
    static double IPoint<Point2>.Coordinate(Point2 p, int axis) => axis == 0 ? p.X : p.Y;
}
