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

    internal static Point3 Infinite
    {
        [MethodImpl(Inline)]
        get => new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);
    }

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    /// <summary>The sum.</summary>
    [MethodImpl(Inline)]
    public static Point3 operator +(Point3 left, Point3 right) =>
        new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(Inline)]
    public static Point3 operator -(Point3 left, Point3 right) =>
        new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    /// <summary>The opposite vector.</summary>
    [MethodImpl(Inline)]
    public static Point3 operator -(Point3 vector) => new(-vector.X, -vector.Y, -vector.Z);

    /// <summary>A multiple.</summary>
    [MethodImpl(Inline)]
    public static Point3 operator *(Point3 vector, double factor) =>
        new(vector.X * factor, vector.Y * factor, vector.Z * factor);

    /// <summary>A multiple.</summary>
    [MethodImpl(Inline)]
    public static Point3 operator *(double factor, Point3 vector) => vector * factor;

    /// <summary>The scalar product.</summary>
    [MethodImpl(Inline)]
    public double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The vector product.</summary>
    [MethodImpl(Inline)]
    public Point3 Cross(Point3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    [MethodImpl(Inline)]
    internal Point3 Unit() => this * (1 / Math.Sqrt(Dot(this)));

    /// <summary>The part of this vector that is square to a unit vector.</summary>
    [MethodImpl(Inline)]
    internal Point3 Across(Point3 unit) => this - Dot(unit) * unit;

    /// <summary>This or its negative, whichever has its largest component positive.</summary>
    [MethodImpl(Inline)]
    internal Point3 Upright()
    {
        double larger = Math.Abs(X) >= Math.Abs(Y) ? X : Y;
        return this * Math.CopySign(1, Math.Abs(larger) >= Math.Abs(Z) ? larger : Z);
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
