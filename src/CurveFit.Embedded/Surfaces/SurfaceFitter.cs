namespace CurveFit.Embedded;

/// <summary>
/// Fits spheres, planes, lines, cylinders, cones and ellipsoids to points in space, without allocation.
/// </summary>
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
        return kind.Fit(points, options);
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
        Surface local = surface with { Origin = default };
        bool areAllSafe = new DistancePass(in local, new(surface.Origin), residuals).Write(points);
        for (int i = 0; !areAllSafe && i < residuals.Length; i++)
        {
            residuals[i] = surface.SignedDistance(points.At(i));
        }
    }

    /// <summary>
    /// A few steps from a surface that is near already. The result counts as a success if it has a cost.
    /// </summary>
    [MethodImpl(Kernel)]
    internal static SurfaceFit Improve(scoped in Points3 points, in Surface start, in SurfaceOptions options)
    {
        FitStatus status = PointCheck.Of(points, out CheckedPoints<Point3> found);
        if (status != FitStatus.Ok)
        {
            return SurfaceFit.Failed(start.Kind, status, points.Count);
        }

        var problem = new SurfaceProblem(points, found.Frame, found.Sums.Spread, found.Count, options);
        Surface surface = start.InFrame(found.Frame);
        Descent descent = problem.Improve(ref surface, out _);
        return problem.Result(surface, descent with { IsConverged = true }, double.PositiveInfinity);
    }

    /// <summary>An algebraic sphere or ellipsoid, from sums that may have no points behind them.</summary>
    internal static SurfaceFit FitAlgebraic(QuadricMoments moments, SurfaceKind kind, SurfaceMethod method)
    {
        if (moments.Count < kind.Traits().LeastPoints || moments.Scatter == 0)
        {
            return SurfaceFit.Failed(kind, FitStatus.TooFewPoints, moments.Count);
        }

        moments.MoveTo(moments.Frame with { Origin = moments.Centroid });
        return kind.FitSums(moments, method);
    }

    [MethodImpl(Rare)]
    internal static SurfaceFit Failed(scoped in Points3 points, SurfaceKind kind, FitStatus status, long count) =>
        Explained(points, default, SurfaceFit.Failed(kind, status, count));

    /// <summary>
    /// Says so if the cause of a failure, or of a doubtful success, is that too few points are distinct.
    /// </summary>
    [MethodImpl(Rare)]
    internal static SurfaceFit Explained(scoped in Points3 points, in SurfaceOptions options, in SurfaceFit fit)
    {
        int needed = fit.Surface.Kind.Traits().PointsFor(options.FreeParameters(fit.Surface.Kind));
        bool isAboutValues = fit.Status is FitStatus.NotFinite or FitStatus.InvalidWeights or FitStatus.OutOfRange;
        return !isAboutValues && PointSurvey<Points3, Point3>.Explain(points, needed, FitStatus.Ok) != FitStatus.Ok
            ? SurfaceFit.Failed(fit.Surface.Kind, FitStatus.TooFewPoints, fit.Count)
            : fit;
    }
}
