namespace CurveFit.Embedded;

/// <summary>The plane z = 0. Its steps are those of a <see cref="Motion"/>.</summary>
internal readonly struct PlaneSurface : ISurface
{
    public const SurfaceKind Kind = SurfaceKind.Plane;

    public static SurfaceTraits Traits => new(Kind, 3, Figure.Direction);

    [MethodImpl(Kernel)]
    public static SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options)
    {
        FitStatus status = PrincipalAxes.Sum(points, out Frame3 frame, out ScatterSums sums);
        return status == FitStatus.Ok
            && PrincipalAxes.TryClearPlane(sums, frame, out Point3 centroid, out Point3 normal)
            ? Finished(centroid, normal, double.ConvertToIntegerNative<long>(sums.Count.Value))
            : FitUnclear(points, status, frame, sums);
    }

    /// <summary>The plane across the least spread, from the outcome of summing the points.</summary>
    [MethodImpl(Kernel)]
    public static PlaneFit FitByAxes(scoped in Points3 points, FitStatus status, in Frame3 frame, in ScatterSums sums)
    {
        status = PrincipalAxes.Of(points, status, frame, sums, out PrincipalAxes found);
        (double least, double middle, _) = found.Variances;
        status =
            status != FitStatus.Ok ? status
            : found.Count < 3 ? FitStatus.TooFewPoints
            : !(middle > found.Floor) ? FitStatus.Collinear
            : least > middle * (1 - AlgebraicSolver.MinConditioning) ? FitStatus.Degenerate
            : FitStatus.Ok;
        if (status != FitStatus.Ok)
        {
            return new(status);
        }

        var axes = Axes3.About(found.Axes.First.Upright());
        return new()
        {
            Status = FitStatus.Ok,
            Origin = found.Frame.Origin,
            Normal = axes.Third,
            AxisU = axes.First,
            Rms = Math.Sqrt(least) / found.Frame.Scale,
            Warnings = FitWarnings.NotPlanar.If(16 * least > middle),
        };
    }

    public static SurfaceFit Through(scoped in Points3 sample) => Fit(sample, default);

    [MethodImpl(Inline)]
    public static void Measure<T>(in Surface surface, ResidualKind residual, T x, T y, T z, ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T> => (term.Residual, term.G0, term.G1, term.G2) = (z, -1.0, -y, x);

    public static Surface Moved(in Surface surface, ReadOnlySpan<double> step) => new Motion(step).Apply(surface);

    [MethodImpl(Inline)]
    public static SurfaceFigures Figures(in Surface surface) => new(surface.Origin) { Normal = surface.Axes.Third };

    public static FigureChange Effect(in Surface surface, ReadOnlySpan<double> step) =>
        new(step[0] * surface.Axes.Third, surface.Axes.OutOf(new Point3(step[2], -step[1], 0)));

    [MethodImpl(Kernel)]
    public static SurfaceFit Finished(in Point3 centroid, in Point3 normal, long count) =>
        new(new(Kind, centroid, Axes3.AnyAbout(normal)), SurfaceMethod.Geometric, count);

    [MethodImpl(Kernel)]
    private static SurfaceFit FitUnclear(
        scoped in Points3 points,
        FitStatus status,
        in Frame3 frame,
        in ScatterSums sums
    )
    {
        long count = status == FitStatus.Ok ? (long)sums.Count.Value : points.Count;
        PlaneFit plane = FitByAxes(points, status, frame, sums);
        return plane.IsUsable
            ? Finished(plane.Origin, plane.Normal, count) with { Doubts = plane.Warnings }
            : SurfaceFitter.Failed(points, Kind, plane.Status, count);
    }
}
