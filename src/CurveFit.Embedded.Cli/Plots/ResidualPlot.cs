namespace CurveFit.Embedded.Cli;

/// <summary>The residuals against the place along the curve.</summary>
internal static class ResidualPlot
{
    public static Picture Draw(Drawing drawing)
    {
        bool isAngular = drawing.Curve.Center is not null;
        double start = isAngular ? StartOfArc(drawing) : 0;
        double Position(int i) =>
            isAngular ? (drawing.Angle(i) - start + 360) % 360 + start : drawing.Curve.Along(drawing.Points[i]);
        Interval along = Interval.Of(drawing.Kept.Select(Position));
        double reach = drawing.Kept.Max(i => Math.Abs(drawing.Residuals[i])) * (drawing.Rejected.Any() ? 3 : 1.15);

        var svg = new Svg(600, 550, "Residuals");
        var axes = new Axes(
            new(95, 15, 490, 490),
            along.Resized(1.04 * along.Length),
            default(Interval).Resized(reach > 0 ? 2 * reach : 1e-15 * along.Length)
        );
        axes.Draw(svg, isAngular ? "angle about the centre, in degrees" : "distance along the curve", "residual");
        svg.Line([axes.Place(new(axes.X.Low, 0)), axes.Place(new(axes.X.High, 0))], Svg.CurveColor, 1.5);
        string note = drawing.Mark(svg, axes.Box, i => axes.Place(new(Position(i), drawing.Residuals[i])));
        return new(
            $"Each point's distance from the {drawing.CurveName}{(isAngular ? ", positive outside" : "")}.{note}",
            svg.ToString()
        );
    }

    /// <summary>
    /// Where to cut the turn open: at 0°, unless the points run across it and leave a wide gap elsewhere.
    /// </summary>
    private static double StartOfArc(Drawing drawing)
    {
        int[] degrees = [.. drawing.Kept.Select(i => (int)drawing.Angle(i)).Distinct().Order()];
        (int gap, int end) = degrees.Zip([.. degrees[1..], degrees[0] + 360], (from, to) => (to - from, to)).Max();
        return gap > 45 && end < 360 ? end - 360 : 0;
    }
}
