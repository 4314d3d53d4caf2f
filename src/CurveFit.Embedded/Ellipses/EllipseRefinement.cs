namespace CurveFit.Embedded;

/// <summary>GRAF and the geometric fit of an ellipse, from an algebraic start.</summary>
internal static class EllipseRefinement
{
    /// <summary>
    /// An rms residual over this share of the points' spread is large, and the cost may have several minima.
    /// </summary>
    private const double LargeResidual = 0.1;

    private const int FurtherStarts = 12,
        PassesPerStart = 24;

    /// <summary>Centre and axes hold their digits while the axes are within this factor of the data's spread.</summary>
    private const double MaxModestSize = 30;

    private const int QuickPasses = 12;

    /// <summary>
    /// Small noise needs a few steps on the ellipse itself. Otherwise the steps are taken on the conic, which can pass
    /// through a parabola and so find that a hyperbola fits better.
    /// </summary>
    [MethodImpl(Kernel)]
    public static EllipseFit Refine(
        scoped in Points points,
        ref ConicMoments moments,
        in ConicFrame frame,
        LocalConic conic,
        EllipseMethod method,
        int maxPasses
    )
    {
        int spent = 0;
        if (
            maxPasses > 3 * QuickPasses
            && frame.TryGetEllipse(conic, out LocalEllipse ellipse)
            && IsModest(ellipse, frame)
        )
        {
            Descent descent = GaussNewton<EllipseModel, LocalEllipse>.Minimise(
                new(points, frame.Frame, method == EllipseMethod.Graf ? ResidualKind.Graf : ResidualKind.Distance),
                ref ellipse,
                moments.Weight,
                frame.Unit,
                QuickPasses,
                out _
            );
            if (descent.IsConverged && IsModest(ellipse, frame) && descent.Cost < LargeResidual * LargeResidual)
            {
                return ellipse.Result(frame.Frame, method, moments.Count, descent.Passes);
            }

            spent = descent.Passes;
        }

        EllipseFit fit = RefineConic(
            points,
            frame,
            conic,
            method,
            moments.Count,
            maxPasses - spent,
            spent,
            out double squares
        );
        double cost = squares * frame.Frame.WeightScale / moments.Weight;
        return method == EllipseMethod.Geometric && maxPasses > 3 * QuickPasses && cost > LargeResidual * LargeResidual
            ? TryFurtherStarts(points, ref moments, frame, fit, cost, maxPasses)
            : fit;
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
        int spent,
        out double squares
    )
    {
        ImplicitFit fit = CurveModel<ConicResidual>.Minimise(
            new(frame, method),
            points,
            frame.Frame,
            1,
            count,
            conic,
            isScaleFree: true,
            maxPasses
        );
        squares = fit.SumOfSquares;
        return fit.Status is FitStatus.Ok or FitStatus.NotConverged
            ? frame.Result(conic, frame.Classify(conic), fit.Status, method, count, spent + fit.Iterations)
            : EllipseFit.Failed(fit.Status, count);
    }

    /// <summary>Descends from ellipses about the centroid, turned every way, and keeps the best fit.</summary>
    [MethodImpl(Rare)]
    private static EllipseFit TryFurtherStarts(
        scoped in Points points,
        ref ConicMoments moments,
        in ConicFrame frame,
        EllipseFit best,
        double least,
        int maxPasses
    )
    {
        Point2 centroid = frame.Frame.ToLocal(moments.Centroid);
        LocalEllipse? winner = null;
        for (int i = 0; i < FurtherStarts; i++)
        {
            var axes = Rotation.By(0.1 + Math.PI * i / FurtherStarts);
            var ellipse = new LocalEllipse(centroid, axes, (i % 2 == 0 ? 1.3 : 1.8) * frame.Unit, 0.5 * frame.Unit);
            var model = new EllipseModel(points, frame.Frame, ResidualKind.Distance);
            double cost = GaussNewton<EllipseModel, LocalEllipse>
                .Minimise(model, ref ellipse, moments.Weight, frame.Unit, PassesPerStart, out _)
                .Cost;
            (winner, least) = cost < least * (1 - 1e-6) && IsModest(ellipse, frame) ? (ellipse, cost) : (winner, least);
        }

        if (winner is not { } start)
        {
            return best;
        }

        ConicFrame own = start.AsConic(frame.Frame, out LocalConic conic);
        return RefineConic(points, own, conic, EllipseMethod.Geometric, moments.Count, maxPasses, 0, out _);
    }
}
