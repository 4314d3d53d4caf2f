using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>Fits spheres, planes, lines, cylinders and ellipsoids to points in space. Nothing here allocates.</summary>
public static class SurfaceFitter
{
    /// <summary>Fits one kind of shape. No start is needed.</summary>
    /// <param name="points">The points, with their weights if they have any.</param>
    /// <param name="kind">What to fit.</param>
    /// <param name="options">The method, and what is known already.</param>
    [MethodImpl(Kernel)]
    public static SurfaceFit Fit(scoped in Points3 points, SurfaceKind kind, in SurfaceOptions options = default)
    {
        Require.NoFault(options.Fault(kind));
        if (kind == SurfaceKind.Sphere)
        {
            return SphereFit.Fit(points, options);
        }

        if (kind is SurfaceKind.Plane or SurfaceKind.Line)
        {
            return FlatFit.Fit(points, kind);
        }

        SurfaceFit fit = FitQuadric(points, kind, options);
        return fit.IsUsable && kind != SurfaceKind.Cylinder ? fit : Explained(points, options, fit);
    }

    /// <summary>The error bars of a fit of these points, with its residual figures and its warnings.</summary>
    /// <param name="points">The points that were fitted.</param>
    /// <param name="fit">Their fit.</param>
    /// <param name="sigma">
    /// The noise in each coordinate of a point of weight 1. If absent, the residuals estimate it.
    /// </param>
    public static SurfaceUncertainty Uncertainty(scoped in Points3 points, in SurfaceFit fit, double? sigma = null) =>
        SurfaceUncertainty.FromPoints(points, fit, sigma);

    /// <summary>Writes each point's <see cref="Surface.SignedDistance"/>, whatever its weight.</summary>
    public static void Residuals(scoped in Points3 points, in Surface surface, Span<double> residuals)
    {
        Require.That(
            residuals.Length == points.Count,
            nameof(residuals),
            "There must be room for each point's residual."
        );
        Point3 offset = points.Count == 0 ? default : points.At(0).Plus(-1, surface.Origin);
        double reach = Math.Abs(offset.X) + Math.Abs(offset.Y) + Math.Abs(offset.Z);
        var frame = new Frame3(
            surface.Origin,
            double.IsFinite(reach) && reach is > 1e50 or < 1e-50 ? Scales.For(reach) : 1,
            1
        );
        var work = new DistanceWriter(points.WithoutWeights(), frame, surface.InFrame(frame), residuals);
        SurfaceDistance.Run(surface.Kind, ref work);
    }

    /// <summary>An algebraic sphere or ellipsoid, from sums that may have no points behind them.</summary>
    internal static SurfaceFit FitAlgebraic(QuadricMoments moments, SurfaceKind kind, SurfaceMethod method)
    {
        if (moments.Count < SurfaceSteps.LeastPoints(kind) || moments.Scatter == 0)
        {
            return SurfaceFit.Failed(kind, FitStatus.TooFewPoints, moments.Count);
        }

        moments.MoveTo(moments.Frame with { Origin = moments.Centroid });
        if (kind == SurfaceKind.Sphere)
        {
            return SphereSolver.TrySolve(moments.Sums.Scatter, method, out SphereEquation sphere)
                ? SphereFit.Finished(sphere, moments.Frame, method, moments.Count, 0)
                : SurfaceFit.Failed(kind, FitStatus.Degenerate, moments.Count);
        }

        FitStatus status = EllipsoidSolver.Solve(moments.Sums, out Surface ellipsoid);
        return status == FitStatus.Ok
            ? new(ellipsoid.InWorld(moments.Frame), method, moments.Count)
            : SurfaceFit.Failed(kind, status, moments.Count);
    }

    [MethodImpl(Rare)]
    internal static SurfaceFit Failed(scoped in Points3 points, SurfaceKind kind, FitStatus status, long count) =>
        Explained(points, default, SurfaceFit.Failed(kind, status, count));

    /// <summary>
    /// Says so if the cause of a failure, or of a doubtful success, is that too few points are distinct.
    /// </summary>
    [MethodImpl(Rare)]
    private static SurfaceFit Explained(scoped in Points3 points, in SurfaceOptions options, in SurfaceFit fit)
    {
        int needed = SurfaceSteps.LeastPoints(fit.Surface.Kind) - BitOperations.PopCount((uint)options.Known);
        bool isAboutValues = fit.Status is FitStatus.NotFinite or FitStatus.InvalidWeights or FitStatus.OutOfRange;
        return !isAboutValues && PointSurvey<Points3, Point3>.Explain(points, needed, FitStatus.Ok) != FitStatus.Ok
            ? SurfaceFit.Failed(fit.Surface.Kind, FitStatus.TooFewPoints, fit.Count)
            : fit;
    }

    [MethodImpl(Kernel)]
    private static SurfaceFit FitQuadric(scoped in Points3 points, SurfaceKind kind, in SurfaceOptions options)
    {
        FitStatus status = QuadricMoments.Of(points, out QuadricMoments moments);
        if (status != FitStatus.Ok || moments.Scatter == 0)
        {
            return SurfaceFit.Failed(kind, status == FitStatus.Ok ? FitStatus.TooFewPoints : status, points.Count);
        }

        if (kind == SurfaceKind.Cylinder)
        {
            moments.MoveTo(moments.Frame with { Origin = moments.Centroid });
            return CylinderFit.Fit(points, ref moments, options);
        }

        SurfaceFit start = FitAlgebraic(moments, kind, options.Method);
        if (!start.IsUsable || options.Method == SurfaceMethod.Taubin)
        {
            return start;
        }

        var problem = new SurfaceProblem(points, moments.Frame, moments.Sums.Spread, moments.Count, options);
        Surface ellipsoid = start.Surface.InFrame(moments.Frame);
        Descent descent = problem.Improve(ref ellipsoid);
        return problem.Result(ellipsoid, descent);
    }
}
