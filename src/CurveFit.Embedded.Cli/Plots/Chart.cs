namespace CurveFit.Embedded.Cli;

/// <summary>A way to lay a surface flat.</summary>
/// <param name="Flatten">The place of a point on the page.</param>
/// <param name="Across">The label of the first axis.</param>
/// <param name="Up">That of the second.</param>
/// <param name="Name">What the distances are measured from.</param>
internal sealed record Chart(Func<Point3, Point2> Flatten, string Across, string Up, string Name)
{
    public static Chart OfLine(Surface line) =>
        new(
            point => new((point - line.Origin).Dot(line.Direction), line.SignedDistance(point)),
            "distance along the line",
            "distance from the line",
            "line"
        );

    public static Chart OfPlane(Surface plane)
    {
        Point3 normal = plane.Normal, v = normal.Cross(Math.Abs(normal.X) < 0.7 ? new(1, 0, 0) : new(0, 1, 0));
        v *= 1 / Math.Sqrt(v.Dot(v));
        return new(
            point => new((point - plane.Origin).Dot(v.Cross(normal)), (point - plane.Origin).Dot(v)),
            "u",
            "v",
            "plane, positive along its normal"
        );
    }

    public static Chart AboutAxis(Surface surface)
    {
        if (double.IsInfinity(surface.Radius))
        {
            return OfPlane(surface);
        }

        (Point3 axis, Point3 center) = (surface.Direction, surface.Center);
        Point3 outwards = surface.Origin - center, side = outwards.Cross(axis);
        return new(
            point =>
                new(Degrees((point - center).Dot(side), (point - center).Dot(outwards)), (point - center).Dot(axis)),
            "angle about the axis, in degrees",
            "distance along the axis",
            "surface, unrolled, positive outside"
        );
    }

    public static Chart OfGlobe(Surface surface)
    {
        static Point2 Bearing(Point3 p) => new(Degrees(p.Y, p.X), Degrees(p.Z, double.Hypot(p.X, p.Y)));
        return double.IsInfinity(surface.Radius)
            ? OfPlane(surface)
            : new(
                point => Bearing(point - surface.Center),
                "longitude, in degrees from +x",
                "latitude, in degrees towards +z",
                "surface, positive outside"
            );
    }

    private static double Degrees(double y, double x) => double.RadiansToDegrees(Math.Atan2(y, x));
}
