namespace CurveFit.Embedded;

/// <summary>Runs the refinement on one set of points.</summary>
internal static class IterativeFit
{
    /// <summary>Refines a circle that is given in the frame of the moments.</summary>
    [MethodImpl(Kernel)]
    public static CircleFit Refine(
        scoped in Points points,
        ref CircleMoments moments,
        in CircleSolution<Scalar> start,
        CircleMethod method,
        int maxPasses = DampedLeastSquares.DefaultMaxPasses
    )
    {
        int passes = 0;

        // Under a tight cap, no pass can be spared for an attempt that may be given up.
        if (maxPasses > 4 * QuickDescent<Scalar>.MaxPasses)
        {
            Unsafe.SkipInit(out QuickDescent<Scalar> quick);
            Unsafe.SkipInit(out NewtonPass pass);
            start.Anchor(out pass.Circle);
            pass.IsGraf = method == CircleMethod.Graf;
            for (quick.Start(moments.Sums, Lanes.All<Scalar>()); quick.Active.Any(); passes++)
            {
                pass.NeedsHessian = quick.NeedsHessian;
                PointScan.RunSpecialised(points, moments.Frame, ref pass);
                quick.Step(pass.Sums, ref pass.Circle);
            }

            if (quick.Converged.Any())
            {
                // Built where it is returned: a copy of so many fresh stores would have to wait for all of them.
                if (moments.Frame.Scale == 1)
                {
                    return new(Circle.About(moments.Frame.Origin, quick.Result), FitStatus.Ok, moments.Count, passes);
                }

                return CircleFit.From(quick.Result, moments.Frame, FitStatus.Ok, moments.Count, passes);
            }
        }

        return Damped(points, ref moments, start, method, maxPasses, passes, CircleModel.Free, out _);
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
            CircleFit fit = Damped(
                points,
                ref moments,
                new(start.Coefficients),
                options.Method,
                options.MaxPasses,
                spent: 0,
                CircleModel.KnownRadius,
                out double cost
            );
            double ranked = fit.IsUsable ? cost : cost * (1 + 1e-6) + 1e-28;
            (best, least) = ranked < least ? (fit, ranked) : (best, least);
        }

        return best;
    }

    [MethodImpl(Kernel)]
    private static CircleFit Damped(
        scoped in Points points,
        ref CircleMoments moments,
        in CircleSolution<Scalar> start,
        CircleMethod method,
        int maxPasses,
        int spent,
        CircleModel model,
        out double cost
    )
    {
        Descent descent = DampedDescent.Run(
            points,
            ref moments,
            start,
            method,
            maxPasses - spent,
            model != CircleModel.Free,
            out CircleCoefficients<Scalar> circle
        );
        cost = descent.Cost;
        FitStatus status =
            descent.IsConverged ? FitStatus.Ok
            : double.IsFinite(cost) ? FitStatus.NotConverged
            : FitStatus.OutOfRange;
        return CircleFit.From(circle, moments.Frame, status, moments.Count, spent + descent.Passes, model);
    }
}
