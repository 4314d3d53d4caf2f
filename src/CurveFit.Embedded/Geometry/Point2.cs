namespace CurveFit.Embedded;

/// <summary>A point or a vector in the plane.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
public readonly record struct Point2(double X, double Y)
{
    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y);

    /// <summary>The distance to another point.</summary>
    public double DistanceTo(Point2 other) => double.Hypot(X - other.X, Y - other.Y);
}
