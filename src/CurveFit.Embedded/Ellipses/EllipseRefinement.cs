namespace CurveFit.Embedded;

/// <summary>GRAF and the geometric fit of an ellipse, from an algebraic start.</summary>
internal static class EllipseRefinement
{
    /// <summary>
    /// An rms residual over this share of the points' spread is large, and the cost may have several minima.
    /// </summary>
    private const double LargeResidual = 0.1;

    /// <summary>Each round gives the starts that are left so many passes, and then drops the worse half.</summary>
    private const int PassesPerRound = 4;

    /// <summary>More points than a few average the small hollows of the cost away, and need fewer starts.</summary>
    private const int Few = 20, StartsForFew = 12, StartsForMany = 4;

    /// <summary>
    /// A descent that has not settled after so many passes is running away if its conic is no ellipse. Otherwise it
    /// may take twice as many more.
    /// </summary>
    private const int Patience = 24;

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

    /// <summary>A cap above the default asks for the best minimum, and not for a bounded time.</summary>
    private static bool IsThorough(int maxPasses) => maxPasses > DampedLeastSquares.DefaultMaxPasses;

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
        var residual = new ConicResidual(frame, method);
        int cap = IsThorough(maxPasses + spent) ? maxPasses : Math.Min(maxPasses, Patience);
        ImplicitFit fit = CurveModel<ConicResidual>.Minimise(residual, points, frame.Frame, 1, count, conic, true, cap);
        if (fit.Status == FitStatus.NotConverged && cap < maxPasses && frame.Classify(conic) == ConicKind.Ellipse)
        {
            (spent, cap) = (spent + cap, Math.Min(maxPasses - cap, 2 * Patience));
            fit = CurveModel<ConicResidual>.Minimise(residual, points, frame.Frame, 1, count, conic, true, cap);
        }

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
        int count = moments.Count > Few && !IsThorough(maxPasses) ? StartsForMany : StartsForFew;
        Span<LocalEllipse> starts = stackalloc LocalEllipse[count];
        Span<double> costs = stackalloc double[starts.Length];
        for (int i = 0; i < starts.Length; i++)
        {
            var axes = Rotation.By(0.1 + Math.PI * i / starts.Length);
            starts[i] = new(centroid, axes, (i % 2 == 0 ? 1.3 : 1.8) * frame.Unit, 0.5 * frame.Unit);
        }

        var model = new EllipseModel(points, frame.Frame, ResidualKind.Distance);
        for (int left = starts.Length; left > 0; left /= 2)
        {
            for (int i = 0; i < left; i++)
            {
                int passes = IsThorough(maxPasses) ? Patience : left > 1 ? PassesPerRound : QuickPasses;
                double cost = GaussNewton<EllipseModel, LocalEllipse>
                    .Minimise(model, ref starts[i], moments.Weight, frame.Unit, passes, out _)
                    .Cost;
                costs[i] = IsModest(starts[i], frame) ? cost : double.PositiveInfinity;
                for (int j = i; j > 0 && costs[j] < costs[j - 1]; j--)
                {
                    (costs[j], costs[j - 1]) = (costs[j - 1], costs[j]);
                    (starts[j], starts[j - 1]) = (starts[j - 1], starts[j]);
                }
            }
        }

        if (!(costs[0] < least * (1 - 1e-6)))
        {
            return best;
        }

        ConicFrame own = starts[0].AsConic(frame.Frame, out LocalConic conic);
        return RefineConic(points, own, conic, EllipseMethod.Geometric, moments.Count, maxPasses, 0, out _);
    }
}
