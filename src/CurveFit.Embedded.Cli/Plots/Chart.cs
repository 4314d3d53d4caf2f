namespace CurveFit.Embedded.Cli;

/// <summary>A way to lay a surface flat, tied to the coordinates of the file.</summary>
/// <param name="Across">The first axis.</param>
/// <param name="Up">The second.</param>
/// <param name="Name">What the distances are measured from.</param>
/// <param name="Stretch">
/// The length on the part of a unit across, over that of a unit up. Null if they are unlike.
/// </param>
internal sealed record Chart(ChartAxis Across, ChartAxis Up, string Name, double? Stretch)
{
    public static Chart OfLine(Surface line) =>
        new(ChartAxis.Along(line.Direction), new("distance from the line", line.SignedDistance), "line", null);

    public static Chart OfPlane(Surface plane) => OfFace(plane.Normal);

    public static Chart OfFace(Point3 normal) => Facing(normal, $"plane, positive towards {ChartAxis.Name(normal)}");

    /// <summary>A cone that is nearer to a plane than to a cylinder is seen along its axis.</summary>
    public static Chart AboutAxis(Surface surface)
    {
        if (double.IsInfinity(surface.Radius) || surface.Angle > Math.PI / 2)
        {
            return double.IsInfinity(surface.Radius)
                ? OfPlane(surface)
                : Facing(surface.Direction, "surface, seen along its axis, positive outside");
        }

        Point3 center = surface.Center;
        (Point3 zero, Point3 quarter) = ChartAxis.Across(surface.Direction);
        return new(
            new(
                $"degrees from {ChartAxis.Name(zero)} towards {ChartAxis.Name(quarter)}",
                point => Degrees((point - center).Dot(quarter), (point - center).Dot(zero))
            ),
            ChartAxis.Along(surface.Direction),
            "surface, unrolled, positive outside",
            double.DegreesToRadians(surface.Radius)
        );
    }

    public static Chart OfGlobe(Surface surface)
    {
        Point3 center = surface.Center;
        return double.IsInfinity(surface.Radius)
            ? OfPlane(surface)
            : new(
                new("longitude, in degrees from +x towards +y", p => Degrees(p.Y - center.Y, p.X - center.X)),
                new(
                    "latitude, in degrees towards +z",
                    p => Degrees(p.Z - center.Z, double.Hypot(p.X - center.X, p.Y - center.Y))
                ),
                "surface, positive outside",
                1
            );
    }

    private static Chart Facing(Point3 normal, string name)
    {
        (Point3 first, Point3 second) = ChartAxis.Across(normal);
        return new(ChartAxis.Along(first), ChartAxis.Along(second), name, 1);
    }

    private static double Degrees(double y, double x) => double.RadiansToDegrees(Math.Atan2(y, x));
}
