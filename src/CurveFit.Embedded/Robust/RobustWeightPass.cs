namespace CurveFit.Embedded;

/// <summary>
/// The pass that turns residuals into robust weights. It reads each residual as a point's x, and its old weight as y.
/// </summary>
internal ref struct RobustWeightPass(RobustLoss loss, double threshold, Span<double> weights) : IPointPass
{
    /// <summary>In standard deviations, the constants that make each loss 95% efficient.</summary>
    public const double TukeyCutoff = 4.685, HuberCorner = 1.345;

    /// <summary>The largest change of a weight.</summary>
    public double Change;

    /// <summary>
    /// How much larger the errors are than those of least squares on the kept points: √(Σψ² / Σr²) / mean ψ′, with ψ =
    /// w·r (P. J. Huber, Robust Statistics).
    /// </summary>
    public double Widening;

    private readonly Span<double> weights = weights;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        T change = default, count = default, squares = default, pulls = default, slopes = default;
        while (cursor.Next(out T residual, out T before, out T present))
        {
            T u = residual / threshold;
            T kept = (u < 1.0) & (present > 0.0);
            T weight;
            T slope;
            u &= kept;
            if (loss == RobustLoss.Tukey)
            {
                T rest = T.MulAdd(-u, u, 1.0);
                (weight, slope) = (rest * rest, rest * T.MulAdd(u * -5.0, u, 1.0));
            }
            else
            {
                (weight, slope) = (T.Min(1.0, HuberCorner / TukeyCutoff / u), (u <= HuberCorner / TukeyCutoff) & 1.0);
            }

            weight &= kept;
            cursor.Write(weights, weight, present);
            change = T.Max(change, T.Abs(weight - before));
            count += kept & 1.0;
            slopes += kept & slope;
            squares = T.MulAdd(u, u, squares);
            pulls = T.MulAdd(weight * u, weight * u, pulls);
        }

        Change = change.Largest();
        Widening =
            squares.Total() > 0
                ? Math.Max(1, Math.Sqrt(pulls.Total() / squares.Total()) * count.Total() / Math.Max(0, slopes.Total()))
                : 1;
    }
}
