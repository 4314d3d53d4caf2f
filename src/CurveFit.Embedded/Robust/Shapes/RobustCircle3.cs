namespace CurveFit.Embedded;

/// <summary>
/// A circle in space, as the robust search sees it: the cylinder square to the points' plane, cut at its origin.
/// </summary>
internal readonly struct RobustCircle3 : IRobustShape<Points3, SurfaceFit>
{
    private const int Block = 128;

    public static SampleTraits Traits(in RobustOptions options) => new(3, 3);

    public static SurfaceFit Through(scoped in Points3 sample, in RobustOptions options)
    {
        // With n = p × q, the centre is (‖p‖²·q − ‖q‖²·p) × n / 2‖n‖².
        Point3 origin = sample.At(0), p = sample.At(1) - origin, q = sample.At(2) - origin, axis = p.Cross(q).Unit();
        Point3 outwards = axis.Cross(p.Dot(p) * q - q.Dot(q) * p);
        double length = Math.Sqrt(outwards.Dot(outwards)), curvature = 2 * p.Cross(q).Dot(axis) / length;
        return options.Radius is null && double.IsNormal(curvature)
            ? new(
                new(CylinderSurface.Kind, origin, Axes3.Of(axis, outwards * (1 / length)), curvature),
                SurfaceMethod.Hyper,
                3
            )
            : Guess(sample, default, options);
    }

    public static SurfaceFit Guess(scoped in Points3 points, in SurfaceFit previous, in RobustOptions options)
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
        Surface cylinder = CylinderSurface.Of(section, axes.Third);
        return !round.IsUsable ? Fail(fit, round.Status, round.Count)
            : options.Radius is null ? new(cylinder, SurfaceMethod.Hyper, round.Count)
            : SurfaceFitter.Improve(points, cylinder, options.Known with { Axis = axes.Third });
    }

    public static SurfaceFit Refine(scoped in Points3 points, in SurfaceFit previous, in RobustOptions options) =>
        Guess(points, previous, options);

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

    /// <summary>The checks need the projected points, so they wait for the final fit.</summary>
    public static FitWarnings Doubts(scoped in Points3 points, in SurfaceFit fit, double? sigma) => FitWarnings.None;

    public static FitStatus Status(in SurfaceFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in SurfaceFit fit) => fit.Surface.Radii;

    public static SurfaceFit Fail(in SurfaceFit fit, FitStatus status, long count) =>
        SurfaceFit.Failed(CylinderSurface.Kind, status, count);
}
