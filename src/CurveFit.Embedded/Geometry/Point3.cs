namespace CurveFit.Embedded;

/// <summary>A point or a vector in space.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
public readonly record struct Point3(double X, double Y, double Z)
{
    internal static Point3 Undefined => new(double.NaN, double.NaN, double.NaN);

    internal double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    internal Point3 Cross(Point3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>This plus a multiple of a vector.</summary>
    internal Point3 Plus(double factor, Point3 vector) =>
        new(X + factor * vector.X, Y + factor * vector.Y, Z + factor * vector.Z);

    internal Point3 Times(double factor) => new(X * factor, Y * factor, Z * factor);
}
