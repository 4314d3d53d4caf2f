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

/// <summary>Points, the curve fitted to them, and their residuals.</summary>
internal sealed record Drawing(PointCloud Points, IPlottedCurve Curve, double[] Residuals, Func<int, bool> IsRejected)
{
    public PointCloud Points { get; } =
        Points.X.Concat(Points.Y).Concat(Residuals).All(value => Math.Abs(value) < 1e300)
            ? Points
            : throw new UserError("coordinates beyond ±1e300 cannot be drawn.");

    public int[] Contacts { get; init; } = [];

    public string CurveName { get; init; } = "fitted curve";

    public IEnumerable<int> Kept => Enumerable.Range(0, Points.Count).Where(i => !IsRejected(i));

    public IEnumerable<int> Rejected => Enumerable.Range(0, Points.Count).Where(IsRejected);

    /// <summary>A point's angle about the centre, in degrees from 0 to 360.</summary>
    public double Angle(int index) =>
        (
            double.RadiansToDegrees(
                Math.Atan2(Points.Y[index] - Curve.Center!.Value.Y, Points.X[index] - Curve.Center.Value.X)
            ) + 360
        ) % 360;

    /// <summary>Draws the kept points as dots, the rejected ones as crosses, and rings about the contacts.</summary>
    /// <returns>A sentence about the marks, if they need one.</returns>
    public string Mark(Svg svg, Box box, Func<int, Point2> place, bool drawsKept = true)
    {
        svg.Crosses(Rejected.Select(place).Where(box.Holds), Svg.RejectedColor);
        svg.Dots(drawsKept ? Kept.Select(place) : [], Svg.PointColor);
        Array.ForEach(Contacts, contact => svg.Ring(place(contact), 6, Svg.Ink, 1.5));
        int hidden = Rejected.Select(place).Count(point => !box.Holds(point));
        return (
                Rejected.Any()
                    ? $" Crosses are points left out{(hidden > 0 ? $", with {hidden:N0} off the scale" : "")}."
                    : ""
            ) + (Contacts.Length > 0 ? " Rings mark the contact points." : "");
    }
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
