namespace CurveFit.Embedded.Cli;

/// <summary>The points and the curve, to scale.</summary>
internal static class PointPlot
{
    public static Picture Draw(Drawing drawing, PointTable table)
    {
        PointCloud points = drawing.Points;
        (Interval x, Interval y) = Bounds(drawing.Kept.Select(i => points[i]));

        // The view takes in rejected points and the centre too, unless they would shrink the rest to a speck.
        var middle = new Point2(x.Middle, y.Middle);
        double size = Math.Max(x.Length, y.Length);
        Point2[] extras =
            drawing.Curve.Center is { } center && center.DistanceTo(middle) < size
                ? [center, .. drawing.Curve.Outline(middle, 4 * size).Where(point => point.DistanceTo(middle) < size)]
                : [];
        var svg = new Svg(600, 550, $"The points and the {drawing.CurveName}");
        Axes axes = SquareAxes(
            svg,
            [new(x.Low, y.Low), new(x.High, y.High), .. extras],
            drawing.Rejected.Select(i => points[i]),
            table,
            1.5 * size
        );
        (x, y, size) = (axes.X, axes.Y, axes.X.Length);
        string note = drawing.Mark(svg, axes.Box, i => axes.Place(points[i]));
        svg.Line(
            drawing.Curve.Outline(new(x.Middle, y.Middle), size).Select(axes.Place),
            Svg.CurveColor,
            1.5,
            clip: axes.Box
        );
        if (drawing.Curve.Center is { } known && axes.Place(known) is var at && axes.Box.Holds(at))
        {
            svg.Line(
                [
                    at with
                    {
                        X = at.X - 6,
                    },
                    at with
                    {
                        X = at.X + 6,
                    },
                    at,
                    at with
                    {
                        Y = at.Y - 6,
                    },
                    at with
                    {
                        Y = at.Y + 6,
                    },
                ],
                Svg.CurveColor,
                1.5
            );
        }

        return new($"The points and the {drawing.CurveName}, to scale.{note}", svg.ToString());
    }

    /// <summary>
    /// Draws axes of equal scale that show all that is needed, and those other points that lie within reach.
    /// </summary>
    public static Axes SquareAxes(
        Svg svg,
        Point2[] needed,
        IEnumerable<Point2> others,
        PointTable table,
        double? reach = null
    )
    {
        (Interval x, Interval y) = Bounds(needed);
        var middle = new Point2(x.Middle, y.Middle);
        double limit = reach ?? 1.5 * Math.Max(x.Length, y.Length);
        (x, y) = Bounds([.. needed, .. others.Where(point => point.DistanceTo(middle) < limit)]);
        double size = 1.1 * Math.Max(x.Length, y.Length);
        var axes = new Axes(new(95, 15, 490, 490), x.Resized(size), y.Resized(size));
        string Label(int axis) =>
            table.IsSpatial
                ? $"{"uv"[axis]}, in the fitted plane"
                : SafeText.Shorten(table.Names[axis]?.Text ?? $"{"xy"[axis]}");
        axes.Draw(svg, Label(0), Label(1));
        return axes;
    }

    private static (Interval X, Interval Y) Bounds(IEnumerable<Point2> points) =>
        (Interval.Of(points.Select(point => point.X)), Interval.Of(points.Select(point => point.Y)));
}
