namespace CurveFit.Embedded;

/// <summary>
/// Fits ellipses, without allocation. Bad data gives a <see cref="FitStatus"/>; only a bad call throws.
/// </summary>
public static class EllipseFitter
{
    /// <summary>
    /// Points whose x and y are more dependent than this are summed again along their principal axes.
    /// </summary>
    private const double Slanted = 0.2;

    /// <summary>
    /// Fits an ellipse. Every method but the direct one may find that another conic fits better, and says so.
    /// </summary>
    /// <param name="points">At least five distinct points.</param>
    /// <param name="method">What to minimise.</param>
    /// <param name="maxIterations">
    /// The most passes that GRAF or the geometric fit may make from each start. Zero means 200. Up to that, a descent
    /// that runs away is given up sooner; a higher cap asks for a thorough search of a rough set, however long it takes.
    /// </param>
    [MethodImpl(Kernel)]
    public static EllipseFit Fit(
        scoped in Points points,
        EllipseMethod method = EllipseMethod.Geometric,
        int maxIterations = 0
    )
    {
        RequireDefined(method);
        int maxPasses = DampedLeastSquares.Cap(maxIterations);
        FitStatus status = ConicMoments.Of(points, out ConicMoments moments);
        if (status != FitStatus.Ok)
        {
            return EllipseFit.Failed(status, points.Count);
        }

        Rotation axes = AlignIfSlanted(points, ref moments);
        status = ConicSolver.Solve(
            ref moments,
            axes,
            method,
            out ConicFrame frame,
            out LocalConic conic,
            out ConicKind kind
        );
        if (status == FitStatus.Degenerate && FivePointConic.TrySolve(points, frame, out conic))
        {
            return frame.Result(conic, frame.Classify(conic), FitStatus.Ok, method, moments.Count);
        }

        if (status != FitStatus.Ok)
        {
            return EllipseFit.Failed(PointSurvey.Explain(points, 5, status), moments.Count);
        }

        return method.IsIterative() && kind == ConicKind.Ellipse
            ? EllipseRefinement.Refine(points, ref moments, frame, conic, method, maxPasses)
            : frame.Result(conic, kind, status, method, moments.Count);
    }

    /// <summary>
    /// Writes each point's true signed distance from an ellipse. Weights play no part; a NaN point gives NaN.
    /// </summary>
    public static void Residuals(scoped in Points points, in Ellipse ellipse, Span<double> residuals)
    {
        Require.That(
            residuals.Length == points.Count,
            nameof(residuals),
            "There must be room for one residual for each point."
        );
        var pass = new EllipseDistancePass(ellipse, residuals);
        PointScan.Run(points.WithoutWeights(), new(ellipse.Center), ref pass);
    }

    /// <summary>The error bars and the residual figures of a fit.</summary>
    /// <param name="points">The points that were fitted.</param>
    /// <param name="fit">Their fit. If it failed, the result has its status.</param>
    /// <param name="sigma">
    /// The noise in each coordinate of a point of weight 1. If absent, the residuals estimate it.
    /// </param>
    public static EllipseUncertainty Uncertainty(scoped in Points points, in EllipseFit fit, double? sigma = null) =>
        EllipseUncertainty.FromPoints(points, fit, sigma);

    internal static void RequireDefined(EllipseMethod method) =>
        Require.That((uint)method <= (uint)EllipseMethod.Hyper, nameof(method), "There is no such method.");

    /// <summary>
    /// The width of a thin, slanted set is a small difference of large sums. Along its own axes it is not.
    /// </summary>
    private static Rotation AlignIfSlanted(scoped in Points points, ref ConicMoments moments)
    {
        ref ConicSums<Scalar> s = ref moments.Sums;
        double uu = (s.UU * s.W - s.U * s.U).Value;
        double uv = (s.UV * s.W - s.U * s.V).Value;
        double vv = (s.VV * s.W - s.V * s.V).Value;
        if (!(uv * uv > (1 - Slanted) * uu * vv))
        {
            return Rotation.None;
        }

        Symmetric2.MajorAxis(uu, uv, vv, out Point2 major);
        var axes = new Rotation(major.X, major.Y);
        ConicPass.Sum(points, moments.Frame, axes, out moments.Sums);
        return axes;
    }
}
