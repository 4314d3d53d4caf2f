namespace CurveFit.Embedded.Cli;

/// <summary>Several circles and their points, to scale.</summary>
internal static class CirclesPlot
{
    public static Picture Draw(PointCloud points, int[] labels, Circle[] circles, PointTable table)
    {
        Point2[] corners =
        [
            .. circles.SelectMany(circle =>
                new[] { -circle.Radius, circle.Radius }.Select(reach => new Point2(
                    circle.Center.X + reach,
                    circle.Center.Y + reach
                ))
            ),
        ];
        var svg = new Svg(600, 550, "The points and the circles found");
        Axes axes = PointPlot.SquareAxes(svg, corners, Enumerable.Range(0, points.Count).Select(i => points[i]), table);
        IEnumerable<Point2> Placed(bool areOnCircles) =>
            Enumerable
                .Range(0, points.Count)
                .Where(i => labels[i] >= 0 == areOnCircles)
                .Select(i => axes.Place(points[i]))
                .Where(axes.Box.Holds);
        svg.Dots(Placed(false), Svg.Muted);
        svg.Dots(Placed(true), Svg.PointColor);
        foreach ((int index, Circle circle) in circles.Index())
        {
            Point2 center = axes.Place(circle.Center);
            svg.Ring(center, circle.Radius / axes.X.Length * axes.Box.Width, Svg.CurveColor, 1.5);
            svg.Text(center.X, center.Y + 5, $"{index + 1}");
        }

        return new("The circles, numbered by their support. Grey points lie on none.", svg.ToString());
    }
}
