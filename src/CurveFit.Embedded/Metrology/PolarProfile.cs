namespace CurveFit.Embedded;

/// <summary>
/// A profile as deviations from its least-squares circle against angle, with the share of the turn that each point
/// stands for.
/// </summary>
internal readonly ref struct PolarProfile
{
    public const int WorkspacePerPoint = 5;

    /// <summary>Angles closer than this are one angle, measured again.</summary>
    private const double SameAngle = 1e-7;

    /// <summary>In the order of the points. A point without weight has zero in all three.</summary>
    public readonly Span<double> Angles,
        Deviations,
        Shares;

    private readonly Circle circle;
    private readonly FitStatus status;
    private readonly int distinctAngles;
    private readonly double widestGap;

    public PolarProfile(scoped in Points points, scoped ref Span<double> workspace)
    {
        Angles = Workspace.Take(ref workspace, points.Count);
        Deviations = Workspace.Take(ref workspace, points.Count);
        Shares = Workspace.Take(ref workspace, points.Count);
        Span<Point2> order = MemoryMarshal.Cast<double, Point2>(Workspace.Take(ref workspace, 2 * points.Count));
        CircleFit fit = CircleFitter.Fit(points);
        (circle, status) = (fit.Circle, fit.IsUsable && fit.Circle.IsLine ? FitStatus.Collinear : fit.Status);
        if (status != FitStatus.Ok)
        {
            return;
        }

        var pass = new Pass(circle.Coefficients, Angles, Deviations);
        PointScan.Run(points.WithoutWeights(), new(circle.Origin), ref pass);
        int count = 0;
        for (int i = 0; i < points.Count; i++)
        {
            if (points.WeightAt(i) > 0)
            {
                order[count++] = new(Angles[i], i);
            }
            else
            {
                Angles[i] = Deviations[i] = Shares[i] = 0;
            }
        }

        Ordering.SortCyclicByX(order[..count]);
        (distinctAngles, widestGap) = DivideTurn(order[..count], Shares);
    }

    /// <summary>Whether there are enough points, evenly enough spread, for a wave with this many undulations.</summary>
    public FitStatus Resolves(double undulations, double pointsPerWave) =>
        status == FitStatus.Ok
        && (
            distinctAngles < pointsPerWave * undulations
            || widestGap > Math.Min(Math.Tau / undulations, Math.PI / 2 + SameAngle)
        )
            ? FitStatus.Undersampled
            : status;

    /// <summary>Moves each point along its radius until it has the deviation now held.</summary>
    public void WritePoints(scoped in Points points, Span<double> x, Span<double> y)
    {
        for (int i = 0; i < points.Count; i++)
        {
            Point2 point = points.At(i);
            AnchoredCircle<Scalar>.Anchor(circle.In(new(point)), out AnchoredCircle<Scalar> nearest);
            double move = Deviations[i] - nearest.Offset.Value;
            (x[i], y[i]) =
                Shares[i] > 0
                    ? new(point.X + move * nearest.NormalX.Value, point.Y + move * nearest.NormalY.Value)
                    : point;
        }
    }

    /// <summary>
    /// The trapezoid rule: an angle stands for half of the gap on either side, and its repeats share that equally.
    /// </summary>
    private static (int Distinct, double WidestGap) DivideTurn(ReadOnlySpan<Point2> order, Span<double> shares)
    {
        (int distinct, double widest) = (0, 0);
        for (int first = 0, end; first < order.Length; first = end)
        {
            for (end = first + 1; end < order.Length && order[end].X - order[first].X < SameAngle;)
            {
                end++;
            }

            double before = first > 0 ? order[first - 1].X : order[^1].X - Math.Tau;
            double after = end < order.Length ? order[end].X : order[0].X + Math.Tau;
            foreach (Point2 entry in order[first..end])
            {
                shares[(int)entry.Y] =
                    0.5 * (after + order[end - 1].X - order[first].X - before) / (end - first) + double.Epsilon;
            }

            (distinct, widest) = (distinct + 1, Math.Max(widest, after - order[end - 1].X));
        }

        return (distinct, widest);
    }

    private readonly ref struct Pass(CircleCoefficients<Scalar> circle, Span<double> angles, Span<double> deviations)
        : IPointPass
    {
        private readonly Span<double> angles = angles,
            deviations = deviations;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            CircleCoefficients<T> wide = CircleCoefficients<T>.Broadcast(circle);
            while (cursor.Next(out T u, out T v, out T w))
            {
                CircleCoefficients<T> here = wide.About(u, v);
                cursor.Write(angles, Trigonometry.Atan2(here.C, here.B), w);
                cursor.Write(deviations, wide.Distance(u, v), w);
            }
        }
    }
}
