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

    /// <summary>Centre and axes hold their digits while the axes are within this factor of the data's spread.</summary>
    private const double MaxModestSize = 30;

    private const int QuickPasses = 12;

    /// <summary>
    /// Fits an ellipse. Every method but the direct one may find that another conic fits better, and says so.
    /// </summary>
    /// <param name="points">At least five distinct points.</param>
    /// <param name="method">What to minimise.</param>
    /// <param name="maxIterations">The most passes that GRAF or the geometric fit may make. Zero means 200.</param>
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
        if (status != FitStatus.Ok)
        {
            return EllipseFit.Failed(PointSurvey.Explain(points, 5, status), moments.Count);
        }

        return method.IsIterative() && kind == ConicKind.Ellipse
            ? Refine(points, ref moments, frame, conic, method, maxPasses)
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

    /// <summary>
    /// Small noise needs a few steps on the ellipse itself. Otherwise the steps are taken on the conic, which can pass
    /// through a parabola and so find that a hyperbola fits better.
    /// </summary>
    [MethodImpl(Kernel)]
    private static EllipseFit Refine(
        scoped in Points points,
        ref ConicMoments moments,
        in ConicFrame frame,
        LocalConic conic,
        EllipseMethod method,
        int maxPasses
    )
    {
        int spent = 0;
        if (maxPasses > 3 * QuickPasses && frame.TryGetEllipse(conic, out LocalEllipse ellipse) && IsModest(ellipse, frame))
        {
            Descent descent = GaussNewton<EllipseModel, LocalEllipse>.Minimise(
                new(points, frame.Frame, method == EllipseMethod.Graf ? EllipseResidual.Graf : EllipseResidual.Distance),
                ref ellipse,
                moments.Weight,
                frame.Unit,
                QuickPasses
            );
            if (descent.IsConverged && IsModest(ellipse, frame))
            {
                return ellipse.Result(frame.Frame, method, moments.Count, descent.Passes);
            }

            spent = descent.Passes;
        }

        return RefineConic(points, frame, conic, method, moments.Count, maxPasses - spent, spent);
    }

    private static bool IsModest(in LocalEllipse ellipse, in ConicFrame frame) =>
        ellipse.Major < MaxModestSize * frame.Unit && ellipse.Minor > frame.Unit / MaxModestSize;

    [MethodImpl(Kernel)]
    private static EllipseFit RefineConic(
        scoped in Points points,
        in ConicFrame frame,
        LocalConic conic,
        EllipseMethod method,
        long count,
        int maxPasses,
        int spent
    )
    {
        ImplicitFit fit = CurveRefinement<ConicResidual>.Minimise(
            new(frame, method),
            points,
            frame.Frame,
            1,
            count,
            conic,
            isScaleFree: true,
            maxPasses
        );
        return fit.Status is FitStatus.Ok or FitStatus.NotConverged
            ? frame.Result(conic, frame.Classify(conic), fit.Status, method, count, spent + fit.Iterations)
            : EllipseFit.Failed(fit.Status, count);
    }
}
