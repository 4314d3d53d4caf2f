namespace CurveFit.Embedded;

/// <summary>
/// A circle in space, as the robust search sees it: the cylinder square to the points' plane, cut at its origin.
/// </summary>
internal readonly struct RobustCircle3 : IRobustShape<Points3, SurfaceFit>
{
    private const int Block = 128;

    public static int Parameters => 3;

    public static int DefaultTrials => 256;

    public static SurfaceFit Guess(scoped in Points3 points, in SurfaceFit previous)
    {
        SurfaceFit fit = PlaneSurface.Fit(points, default);
        if (!fit.IsUsable)
        {
            return fit;
        }

        // The points are projected a block at a time, since there is no room here for them all.
        (Point3 origin, Axes3 axes) = (fit.Surface.Origin, fit.Surface.Axes);
        Span<double> u = stackalloc double[Block], v = stackalloc double[Block];
        CircleMoments all = default;
        for (int start = 0, length; start < points.Count; start += length)
        {
            Points3 block = points.Slice(start, length = Math.Min(Block, points.Count - start));
            var pass = new ProjectionPass(axes.First, axes.Second, u[..length], v[..length]);
            PointScan.RunSpecialised(block.WithoutWeights(), new(origin), ref pass);
            Points flat = Points.Separate<double>(u[..length], v[..length]).WithWeightsOf(block.XY);
            if (CircleMoments.Of(flat, out CircleMoments some) == FitStatus.Ok)
            {
                all.Add(ref some);
            }
        }

        CircleFit round = AlgebraicFit.Circle(ref all, CircleMethod.Hyper);
        Circle circle = round.Circle;
        Point3 place = origin + axes.OutOf(new(circle.Origin.X, circle.Origin.Y, 0));
        var section = new SphereEquation(circle.A, axes.OutOf(new(circle.B, circle.C, 0)), circle.D, place);
        return round.IsUsable
            ? new(CylinderSurface.Of(section, axes.Third), SurfaceMethod.Hyper, round.Count)
            : Fail(fit, round.Status, round.Count);
    }

    public static SurfaceFit Refine(scoped in Points3 points, in SurfaceFit previous) => Guess(points, previous);

    /// <summary>The distance in space, with the sign of that in the plane.</summary>
    public static void Residuals(scoped in Points3 points, in SurfaceFit fit, Span<double> residuals)
    {
        SurfaceFitter.Residuals(points, fit.Surface, residuals);
        (Point3 origin, Point3 axis) = (fit.Surface.Origin, fit.Surface.Direction);
        for (int i = 0; i < residuals.Length; i++)
        {
            double height = (points.At(i) - origin).Dot(axis);
            residuals[i] = Math.CopySign(Math.Sqrt(residuals[i] * residuals[i] + height * height), residuals[i]);
        }
    }

    public static FitStatus Status(in SurfaceFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in SurfaceFit fit) => fit.Surface.Radii;

    public static SurfaceFit Fail(in SurfaceFit fit, FitStatus status, long count) =>
        SurfaceFit.Failed(CylinderSurface.Kind, status, count);
}
