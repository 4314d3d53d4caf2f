namespace CurveFit.Embedded;

/// <summary>The result of a robust circle fit.</summary>
public readonly struct RobustCircleFit
{
    /// <summary>The fit. Its count is the number of points kept.</summary>
    public CircleFit Fit { get; internal init; }

    /// <summary>The residual figures of the kept points, and error bars that allow for the reweighting.</summary>
    public CircleUncertainty Uncertainty { get; internal init; }

    /// <summary>The distance beyond which a point of weight 1 was rejected.</summary>
    public double Threshold { get; internal init; }

    /// <summary>Whether the fit succeeded.</summary>
    public bool IsUsable => Fit.IsUsable;
}

/// <summary>The result of a robust ellipse fit.</summary>
public readonly struct RobustEllipseFit
{
    /// <inheritdoc cref="RobustCircleFit.Fit"/>
    public EllipseFit Fit { get; internal init; }

    /// <inheritdoc cref="RobustCircleFit.Uncertainty"/>
    public EllipseUncertainty Uncertainty { get; internal init; }

    /// <inheritdoc cref="RobustCircleFit.Threshold"/>
    public double Threshold { get; internal init; }

    /// <inheritdoc cref="RobustCircleFit.IsUsable"/>
    public bool IsUsable => Fit.IsUsable;
}

/// <summary>
/// Geometric fits that ignore dust, burrs and stray hits: a seeded consensus search, and then reweighting. They work in
/// the caller's memory and allocate nothing.
/// </summary>
public static class RobustFitter
{
    /// <summary>How many doubles of workspace a fit of this many points needs.</summary>
    public static int WorkspaceLength(int pointCount) =>
        Workspace.Length(pointCount, 2, 3 * Math.Min(pointCount, Consensus.MaxJury));

    /// <summary>Fits a circle to the points that agree on one.</summary>
    /// <param name="points">The points. A weight scales a point's residual by its square root.</param>
    /// <param name="weights">
    /// Receives each point's robust weight, up to 1. Zero means that it was rejected, or that the fit failed.
    /// </param>
    /// <param name="workspace">At least <see cref="WorkspaceLength"/> doubles.</param>
    /// <param name="options">The settings.</param>
    public static RobustCircleFit FitCircle(
        scoped in Points points,
        Span<double> weights,
        Span<double> workspace,
        in RobustOptions options = default
    )
    {
        var search = new Reweighting<RobustCircle, CircleFit>(points, weights, workspace, options);
        CircleFit fit = search.Run();
        return new()
        {
            Fit = fit,
            Uncertainty = CircleFitter.Uncertainty(search.Kept, fit, options.Sigma).Widened(search.Widening),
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
        var search = new Reweighting<RobustEllipse, EllipseFit>(points, weights, workspace, options);
        EllipseFit fit = search.Run();
        return new()
        {
            Fit = fit,
            Uncertainty = EllipseFitter.Uncertainty(search.Kept, fit, options.Sigma).Widened(search.Widening),
            Threshold = search.Threshold,
        };
    }
}
