namespace CurveFit.Embedded;

/// <summary>Names a kind of surface at compile time.</summary>
internal interface ISampledSurface
{
    static abstract SurfaceKind Kind { get; }

    static virtual int DefaultTrials => 512;
}

/// <summary>Any kind of surface, as the robust search sees it.</summary>
internal readonly struct RobustSurface<TKind> : IRobustShape<Points3, SurfaceFit>
    where TKind : ISampledSurface
{
    /// <summary>
    /// Up to six cylinders pass through five points, so a sample has one more to choose between them.
    /// </summary>
    public static int Parameters => TKind.Kind == SurfaceKind.Cylinder ? 6 : SurfaceSteps.LeastPoints(TKind.Kind);

    public static int DefaultTrials => TKind.DefaultTrials;

    public static SurfaceFit Guess(scoped in Points3 points, in SurfaceFit previous) =>
        TKind.Kind == SurfaceKind.Ellipsoid && points.Count == Parameters ? EllipsoidThrough(points)
        : TKind.Kind is SurfaceKind.Sphere or SurfaceKind.Ellipsoid
            ? SurfaceFitter.Fit(points, TKind.Kind, new() { Method = SurfaceMethod.Taubin })
            : Refine(points, previous);

    public static SurfaceFit Refine(scoped in Points3 points, in SurfaceFit previous) =>
        SurfaceFitter.Fit(
            points,
            TKind.Kind,
            TKind.Kind != SurfaceKind.Cylinder ? default
            : previous.IsUsable ? new() { StartAxis = previous.Surface.Direction }
            : new() { MaxIterations = 20 }
        );

    /// <summary>The search expects residuals on both sides, so a line's are given alternate signs.</summary>
    public static void Residuals(scoped in Points3 points, in SurfaceFit fit, Span<double> residuals)
    {
        SurfaceFitter.Residuals(points, fit.Surface, residuals);
        for (int i = 1; TKind.Kind == SurfaceKind.Line && i < residuals.Length; i += 2)
        {
            residuals[i] = -residuals[i];
        }
    }

    public static FitStatus Status(in SurfaceFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in SurfaceFit fit) => fit.Surface.Radii;

    public static SurfaceFit Fail(in SurfaceFit fit, FitStatus status, long count) =>
        status == FitStatus.NotConverged ? fit with { Status = status } : SurfaceFit.Failed(TKind.Kind, status, count);

    private static SurfaceFit EllipsoidThrough(scoped in Points3 sample) =>
        QuadricMoments.Of(sample, out QuadricMoments moments) == FitStatus.Ok
        && EllipsoidSolver.Interpolate(moments.Sums, out Surface ellipsoid) == FitStatus.Ok
            ? new(ellipsoid.InWorld(moments.Frame), SurfaceMethod.Taubin, sample.Count)
            : SurfaceFit.Failed(SurfaceKind.Ellipsoid, FitStatus.Degenerate, sample.Count);
}

internal static class Sampled
{
    public readonly struct Sphere : ISampledSurface
    {
        public static SurfaceKind Kind => SurfaceKind.Sphere;
    }

    public readonly struct Plane : ISampledSurface
    {
        public static SurfaceKind Kind => SurfaceKind.Plane;
    }

    public readonly struct Line : ISampledSurface
    {
        public static SurfaceKind Kind => SurfaceKind.Line;
    }

    public readonly struct Cylinder : ISampledSurface
    {
        public static SurfaceKind Kind => SurfaceKind.Cylinder;

        public static int DefaultTrials => 1024;
    }

    public readonly struct Ellipsoid : ISampledSurface
    {
        public static SurfaceKind Kind => SurfaceKind.Ellipsoid;

        public static int DefaultTrials => 4096;
    }
}
