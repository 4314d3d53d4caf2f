namespace CurveFit.Embedded;

/// <summary>
/// The conic through exactly five distinct points. Sums square the conditioning of the problem, and so give up on points
/// that lie close together long before the points themselves fail to determine it.
/// </summary>
internal static class FivePointConic
{
    /// <summary>Four points in line leave both products this small, in units of the spread.</summary>
    private const double Vanishing = 1e-9;

    /// <summary>
    /// The pairs of lines (ab, cd) and (ac, bd) both pass through four of the points, and so does every blend of them.
    /// One blend passes through the fifth.
    /// </summary>
    [MethodImpl(Rare)]
    public static bool TrySolve(scoped in Points points, in ConicFrame frame, out LocalConic conic)
    {
        conic = default;
        Span<Point2> distinct = stackalloc Point2[6];
        if (PointSurvey.FindDistinct(points, distinct) != 5)
        {
            return false;
        }

        Span<Point3> p = stackalloc Point3[5];
        for (int i = 0; i < p.Length; i++)
        {
            Point2 local = frame.Frame.ToLocal(distinct[i]);
            (Scalar x, Scalar y) = (local.X, local.Y);
            frame.Enter(ref x, ref y);
            p[i] = new(x.Value, y.Value, 1);
        }

        (Point3 ab, Point3 cd) = (p[0].Cross(p[1]).Unit(), p[2].Cross(p[3]).Unit());
        (Point3 ac, Point3 bd) = (p[0].Cross(p[2]).Unit(), p[1].Cross(p[3]).Unit());
        AddProduct(ab.Times(ac.Dot(p[4]) * bd.Dot(p[4])), cd, ref conic);
        AddProduct(ac.Times(-ab.Dot(p[4]) * cd.Dot(p[4])), bd, ref conic);
        return Math.Abs(conic[0]) + Math.Abs(conic[1]) + Math.Abs(conic[2]) > Vanishing;
    }

    private static void AddProduct(Point3 a, Point3 b, ref LocalConic conic)
    {
        (conic[0], conic[1], conic[2]) = (conic[0] + a.X * b.X, conic[1] + a.X * b.Y + a.Y * b.X, conic[2] + a.Y * b.Y);
        (conic[3], conic[4], conic[5]) = (conic[3] + a.X * b.Z + a.Z * b.X, conic[4] + a.Y * b.Z + a.Z * b.Y, conic[5] + a.Z * b.Z);
    }
}
