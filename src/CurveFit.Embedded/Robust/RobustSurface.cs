namespace CurveFit.Embedded;

/// <summary>Any kind of surface, as the robust search sees it.</summary>
internal readonly struct RobustSurface<TSurface> : IRobustShape<Points3, SurfaceFit>
    where TSurface : ISurface
{
    public static int Parameters => TSurface.Traits.SampleSize;

    public static int DefaultTrials => TSurface.Traits.DefaultTrials;

    public static SurfaceFit Guess(scoped in Points3 points, in SurfaceFit previous) =>
        points.Count == Parameters && !previous.IsUsable ? TSurface.Through(points)
        : TSurface.Traits.Offers(SurfaceMethod.Taubin) ? TSurface.Fit(points, new() { Method = SurfaceMethod.Taubin })
        : Refine(points, previous);

    public static SurfaceFit Refine(scoped in Points3 points, in SurfaceFit previous) =>
        TSurface.Fit(
            points,
            TSurface.Traits.TakesStartAxis && previous.IsUsable
                ? new() { StartAxis = previous.Surface.Direction }
                : default
        );

    /// <summary>
    /// The search expects residuals on both sides, so those that have no sign are given alternate ones.
    /// </summary>
    public static void Residuals(scoped in Points3 points, in SurfaceFit fit, Span<double> residuals)
    {
        SurfaceFitter.Residuals(points, fit.Surface, residuals);
        for (int i = 1; TSurface.Traits.Equations > 1 && i < residuals.Length; i += 2)
        {
            residuals[i] = -residuals[i];
        }
    }

    public static FitStatus Status(in SurfaceFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in SurfaceFit fit) => fit.Surface.Radii;

    public static SurfaceFit Fail(in SurfaceFit fit, FitStatus status, long count) =>
        status == FitStatus.NotConverged
            ? fit with { Status = status }
            : SurfaceFit.Failed(TSurface.Traits.Kind, status, count);
}
