namespace CurveFit.Embedded;

/// <summary>
/// The pass that turns residuals into robust weights. It reads each residual as a point's x, and its old weight as y.
/// </summary>
internal ref struct RobustWeightPass(RobustLoss loss, double threshold, Span<double> weights) : IPointPass
{
    /// <summary>In standard deviations, the constants that make each loss 95% efficient.</summary>
    public const double TukeyCutoff = 4.685,
        HuberCorner = 1.345;

    /// <summary>The largest change of a weight, and the number of points kept.</summary>
    public double Change,
        Kept;

    private readonly Span<double> weights = weights;

    // With u the residual over the threshold, and ψ = w·u: Σu², Σw, Σwu², Σψ² and Σψ′ of the points kept.
    private double squares,
        totalWeight,
        weightedSquares,
        pulls,
        slopes;

    /// <summary>
    /// How much larger the errors are than those of least squares on the kept points: √(Σψ² / Σr²) / mean ψ′ (P. J.
    /// Huber, Robust Statistics).
    /// </summary>
    public readonly double Widening =>
        squares > 0 ? Math.Max(1, Math.Sqrt(pulls / squares) * Kept / Math.Max(0, slopes)) : 1;

    public static RobustWeightPass Over(
        ReadOnlySpan<double> residuals,
        RobustLoss loss,
        double threshold,
        Span<double> weights
    )
    {
        var pass = new RobustWeightPass(loss, threshold, weights);
        PointScan.RunOnDoubles(Points.Separate<double>(residuals, weights), new(default), ref pass);
        return pass;
    }

    /// <summary>The noise as the plain rms of the kept points shows it, after a fit of this many parameters.</summary>
    public readonly double Rms(int parameters) => threshold * Math.Sqrt(squares / (Kept - parameters));

    /// <summary>The same under Tukey's weights, in which points near the threshold count for little.</summary>
    /// <param name="parameters">The number fitted.</param>
    /// <param name="cutoff">
    /// The threshold in standard deviations, which sets how much the weights shrink a Gaussian's variance.
    /// </param>
    public readonly double Scale(int parameters, double cutoff)
    {
        double k = 1 / (cutoff * cutoff),
            shrinkage = (1 - 6 * k + 15 * k * k) / (1 - 2 * k + 3 * k * k);
        return threshold * Math.Sqrt(weightedSquares * Kept / (shrinkage * totalWeight * (Kept - parameters)));
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        T inverse = 1 / threshold;
        T change = default,
            count = default,
            plain = default,
            total = default,
            weighted = default,
            pull = default,
            slope = default;
        while (cursor.Next(out T residual, out T before, out T present))
        {
            T u = T.Abs(residual) * inverse;
            T kept = (u < 1.0) & (present > 0.0);
            T weight,
                derivative;
            u &= kept;
            if (loss == RobustLoss.Tukey)
            {
                T rest = T.NegMulAdd(u, u, 1.0);
                (weight, derivative) = (rest * rest, rest * T.MulAdd(u * -5.0, u, 1.0));
            }
            else
            {
                (weight, derivative) = (
                    T.Min(1.0, HuberCorner / TukeyCutoff / u),
                    (u <= HuberCorner / TukeyCutoff) & 1.0
                );
            }

            weight &= kept;
            cursor.Write(weights, weight, present);
            change = T.Max(change, T.Abs(weight - before));
            count += kept & 1.0;
            slope += kept & derivative;
            total += weight;
            T psi = weight * u;
            plain = T.MulAdd(u, u, plain);
            weighted = T.MulAdd(psi, u, weighted);
            pull = T.MulAdd(psi, psi, pull);
        }

        Change = change.Largest();
        (Kept, squares, totalWeight) = (count.Total(), plain.Total(), total.Total());
        (weightedSquares, pulls, slopes) = (weighted.Total(), pull.Total(), slope.Total());
    }
}
