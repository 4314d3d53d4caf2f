namespace CurveFit.Embedded;

/// <summary>Runs the refinement on one set of points.</summary>
internal static class IterativeFit
{
    /// <summary>Refines normalised coefficients, given in the frame of the moments.</summary>
    [MethodImpl(Kernel)]
    public static CircleFit Refine(
        scoped in Points points, ref CircleMoments moments, in CircleCoefficients<Scalar> start, CircleMethod method, int maxPasses,
        CircleModel model, out double cost)
    {
        var problem = new CircleRefinement<Scalar, OneSet>(new(points, moments.Frame), moments.Sums, start, method, model != CircleModel.Free);
        Descent<Scalar> descent = DampedLeastSquares.Minimise(ref problem, Lanes.All<Scalar>(), maxPasses);
        cost = descent.Cost.Value;
        return cost < double.MaxValue
            ? CircleFit.From(problem.Result, moments.Frame, descent.Converged.Any() ? FitStatus.Ok : FitStatus.NotConverged, moments.Count, double.ConvertToIntegerNative<int>(descent.Passes.Value), model)
            : CircleFit.Failed(FitStatus.OutOfRange, moments.Count);
    }

    /// <summary>
    /// The geometric fit with a known radius. The centre may lie on either side of an arc, so this starts from both,
    /// and from the free fit's centre, and keeps the best. A start from the caller settles the side.
    /// </summary>
    public static CircleFit WithRadius(scoped in Points points, ref CircleMoments moments, in Circle free, double radius, in CircleFitOptions options)
    {
        AnchoredCircle<Scalar> touching = (options.Start ?? free).AnchoredIn(moments.Frame);
        double a = 0.5 / (radius * moments.Frame.Scale), freeA = touching.A.Value;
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
            [touching, touching with { A = -a }, touching with { Offset = touching.Offset + (0.5 / freeA - 0.5 / a) }];
        CircleFit best = CircleFit.Failed(FitStatus.OutOfRange, moments.Count);
        double least = double.PositiveInfinity;
        foreach (AnchoredCircle<Scalar> start in options.Start is null ? starts : starts[..1])
        {
            // Starts that reach one minimum tie to within rounding; of those, one that converged must win.
            CircleFit fit = Refine(points, ref moments, start.Coefficients, options.Method, options.MaxPasses, CircleModel.KnownRadius, out double cost);
            double ranked = fit.IsUsable ? cost : cost * (1 + 1e-6) + 1e-28;
            (best, least) = ranked < least ? (fit, ranked) : (best, least);
        }

        return best;
    }

    [method: MethodImpl(Inline)]
    private readonly ref struct OneSet(Points points, Frame frame) : INewtonSource<Scalar>
    {
        private readonly Points points = points;
        private readonly Frame frame = frame;

        [MethodImpl(Inline)]
        public void Sum<TResidual>(in AnchoredCircle<Scalar> circle, Scalar active, out NewtonSums<Scalar> sums)
            where TResidual : ICircleResidual
        {
            Unsafe.SkipInit(out NewtonPass<TResidual> pass);
            pass.Circle = circle;
            PointScan.RunSpecialised(points, frame, ref pass);
            sums = pass.Total;
        }
    }
}
