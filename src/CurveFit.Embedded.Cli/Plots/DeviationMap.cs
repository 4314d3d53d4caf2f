namespace CurveFit.Embedded.Cli;

/// <summary>The points on a surface that is laid flat, coloured by their distance from it.</summary>
internal static class DeviationMap
{
    private static readonly string[] Colors =
    [
        "#2146a0",
        "#4a84c8",
        "#94bde0",
        "#b9bcc2",
        "#f0b27a",
        "#dd6b35",
        "#a8201a",
    ];

    public static Picture Draw(Surface surface, PointCloud points, double[] distances, int[] kept, int[] contacts)
    {
        (Func<Point3, Point2> flatten, string across, string up, string name) = Projection(surface);
        Point2 At(int i) =>
            flatten(new(points.X[i], points.Y[i], points.Z[i])) is var place && surface.Kind == SurfaceKind.Line
                ? place with
                {
                    Y = distances[i],
                }
                : place;
        (Interval x, Interval y) = (Interval.Of(kept.Select(i => At(i).X)), Interval.Of(kept.Select(i => At(i).Y)));
        double reach = Math.Max(kept.Max(i => Math.Abs(distances[i])), 1e-300);
        var svg = new Svg(600, 550, "Deviations");
        var axes = new Axes(new(95, 60, 490, 445), x.Resized(1.06 * x.Length), y.Resized(1.06 * y.Length));
        axes.Draw(svg, across, up);
        ILookup<int, int> bands = kept.ToLookup(i =>
            Math.Clamp((int)((distances[i] / reach + 1) / 2 * Colors.Length), 0, Colors.Length - 1)
        );
        foreach (int band in Enumerable.Range(0, Colors.Length).OrderBy(band => Math.Abs(band - Colors.Length / 2)))
        {
            svg.Dots(bands[band].Select(i => axes.Place(At(i))), Colors[band]);
            svg.Cell(235 + 30 * band, 20, 30, 14, Colors[band], $"{bands[band].Count()} points");
        }

        svg.Text(228, 32, Rounded.Digits(-reach, 3), "end");
        svg.Text(452, 32, $"+{Rounded.Digits(reach, 3)}", "start");
        Array.ForEach(contacts, contact => svg.Ring(axes.Place(At(contact)), 7, Svg.Ink, 1.5));
        return new(
            "Each point's distance from the "
                + $"{name}.{(contacts.Length > 0 ? " Rings mark the contact points of the minimum zone." : "")}",
            svg.ToString()
        );
    }

    private static (Func<Point3, Point2> Flatten, string Across, string Up, string Name) Projection(Surface surface)
    {
        (Point3 normal, Point3 axis) = (surface.Normal, surface.Direction);
        Point3 From(Point3 origin, Point3 p) => new(p.X - origin.X, p.Y - origin.Y, p.Z - origin.Z);
        if (surface.Kind == SurfaceKind.Line)
        {
            return (
                p => new(Dot(From(surface.Origin, p), axis), 0),
                "distance along the line",
                "distance from the line",
                "line"
            );
        }

        if (surface.Kind == SurfaceKind.Cylinder)
        {
            Point3 side = Cross(normal, axis);
            double Angle(Point3 p) =>
                double.RadiansToDegrees(
                    Math.Atan2(Dot(p, side) * surface.Curvature, 1 + Dot(p, normal) * surface.Curvature)
                );
            return (
                p => new(Angle(From(surface.Origin, p)), Dot(From(surface.Origin, p), axis)),
                "angle about the axis, in degrees",
                "distance along the axis",
                "cylinder, unrolled, positive outside"
            );
        }

        if (surface.Kind == SurfaceKind.Plane || double.IsInfinity(surface.Radius))
        {
            Point3 v = Cross(normal, Math.Abs(normal.X) < 0.7 ? new(1, 0, 0) : new(0, 1, 0)),
                u = Cross(v, normal);
            double length = Math.Sqrt(Dot(v, v));
            return (
                p => new(Dot(From(surface.Origin, p), u) / length, Dot(From(surface.Origin, p), v) / length),
                "u",
                "v",
                "plane, positive along its normal"
            );
        }

        static Point2 Bearing(Point3 p) =>
            new(
                double.RadiansToDegrees(Math.Atan2(p.Y, p.X)),
                double.RadiansToDegrees(Math.Atan2(p.Z, double.Hypot(p.X, p.Y)))
            );
        return (
            p => Bearing(From(surface.Center, p)),
            "longitude, in degrees from +x",
            "latitude, in degrees towards +z",
            "surface, positive outside"
        );
    }

    private static double Dot(Point3 a, Point3 b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    private static Point3 Cross(Point3 a, Point3 b) =>
        new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);
}
