namespace CurveFit.Embedded;

/// <summary>
/// An ellipse in a frame, as the image c + S·u of the unit circle under a symmetric matrix S. Along its own axes a step
/// is (centre along, centre across, a, b, twist), and it changes the off-diagonal entry of S by twist·a/(a + b). Unlike
/// a change of the angle, which is twist·a/(a² − b²), that stays regular for a circle.
/// </summary>
internal readonly record struct LocalEllipse(Point2 Center, Rotation Axes, double Major, double Minor)
{
    public LocalEllipse Moved(ReadOnlySpan<double> step)
    {
        Point2 shift = Axes.OutOf(new(step[0], step[1]));
        (double a, double b, double skew) = (Major + step[2], Minor + step[3], step[4] * Major / (Major + Minor));
        double major = 0.5 * (a + b + Symmetric2.MajorAxis(a, skew, b, out Point2 turn));
        Point2 along = Axes.OutOf(turn);
        double minor = Math.Min(major, (a * b - skew * skew) / major);
        return new(
            new(Center.X + shift.X, Center.Y + shift.Y),
            new(along.X, along.Y),
            major,
            minor > 0 ? minor : double.NaN
        );
    }

    /// <summary>As a conic, with the coordinates that it is given in.</summary>
    public ConicFrame AsConic(in Frame frame, out LocalConic conic)
    {
        var own = new ConicFrame(frame, Axes, Axes.Into(Center), new(Major, Minor));
        LocalConic circle = default;
        (circle[0], circle[2], circle[5]) = (1, 1, -1);
        own.FromScatter(circle, out conic);
        return own;
    }

    /// <summary>As a result in the world.</summary>
    public EllipseFit Result(in Frame frame, EllipseMethod method, long count, int iterations)
    {
        ConicFrame own = AsConic(frame, out LocalConic conic);
        return own.Result(conic, ConicKind.Ellipse, FitStatus.Ok, method, count, iterations);
    }
}
