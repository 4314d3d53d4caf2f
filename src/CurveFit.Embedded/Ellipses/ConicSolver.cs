namespace CurveFit.Embedded;

/// <summary>From conic sums to an algebraic fit, however the sums were gathered.</summary>
internal static class ConicSolver
{
    /// <summary>Points are collinear if they stray from a line by less than this share of their coordinates.</summary>
    private const double Resolution = 1e-14;

    /// <summary>
    /// Gives the conic of an algebraic method. An iterative one gets Taubin's if that is an ellipse, or else the direct
    /// fit.
    /// </summary>
    [MethodImpl(Kernel)]
    public static FitStatus Solve(
        ref ConicMoments moments,
        Rotation axes,
        EllipseMethod method,
        out ConicFrame frame,
        out LocalConic conic,
        out ConicKind kind
    )
    {
        var scatter = new ConicScatter(moments.Sums);
        frame = new(moments.Frame, axes, scatter.Mean, scatter.Spread);
        (conic, kind) = (default, default);
        double reach =
            scatter.Spread.X
            + scatter.Spread.Y
            + (Math.Abs(moments.Frame.Origin.X) + Math.Abs(moments.Frame.Origin.Y)) * moments.Frame.Scale * 0.1;
        FitStatus status =
            moments.Count < 5 || moments.Scatter == 0 ? FitStatus.TooFewPoints
            : !(Math.Min(scatter.Spread.X, scatter.Spread.Y) > Resolution * reach && scatter.Independence > 1e-12)
                ? FitStatus.Collinear
            : !scatter.IsDetermined ? FitStatus.Degenerate
            : FitStatus.Ok;
        if (status != FitStatus.Ok)
        {
            return status;
        }

        LocalConic found;
        bool needsDirect;
        if (method == EllipseMethod.Direct)
        {
            // Only a hyperbola has a best ellipse besides itself: parabolas and lines are limits of ever larger ones.
            needsDirect = !scatter.TryExact(out found) || found.Classify() == ConicKind.Hyperbola;
        }
        else
        {
            found = scatter.GradientNormalised(method == EllipseMethod.Hyper);
            needsDirect =
                method.IsIterative() && found.Classify() != ConicKind.Ellipse && !scatter.TryExact(out _);
        }

        if (needsDirect)
        {
            scatter.Direct(out found);
        }

        frame.FromScatter(found, out conic);
        kind = found.Classify();
        return FitStatus.Ok;
    }
}
