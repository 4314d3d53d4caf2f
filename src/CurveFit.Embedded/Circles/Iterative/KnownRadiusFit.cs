namespace CurveFit.Embedded;

/// <summary>The geometric fit with a known radius, which finds only the centre.</summary>
internal static class KnownRadiusFit
{
    /// <summary>
    /// A circle that bends the other way fits no better than a line does. So one that leaves under this share of the
    /// line's cost needs no rival.
    /// </summary>
    private const double DecisiveShare = 0.05;

    /// <summary>
    /// The centre may lie on either side of an arc. Unless the first start settles that, this starts from both sides
    /// and from the free fit's centre, and keeps the best. A start from the caller settles the side.
    /// </summary>
    public static CircleFit Fit(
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
        if (options.Start is null && IterativeFit.AllowsPlainSteps(options.MaxPasses))
        {
            double decisive = DecisiveShare * LineCost(ref moments);
            var pass = new NewtonPass { Circle = touching };
            int passes = IterativeFit.TakePlainSteps(
                points,
                ref moments,
                ref pass,
                true,
                out QuickDescent<Scalar> quick
            );
            if (quick.Converged.Any() && pass.Sums.Cost.Value < decisive)
            {
                return CircleFit.From(
                    quick.Result,
                    moments.Frame,
                    FitStatus.Ok,
                    moments.Count,
                    passes,
                    CircleModel.KnownRadius
                );
            }
        }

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
            CircleFit fit = IterativeFit.Damped(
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

    private static double LineCost(ref CircleMoments moments)
    {
        Symmetric3<Scalar> c = new CentralMoments<Scalar>(moments.Sums).Covariance;
        double gap = Symmetric2.MajorAxis(c.M11.Value, c.M12.Value, c.M22.Value, out _);
        return 0.5 * ((c.M11 + c.M22).Value - gap) * moments.Weight;
    }
}
