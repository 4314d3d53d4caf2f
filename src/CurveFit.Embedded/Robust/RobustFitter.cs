namespace CurveFit.Embedded;

/// <summary>
/// Geometric fits that ignore dust, burrs and stray hits: a seeded consensus search, and then reweighting. They work in
/// the caller's memory and allocate nothing.
/// </summary>
public static class RobustFitter
{
    /// <summary>A larger set is judged by a random sample of this size.</summary>
    internal const int MaxJury = 512;

    /// <summary>How many doubles of workspace a fit of this many points needs.</summary>
    public static int WorkspaceLength(int pointCount) => WorkspaceLength(pointCount, dimensions: 3);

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
    )
    {
        RequireOwnMemory(points, weights);
        var search = new RobustFit<Points, Point2, RobustCircle, CircleFit>(points, weights, workspace, options);
        CircleFit fit = search.Run(PointCheck.Of(points, out _));
        return new()
        {
            Fit = fit,
            Uncertainty = CircleFitter.Uncertainty(search.Kept, fit, options.Sigma).With(search.Effect),
            Threshold = search.Threshold,
        };
    }

    /// <summary>Fits an ellipse to the points that agree on one.</summary>
    /// <inheritdoc cref="FitCircle"/>
    public static RobustEllipseFit FitEllipse(
        scoped in Points points,
        Span<double> weights,
        Span<double> workspace,
        in RobustOptions options = default
    )
    {
        RequireOwnMemory(points, weights);
        var search = new RobustFit<Points, Point2, RobustEllipse, EllipseFit>(points, weights, workspace, options);
        EllipseFit fit = search.Run(PointCheck.Of(points, out _));
        return new()
        {
            Fit = fit,
            Uncertainty = EllipseFitter.Uncertainty(search.Kept, fit, options.Sigma).With(search.Effect),
            Threshold = search.Threshold,
        };
    }

    internal static int WorkspaceLength(int pointCount, int dimensions) =>
        Workspace.Length(pointCount, 2, (dimensions + 1) * Math.Min(pointCount, MaxJury));

    private static void RequireOwnMemory(scoped in Points points, Span<double> weights) =>
        Require.That(
            weights.IsEmpty || !Unsafe.AreSame(ref weights[0], ref points.Weights),
            nameof(weights),
            "The robust weights need memory of their own."
        );
}
