namespace CurveFit.Embedded;

/// <summary>
/// The conic through exactly five distinct points. Sums square the conditioning of the problem, and so give up on
/// points that lie close together long before the points themselves fail to determine it.
/// </summary>
internal static class FivePointConic
{
    /// <summary>Four points in line leave the coefficients this small, in units of the spread.</summary>
    private const double Vanishing = 1e-11;

    [MethodImpl(Rare)]
    public static bool TrySolve(scoped in Points points, in ConicFrame frame, out LocalConic conic)
    {
        conic = default;
        Span<Point2> distinct = stackalloc Point2[6];
        if (PointSurvey.FindDistinct(points, distinct) != 5)
        {
            return false;
        }

        Span<Scalar> p = stackalloc Scalar[10];
        for (int i = 0; i < 5; i++)
        {
            Point2 local = frame.Frame.ToLocal(distinct[i]);
            (p[2 * i], p[2 * i + 1]) = (local.X, local.Y);
            frame.Enter(ref p[2 * i], ref p[2 * i + 1]);
            (p[2 * i], p[2 * i + 1]) = i == 0 ? (p[0], p[1]) : (p[2 * i] - p[0], p[2 * i + 1] - p[1]);
        }

        // From the first point back to the frame's origin.
        var c = LaneConic<Scalar>.Through(p[2..]);
        (conic[0], conic[1], conic[2], conic[3], conic[4]) = (c.A.Value, c.B.Value, c.C.Value, c.D.Value, c.E.Value);
        conic = conic.About(-p[0].Value, -p[1].Value);
        return Math.Abs(conic[0]) + Math.Abs(conic[1]) + Math.Abs(conic[2]) > Vanishing;
    }
}
