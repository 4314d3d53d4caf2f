namespace CurveFit.Embedded;

/// <summary>
/// Geometric fits that ignore dust, burrs and stray hits: a seeded consensus search, and then reweighting. They work in
/// the caller's memory and allocate nothing.
/// </summary>
public static class RobustFitter
{
    /// <summary>A larger set is searched in a subset of this size.</summary>
    internal const int MaxSubset = 512;

    /// <summary>How many doubles of workspace a fit of this many points needs.</summary>
    public static int WorkspaceLength(int pointCount) => WorkspaceLength(pointCount, dimensions: 3);

    /// <summary>How many doubles of workspace <see cref="FitCircle3"/> needs for this many points.</summary>
    public static int Circle3WorkspaceLength(int pointCount) =>
        Workspace.Length(pointCount, 2, WorkspaceLength(pointCount));

    /// <summary>Fits a circle to the points that agree on one.</summary>
    /// <param name="points">The points. A weight scales a point's residual by its square root.</param>
    /// <param name="weights">
    /// Receives each point's robust weight, up to 1. Zero means that it was rejected, or that the fit failed.
    /// </param>
    /// <param name="workspace">At least <see cref="WorkspaceLength(int)"/> doubles.</param>
    /// <param name="options">The settings.</param>
    public static RobustCircleFit FitCircle(
        scoped in Points points,
        Span<double> weights,
        Span<double> workspace,
        in RobustOptions options = default
    ) => FitRound<RobustCircle>(points, weights, workspace, options, needsErrors: true);

    /// <summary>Fits a line in the plane to the points that agree on one.</summary>
    /// <inheritdoc cref="FitCircle"/>
    public static RobustCircleFit FitLine(
        scoped in Points points,
        Span<double> weights,
        Span<double> workspace,
        in RobustOptions options = default
    ) => FitRound<RobustLine>(points, weights, workspace, options, needsErrors: true);

    /// <summary>Fits an ellipse to the points that agree on one.</summary>
    /// <inheritdoc cref="FitCircle"/>
    public static RobustEllipseFit FitEllipse(
        scoped in Points points,
        Span<double> weights,
        Span<double> workspace,
        in RobustOptions options = default
    )
    {
        Require.NoFault(options.FaultForCurve(takesRadius: false));
        RequireOwnMemory(points, weights);
        var search = new RobustFit<Points, Point2, RobustEllipse, EllipseFit>(points, weights, workspace, options);
        EllipseFit fit = search.Run(PointCheck.Of(points, out _));
        return new()
        {
            Fit = fit,
            Uncertainty = EllipseFitter.Uncertainty(search.Kept, fit, options.Sigma).With(search.Effect),
            Threshold = search.Threshold,
            Trials = search.Trials,
        };
    }

    /// <summary>Fits a sphere, plane, line, cylinder, cone or ellipsoid to the points that agree on one.</summary>
    /// <param name="points">The points. A weight scales a point's residual by its square root.</param>
    /// <param name="kind">What to fit.</param>
    /// <param name="weights">Receives each point's robust weight, up to 1. Zero means that it was rejected.</param>
    /// <param name="workspace">At least <see cref="WorkspaceLength(int)"/> doubles.</param>
    /// <param name="options">The settings.</param>
    public static RobustSurfaceFit FitSurface(
        scoped in Points3 points,
        SurfaceKind kind,
        Span<double> weights,
        Span<double> workspace,
        in RobustOptions options = default
    )
    {
        Require.NoFault(options.Known.Fault(kind));
        RequireOwnMemory(points.XY, weights);
        return AnySurface.Call<SurfaceCall, SurfaceCall, RobustOptions, RobustSurfaceFit>(
            kind,
            new(points, weights, workspace),
            options
        );
    }

    /// <summary>Fits a circle in space to the points that agree on one. Distances are measured in space.</summary>
    /// <param name="points">The points.</param>
    /// <param name="weights">Receives each point's robust weight, up to 1. Zero means that it was rejected.</param>
    /// <param name="workspace">
    /// At least <see cref="Circle3WorkspaceLength"/> doubles. It is left starting with every u, and then every v.
    /// </param>
    /// <param name="options">The settings.</param>
    public static RobustCircle3Fit FitCircle3(
        scoped in Points3 points,
        Span<double> weights,
        Span<double> workspace,
        in RobustOptions options = default
    )
    {
        RequireOwnMemory(points.XY, weights);
        Require.NoFault(options.FaultForCurve(takesRadius: true));
        Workspace.RequireLength(workspace, Circle3WorkspaceLength(points.Count));
        Require.That(!weights.Overlaps(workspace), nameof(weights), "The robust weights need memory of their own.");
        Span<double> projected = Workspace.Take(ref workspace, Circle3Fitter.WorkspaceLength(points.Count));
        var search = new RobustFit<Points3, Point3, RobustCircle3, SurfaceFit>(points, weights, workspace, options);
        FitStatus status = search.Run(PointCheck.Of(points, out _)).Status;
        Circle3Fit fit =
            status == FitStatus.Ok
                ? Circle3Fitter.Fit(search.Kept, projected, new() { Radius = options.Radius })
                : new() { Plane = new(status), InPlane = CircleFit.Failed(status, points.Count) };
        return new()
        {
            Fit = fit,
            Uncertainty = Circle3Fitter.Uncertainty(search.Kept, fit, projected, options.Sigma).With(search.Effect),
            NormalError = search.Effect.Widening * Circle3Fitter.NormalError(search.Kept, fit.Plane, options.Sigma),
            Threshold = search.Threshold,
            Trials = search.Trials,
        };
    }

    internal static int WorkspaceLength(int pointCount, int dimensions) =>
        Workspace.Length(pointCount, 2, (dimensions + 1) * Math.Min(pointCount, MaxSubset));

    internal static RobustCircleFit FitRound<TShape>(
        scoped in Points points,
        Span<double> weights,
        Span<double> workspace,
        in RobustOptions options,
        bool needsErrors
    )
        where TShape : IRobustShape<Points, CircleFit>
    {
        Require.NoFault(options.FaultForCurve(takesRadius: typeof(TShape) == typeof(RobustCircle)));
        RequireOwnMemory(points, weights);
        var search = new RobustFit<Points, Point2, TShape, CircleFit>(points, weights, workspace, options);
        CircleFit fit = search.Run(PointCheck.Of(points, out _));
        return new()
        {
            Fit = fit,
            Uncertainty =
                needsErrors ? CircleFitter.Uncertainty(search.Kept, fit, options.Sigma).With(search.Effect) : default,
            Threshold = search.Threshold,
            Trials = search.Trials,
        };
    }

    private static void RequireOwnMemory(scoped in Points points, Span<double> weights) =>
        Require.That(
            weights.IsEmpty || !Unsafe.AreSame(ref weights[0], ref points.Weights),
            nameof(weights),
            "The robust weights need memory of their own."
        );

    private readonly ref struct SurfaceCall(Points3 points, Span<double> weights, Span<double> workspace)
        : ISurfaceCall<SurfaceCall, RobustOptions, RobustSurfaceFit>
    {
        private readonly Points3 points = points;
        private readonly Span<double> weights = weights, workspace = workspace;

        [MethodImpl(Rare)]
        public static RobustSurfaceFit On<TSurface>(in SurfaceCall call, in RobustOptions options)
            where TSurface : ISurface
        {
            var search = new RobustFit<Points3, Point3, RobustSurface<TSurface>, SurfaceFit>(
                call.points,
                call.weights,
                call.workspace,
                options
            );
            SurfaceFit fit = search.Run(PointCheck.Of(call.points, out _));
            return new()
            {
                Fit = fit,
                Uncertainty = SurfaceFitter.Uncertainty(search.Kept, fit, options.Sigma).With(search.Effect),
                Threshold = search.Threshold,
                Trials = search.Trials,
            };
        }
    }
}
