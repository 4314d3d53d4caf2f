namespace CurveFit.Embedded;

/// <summary>Points and their surface, as the error bars and the checks see them.</summary>
internal readonly ref struct FittedSurface(Points3 points, Frame3 frame, scoped in SurfaceFit fit) : IFittedPoints
{
    private readonly Points3 points = points;
    private readonly Surface local = fit.Surface.InFrame(frame);
    private readonly int known = fit.Known;

    public static int Dimensions => 3;

    public static bool HasPattern(
        scoped in Points3 points,
        in CheckedPoints<Point3> found,
        in Surface surface,
        double rms
    )
    {
        double radius = surface.Radii.Greatest;
        Point3 offset = double.IsInfinity(radius) ? new(1, 0, 0) : (found.Centroid - surface.Center) * (1 / radius);
        return ResidualPattern.CanMislead<Scalar>(found.Count, offset.Dot(offset), rms / radius * (rms / radius)).Any()
            && ResidualPattern.IsPresent<Points3, Point3, Distances>(
                points,
                new(surface),
                rms > ResidualPattern.OtherShape * radius
            );
    }

    /// <summary>
    /// Points that would leave the curvature free, as one ring of a sphere does, do not fix its sign either. So a known
    /// radius fits them from both sides.
    /// </summary>
    [MethodImpl(Rare)]
    public static bool HasMirrorImage(
        scoped in Points3 points,
        in CheckedPoints<Point3> found,
        in SurfaceFit fit,
        in ResidualSummary residuals
    )
    {
        int others = fit.Known & ~fit.Surface.Kind.Traits().RadiusSteps;
        var free = new FittedSurface(points, found.Frame, fit with { Known = others });
        double length = Determination.Length(residuals, found.Frame.Scales, found.Count, found.Sums.Spread.Weight);
        return !Determination.Holds(free, free.Sum(ResidualKind.Distance, default).Matrix, length);
    }

    public NormalEquations Sum(ResidualKind residual, Point3 shift)
    {
        var model = new SurfaceModel(points, frame, local.Kind, residual, known);
        var sums = new NormalEquations(model.Parameters);
        model.Sum(local with { Origin = local.Origin - shift }, ref sums);
        return sums;
    }

    private readonly struct Distances(Surface surface) : IDistances<Points3>
    {
        public void Write(scoped in Points3 points, Span<double> distances) =>
            SurfaceFitter.Residuals(points, surface, distances);
    }
}
