using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>Fits spheres, planes, lines, cylinders and ellipsoids to points in space. Nothing here allocates.</summary>
public static class SurfaceFitter
{
    /// <summary>Fits one kind of shape. No start is needed.</summary>
    /// <param name="points">The points, with their weights if they have any.</param>
    /// <param name="kind">What to fit.</param>
    /// <param name="options">The method, and what is known already.</param>
    public static SurfaceFit Fit(scoped in Points3 points, SurfaceKind kind, in SurfaceOptions options = default)
    {
        Require.NoFault(options.Fault(kind));
        SurfaceFit fit = kind switch
        {
            SurfaceKind.Sphere => FitSphere(points, options),
            SurfaceKind.Plane or SurfaceKind.Line => FitFlat(points, kind),
            _ => FitQuadric(points, kind, options),
        };
        return fit.IsUsable && kind != SurfaceKind.Cylinder ? fit : Explained(points, fit);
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
        new SurfaceSums(points.WithoutWeights(), frame, surface.Kind).Measure(surface.InFrame(frame), residuals);
    }

    /// <summary>An algebraic sphere or ellipsoid, from sums that may have no points behind them.</summary>
    internal static SurfaceFit FitAlgebraic(QuadricMoments moments, SurfaceKind kind, SurfaceMethod method)
    {
        if (moments.Count < SurfaceSteps.LeastPoints(kind) || moments.Scatter == 0)
        {
            return SurfaceFit.Failed(kind, FitStatus.TooFewPoints, moments.Count);
        }

        moments.MoveTo(moments.Frame with { Origin = moments.Centroid });
        Surface surface;
        FitStatus status =
            kind == SurfaceKind.Ellipsoid ? EllipsoidSolver.Solve(moments.Sums, out surface)
            : SphereSolver.TrySolve(moments.Sums.Scatter, method, out surface) ? FitStatus.Ok
            : FitStatus.Degenerate;
        return status == FitStatus.Ok
            ? Closed(surface.InWorld(moments.Frame), method, moments.Count)
            : SurfaceFit.Failed(kind, status, moments.Count);
    }

    [MethodImpl(Inline)]
    private static SurfaceFit Closed(in Surface surface, SurfaceMethod method, long count) =>
        new()
        {
            Surface = surface,
            Status = FitStatus.Ok,
            Method = method,
            Count = count,
        };

    /// <summary>
    /// Says so if the cause of a failure, or of a doubtful success, is that too few points are distinct.
    /// </summary>
    [MethodImpl(Rare)]
    private static SurfaceFit Explained(scoped in Points3 points, in SurfaceFit fit)
    {
        int needed = SurfaceSteps.LeastPoints(fit.Surface.Kind) - BitOperations.PopCount((uint)fit.Known);
        bool isAboutValues = fit.Status is FitStatus.NotFinite or FitStatus.InvalidWeights or FitStatus.OutOfRange;
        return !isAboutValues && PointSurvey<Points3, Point3>.Explain(points, needed, FitStatus.Ok) != FitStatus.Ok
            ? SurfaceFit.Failed(fit.Surface.Kind, FitStatus.TooFewPoints, fit.Count)
            : fit;
    }

    [MethodImpl(Kernel)]
    private static SurfaceFit FitSphere(scoped in Points3 points, in SurfaceOptions options)
    {
        FitStatus status = CheckedSums<Points3, Point3, ScatterSums, ScatterPass>.Take(
            points,
            out Frame3 frame,
            out ScatterSums sums
        );
        long count = status == FitStatus.Ok ? double.ConvertToIntegerNative<long>(sums.Count.Value) : points.Count;
        if (status != FitStatus.Ok || !SphereSolver.TrySolve(sums, options.Method, out Surface sphere))
        {
            return SurfaceFit.Failed(SurfaceKind.Sphere, status == FitStatus.Ok ? FitStatus.Degenerate : status, count);
        }

        if (options.Method > SurfaceMethod.Graf)
        {
            return Closed(sphere.InWorld(frame), options.Method, count);
        }

        var problem = new SurfaceProblem(points, frame, sums.Spread, count, options);
        Descent descent = problem.Improve(ref sphere);
        return problem.Result(sphere, descent);
    }

    [MethodImpl(Kernel)]
    private static SurfaceFit FitFlat(scoped in Points3 points, SurfaceKind kind)
    {
        FitStatus status = PrincipalAxes.Of(points, out PrincipalAxes found);
        (_, double middle, double most) = found.Variances;
        bool isLine = kind == SurfaceKind.Line;
        status =
            status != FitStatus.Ok ? status
            : isLine ? (middle > most * (1 - AlgebraicSolver.MinConditioning) ? FitStatus.Degenerate : FitStatus.Ok)
            : found.PlaneStatus;
        if (status != FitStatus.Ok)
        {
            return SurfaceFit.Failed(kind, status, found.Count);
        }

        Point3 along = found.Axes.Third,
            normal = found.Axes.First.Upright();
        return Closed(
            new(kind, found.Frame.Origin, new(along, normal.Cross(along), normal)),
            SurfaceMethod.Geometric,
            found.Count
        ) with
        {
            Doubts = isLine ? FitWarnings.Blob.If(16 * middle > most) : found.PlaneWarnings,
        };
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
