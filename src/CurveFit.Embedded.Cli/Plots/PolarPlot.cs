namespace CurveFit.Embedded.Cli;

/// <summary>
/// The chart of a roundness instrument: the deviations, greatly magnified, about a circle of fixed size.
/// </summary>
internal static class PolarPlot
{
    private const double Inner = 110, Outer = 230;
    private const int Sectors = 1440;

    private static readonly Point2 Middle = new(300, 265);

    public static Picture Draw(Drawing drawing)
    {
        Interval range = Interval.Of(drawing.Kept.Select(i => drawing.Residuals[i]).Append(0));
        Interval scale = range.Resized(
            Math.Max(1.1 * range.Length, 1e-13 * drawing.Points[0].DistanceTo(drawing.Curve.Center!.Value))
        );
        double Radius(double deviation) => Inner + (deviation - scale.Low) / scale.Length * (Outer - Inner);
        Point2 Place(int i) =>
            Radius(drawing.Residuals[i]) is > Inner - 20 and < Outer + 25 and var radius
                ? At(drawing.Angle(i), radius)
                : new(-1, -1);

        var svg = new Svg(600, 550, "Polar plot of the deviations");
        for (int angle = 0; angle < 360; angle += 30)
        {
            svg.Line([At(angle, Inner - 10), At(angle, Outer + 5)], Svg.Faint);
            svg.Text(At(angle, Outer + 22).X, At(angle, Outer + 22).Y + 4, $"{angle}°", color: Svg.Muted);
        }

        scale.Ticks(6).ToList().ForEach(tick => svg.Ring(Middle, Radius(tick.Value), Svg.Faint));
        Array.ForEach([range.Low, range.High], deviation =>
            svg.Ring(Middle, Radius(deviation), Svg.Muted, isDashed: true)
        );
        svg.Ring(Middle, Radius(0), Svg.CurveColor, 1.5);
        Trace(svg, drawing, Place);
        string note = drawing.Mark(svg, new(0, 0, 600, 550), Place, drawsKept: drawing.Points.Count < 500);
        svg.Text(Middle.X, Middle.Y - 12, $"peak to valley {Rounded.Digits(range.Length, 4)}");
        svg.Text(Middle.X, Middle.Y + 6, $"one division {Rounded.Digits(scale.Step(6), 1)}", color: Svg.Muted);
        svg.Text(Middle.X, Middle.Y + 24, drawing.CurveName, color: Svg.CurveColor);
        return new(
            $"The deviations from the {drawing.CurveName}, magnified. The dashed circles pass through the "
                + $"extremes.{note}",
            svg.ToString()
        );
    }

    private static Point2 At(double degrees, double radius) =>
        new(Middle.X + radius * double.CosPi(degrees / 180), Middle.Y - radius * double.SinPi(degrees / 180));

    /// <summary>
    /// Joins the lowest and highest point of each narrow sector, so no peak is lost, and lifts the pen across a gap.
    /// </summary>
    private static void Trace(Svg svg, Drawing drawing, Func<int, Point2> place)
    {
        SortedDictionary<int, (int Low, int High)> sectors = [];
        foreach (int i in drawing.Kept)
        {
            int sector = (int)(drawing.Angle(i) / 360 * Sectors);
            (int low, int high) = sectors.GetValueOrDefault(sector, (i, i));
            sectors[sector] = (
                drawing.Residuals[i] < drawing.Residuals[low] ? i : low,
                drawing.Residuals[i] > drawing.Residuals[high] ? i : high
            );
        }

        int[] order = [.. sectors.Values.SelectMany(extremes => new[] { extremes.Low, extremes.High }.Distinct())];
        double widestJoined = Math.Clamp(4.0 * 360 / sectors.Count, 10, 60);
        List<Point2> run = [place(order[^1])];
        foreach ((int previous, int next) in order.Prepend(order[^1]).Zip(order))
        {
            if (Math.Abs(Math.IEEERemainder(drawing.Angle(next) - drawing.Angle(previous), 360)) > widestJoined)
            {
                svg.Line(run, Svg.PointColor);
                run.Clear();
            }

            run.Add(place(next));
        }

        svg.Line(run, Svg.PointColor);
    }
}
