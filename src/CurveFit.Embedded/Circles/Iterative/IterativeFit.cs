namespace CurveFit.Embedded;

/// <summary>Runs the refinement on one set of points.</summary>
internal static class IterativeFit
{
    /// <summary>
    /// Refines a circle that is given in the frame of the moments. Unless it must stay near that start, a geometric fit
    /// with large residuals tries others too.
    /// </summary>
    [MethodImpl(Kernel)]
    public static CircleFit Refine(
        scoped in Points points,
        ref CircleMoments moments,
        in CircleSolution<Scalar> start,
        CircleMethod method,
        int maxPasses = DampedLeastSquares.DefaultMaxPasses,
        bool staysNear = false
    )
    {
        int passes = 0;
        bool mayRoam = !staysNear && method == CircleMethod.Geometric && AllowsPlainSteps(maxPasses);
        if (AllowsPlainSteps(maxPasses))
        {
            Unsafe.SkipInit(out NewtonPass pass);
            start.Anchor(out pass.Circle);
            pass.IsGraf = method == CircleMethod.Graf;
            passes = TakePlainSteps(
                points,
                ref moments,
                ref pass,
                isRadiusFixed: false,
                out QuickDescent<Scalar> quick
            );
            if (quick.Converged.Any() && !(mayRoam && FurtherStarts.AreNeeded(moments.Sums, pass.Sums.Cost).Any()))
            {
                // Built where it is returned: a copy of so many fresh stores would have to wait for all of them.
                if (moments.Frame.Scale == 1)
                {
                    return new(Circle.About(moments.Frame.Origin, quick.Result), FitStatus.Ok, moments.Count, passes);
                }

                return CircleFit.From(quick.Result, moments.Frame, FitStatus.Ok, moments.Count, passes);
            }
        }

        CircleFit fit = Damped(
            points,
            ref moments,
            start,
            method,
            maxPasses,
            passes,
            CircleModel.Free,
            out double cost
        );
        cost *= moments.Weight * new Extent<Scalar>(moments.Sums).SquaredLength.Value;
        return mayRoam && fit.Circle.IsValid && FurtherStarts.AreNeeded(moments.Sums, cost).Any()
            ? FurtherStarts.Improve(points, ref moments, fit, maxPasses)
            : fit;
    }

    /// <summary>Under a tight cap, no pass can be spared for an attempt that may be given up.</summary>
    public static bool AllowsPlainSteps(int maxPasses) => maxPasses > 4 * QuickDescent<Scalar>.MaxPasses;

    /// <summary>
    /// Descends from the pass's circle until the steps converge or give up, and returns the passes made.
    /// </summary>
    [MethodImpl(Inline)]
    public static int TakePlainSteps(
        scoped in Points points,
        ref CircleMoments moments,
        ref NewtonPass pass,
        bool isRadiusFixed,
        out QuickDescent<Scalar> quick
    )
    {
        int passes = 0;
        Unsafe.SkipInit(out quick);
        for (quick.Start(moments.Sums, Lanes.All<Scalar>()); quick.Active.Any(); passes++)
        {
            pass.NeedsHessian = quick.NeedsHessian;
            PointScan.RunSpecialised(points, moments.Frame, ref pass);
            if (isRadiusFixed)
            {
                quick.Slide(pass.Sums, ref pass.Circle);
            }
            else
            {
                quick.Step(pass.Sums, ref pass.Circle);
            }
        }

        return passes;
    }

    [MethodImpl(Kernel)]
    public static CircleFit Damped(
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
