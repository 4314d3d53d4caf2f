namespace CurveFit.Embedded.Cli;

/// <summary>What the plots need to know about a curve.</summary>
internal interface IPlottedCurve
{
    /// <summary>Null for a curve that is too flat for angles about its centre to be of use.</summary>
    Point2? Center { get; }

    /// <summary>Points along the curve, for at least the given distance either way from a place.</summary>
    IEnumerable<Point2> Outline(Point2 near, double reach);

    /// <summary>How far along a flat curve a point lies.</summary>
    double Along(Point2 point);
}

internal sealed class PlottedCircle(Circle circle, double arc) : IPlottedCurve
{
    private const int Segments = 360;

    public Point2? Center => arc > double.DegreesToRadians(10) ? circle.Center : null;

    /// <summary>Each point is reached along its chord, which stays exact as the circle becomes a line.</summary>
    public IEnumerable<Point2> Outline(Point2 near, double reach)
    {
        Circle here = circle.WithOrigin(circle.ClosestPoint(near));
        double heading = Math.Atan2(-here.B, here.C);
        double extent = Math.Min(2 * reach, Math.PI * circle.Radius);
        return Enumerable
            .Range(0, Segments + 1)
            .Select(i => extent * (2.0 * i / Segments - 1))
            .Select(path =>
            {
                double half = circle.A * path;
                double chord = half == 0 ? path : path * Math.Sin(half) / half;
                return new Point2(
                    here.Origin.X + chord * Math.Cos(heading - half),
                    here.Origin.Y + chord * Math.Sin(heading - half)
                );
            });
    }

    public double Along(Point2 point) =>
        Math.CopySign(1, circle.C)
        * (circle.C * (point.X - circle.Origin.X) - circle.B * (point.Y - circle.Origin.Y))
        / double.Hypot(circle.B, circle.C);
}

internal sealed class PlottedEllipse(Ellipse ellipse) : IPlottedCurve
{
    private const int Segments = 720;

    public Point2? Center => ellipse.Center;

    public IEnumerable<Point2> Outline(Point2 near, double reach) =>
        Enumerable.Range(0, Segments + 1).Select(i => ellipse.PointAt(Math.Tau * i / Segments));

    public double Along(Point2 point) =>
        (point.X - ellipse.Center.X) * Math.Cos(ellipse.Angle) + (point.Y - ellipse.Center.Y) * Math.Sin(ellipse.Angle);
}
