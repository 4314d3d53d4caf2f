namespace CurveFit.Embedded;

/// <summary>
/// Where the residuals are large the geometric cost has several minima, so the first one found is not trusted.
/// </summary>
internal static class FurtherStarts
{
    /// <summary>An rms residual over this share of the points' spread is large.</summary>
    private const double Large = 0.2;

    /// <summary>So many points average the small hollows of the cost away, and need fewer starts.</summary>
    private const int Many = 2000;

    /// <summary>Where the sum of squared residuals is large.</summary>
    [MethodImpl(Inline)]
    public static T AreNeeded<T>(in MomentSums<T> sums, T cost)
        where T : unmanaged, ILanes<T> =>
        cost * sums.W > (sums.Z * sums.W - T.MulAdd(sums.U, sums.U, sums.V * sums.V)) * (Large * Large);

    /// <summary>Descends from circles about places round the centroid, near and far, and keeps the best fit.</summary>
    [MethodImpl(Rare)]
    public static CircleFit Improve(scoped in Points points, ref CircleMoments moments, CircleFit best, int maxPasses)
    {
        var central = new CentralMoments<Scalar>(moments.Sums);
        double spread = Math.Sqrt(central.MeanZ.Value);
        IterativeFit.Damped(
            points,
            ref moments,
            new(best.Circle.In(moments.Frame)),
            CircleMethod.Geometric,
            1,
            0,
            CircleModel.Free,
            out double least
        );
        int starts = moments.Count > Many ? 4 : 12;
        for (int i = 0; i < starts; i++)
        {
            (double sin, double cos) = Math.SinCos(0.4 + Math.Tau * i / starts);
            double off = spread * (i % 3 == 0 ? 1.5 : 0.4),
                radius = Math.Sqrt(spread * spread + off * off);
            var start = new CircleCoefficients<Scalar>(0.5 / radius, 0, 0, -0.5 * radius);
            start = start.About(-central.MeanU - off * cos, -central.MeanV - off * sin);
            CircleFit fit = IterativeFit.Damped(
                points,
                ref moments,
                new(start),
                CircleMethod.Geometric,
                maxPasses,
                0,
                CircleModel.Free,
                out double cost
            );
            (best, least) = fit.IsUsable && cost < least * (1 - 1e-9) ? (fit, cost) : (best, least);
        }

        return best;
    }
}
