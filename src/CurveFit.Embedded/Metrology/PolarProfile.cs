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
    public readonly Span<double> Angles, Deviations, Shares;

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

        CircleFitter.Residuals(points, circle, Deviations);
        int count = 0;
        for (int i = 0; i < points.Count; i++)
        {
            Angles[i] = Shares[i] = 0;
            if (points.WeightAt(i) > 0)
            {
                Point2 normal = Normal(points.At(i));
                Angles[i] = Math.Atan2(normal.Y, normal.X);
                order[count++] = new(Angles[i], i);
            }
            else
            {
                Deviations[i] = 0;
            }
        }

        Ordering.SortByX(order[..count]);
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
            double move = Deviations[i] - circle.SignedDistance(point);
            (double sin, double cos) = Math.SinCos(Angles[i]);
            (x[i], y[i]) = Shares[i] > 0 ? new(point.X + move * cos, point.Y + move * sin) : point;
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

    private Point2 Normal(Point2 point)
    {
        CircleCoefficients<Scalar> here = circle.In(new(point));
        return new(here.B.Value, here.C.Value);
    }
}
