namespace CurveFit.Embedded;

/// <summary>A point or a vector in space.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Point3(double X, double Y, double Z) : IPoint<Point3>
{
    internal static Point3 Undefined
    {
        [MethodImpl(Inline)]
        get => new(double.NaN, double.NaN, double.NaN);
    }

    [MethodImpl(Inline)]
    internal double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(Inline)]
    internal Point3 Cross(Point3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>This plus a multiple of a vector.</summary>
    [MethodImpl(Inline)]
    internal Point3 Plus(double factor, Point3 vector) =>
        new(X + factor * vector.X, Y + factor * vector.Y, Z + factor * vector.Z);

    [MethodImpl(Inline)]
    internal Point3 Times(double factor) => new(X * factor, Y * factor, Z * factor);

    [MethodImpl(Inline)]
    internal Point3 Unit() => Times(1 / Math.Sqrt(Dot(this)));

    /// <summary>This or its negative, whichever has its largest component positive.</summary>
    [MethodImpl(Inline)]
    internal Point3 Upright()
    {
        double larger = Math.Abs(X) >= Math.Abs(Y) ? X : Y;
        return Times(Math.CopySign(1, Math.Abs(larger) >= Math.Abs(Z) ? larger : Z));
    }

    static int IPoint<Point3>.Dimensions => 3;

    [MethodImpl(Inline)]
    static Point3 IPoint<Point3>.Offset(Point3 point, Point3 origin, double scale) =>
        new((point.X - origin.X) * scale, (point.Y - origin.Y) * scale, (point.Z - origin.Z) * scale);

    [MethodImpl(Inline)]
    static Point3 IPoint<Point3>.Place(Point3 offset, Point3 origin, double scale) =>
        new(origin.X + offset.X / scale, origin.Y + offset.Y / scale, origin.Z + offset.Z / scale);

    [MethodImpl(Inline)]
    static double IPoint<Point3>.SquaredLength(Point3 v) => v.X * v.X + v.Y * v.Y + v.Z * v.Z;

    [MethodImpl(Inline)]
    static double IPoint<Point3>.MaxNorm(Point3 v) => Math.Max(Math.Max(Math.Abs(v.X), Math.Abs(v.Y)), Math.Abs(v.Z));

    [MethodImpl(Inline)]
    static bool IPoint<Point3>.IsWithin(Point3 p, double limit) =>
        Math.Abs(p.X) <= limit && Math.Abs(p.Y) <= limit && Math.Abs(p.Z) <= limit;

    [MethodImpl(Inline)]
    static double IPoint<Point3>.Coordinate(Point3 p, int axis) =>
        axis == 0 ? p.X
        : axis == 1 ? p.Y
        : p.Z;
}
