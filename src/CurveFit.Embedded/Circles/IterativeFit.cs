namespace CurveFit.Embedded;

/// <summary>Runs the refinement on one set of points.</summary>
internal static class IterativeFit
{
    /// <summary>Refines normalised coefficients, given in the frame of the moments.</summary>
    [MethodImpl(Inline)]
    public static CircleFit Refine(
        scoped in Points points,
        ref CircleMoments moments,
        in CircleCoefficients<Scalar> start,
        CircleMethod method,
        int maxPasses = DampedLeastSquares.DefaultMaxPasses
    ) => Refine(points, ref moments, start, method, maxPasses, CircleModel.Free, out _);

    [MethodImpl(Kernel)]
    private static CircleFit Refine(
        scoped in Points points,
        ref CircleMoments moments,
        in CircleCoefficients<Scalar> start,
        CircleMethod method,
        int maxPasses,
        CircleModel model,
        out double cost
    )
    {
        CircleRefinement<Scalar, OneSet> problem = default;
        problem.Source.Points = points;
        problem.Source.Frame = moments.Frame;
        problem.Start(moments.Sums, start, method, model != CircleModel.Free);
        Descent<Scalar> descent = DampedLeastSquares.Minimise(ref problem, Lanes.All<Scalar>(), maxPasses);
        cost = descent.Cost.Value;
        FitStatus status =
            descent.Converged.Any() ? FitStatus.Ok
            : cost < double.MaxValue ? FitStatus.NotConverged
            : FitStatus.OutOfRange;
        return CircleFit.From(
            problem.Result,
            moments.Frame,
            status,
            moments.Count,
            double.ConvertToIntegerNative<int>(descent.Passes.Value),
            model
        );
    }

    /// <summary>
    /// The geometric fit with a known radius. The centre may lie on either side of an arc, so this starts from both,
    /// and from the free fit's centre, and keeps the best. A start from the caller settles the side.
    /// </summary>
    public static CircleFit WithRadius(
        scoped in Points points,
        ref CircleMoments moments,
        in Circle free,
        double radius,
        in CircleFitOptions options
    )
    {
        AnchoredCircle<Scalar> touching = (options.Start ?? free).AnchoredIn(moments.Frame);
        double a = 0.5 / (radius * moments.Frame.Scale);
        double freeA = touching.A.Value;
        if (!double.IsNormal(a) || !double.IsNormal(0.5 / radius))
        {
            return CircleFit.Failed(FitStatus.OutOfRange, moments.Count);
        }

        if (options.Start is null && freeA == 0)
        {
            return CircleFit.Failed(FitStatus.Collinear, moments.Count);
        }

        touching.A = a;
        ReadOnlySpan<AnchoredCircle<Scalar>> starts =
        [
            touching,
            touching with
            {
                A = -a,
            },
            touching with
            {
                Offset = touching.Offset + (0.5 / freeA - 0.5 / a),
            },
        ];
        CircleFit best = CircleFit.Failed(FitStatus.OutOfRange, moments.Count);
        double least = double.PositiveInfinity;
        foreach (AnchoredCircle<Scalar> start in options.Start is null ? starts : starts[..1])
        {
            // Starts that reach one minimum tie to within rounding; of those, one that converged must win.
            CircleFit fit = Refine(
                points,
                ref moments,
                start.Coefficients,
                options.Method,
                options.MaxPasses,
                CircleModel.KnownRadius,
                out double cost
            );
            double ranked = fit.IsUsable ? cost : cost * (1 + 1e-6) + 1e-28;
            (best, least) = ranked < least ? (fit, ranked) : (best, least);
        }

        return best;
    }

    private ref struct OneSet : INewtonSource<Scalar>
    {
        public Points Points;
        public Frame Frame;

        public static bool IsBatch => false;

        [MethodImpl(Inline)]
        public readonly void Sum<TResidual>(
            in AnchoredCircle<Scalar> circle,
            Scalar active,
            bool needsHessian,
            ref NewtonSums<Scalar> sums
        )
            where TResidual : ICircleResidual =>
            NewtonPass<TResidual>.Sum(Points, Frame, circle, needsHessian, ref sums);
    }
}
