namespace CurveFit.Embedded;

/// <summary>
/// The arc of points that go round their circle in order, as nearly all do. The widest gap is then one of the steps
/// from a point to the next, so no point needs its angle.
/// </summary>
internal ref struct OrderedArc(Points next, CircleCoefficients<Scalar> circle) : IPointPass
{
    /// <summary>
    /// Noise reorders dense points. If no step is as long as this, the gap is taken as half the longest, which is
    /// within 2° of it.
    /// </summary>
    private const double ShortStep = 4 * Math.PI / 180;

    private readonly Points next = next;

    /// <summary>
    /// The extreme tangents of the steps, their least cosine, and their signed crossings of the x axis.
    /// </summary>
    private double highest, lowest, leastCosine, crossings;

    /// <returns>NaN unless the points have no weights, and go once round in steps under a right angle.</returns>
    [MethodImpl(Kernel)]
    public static double Measure(scoped in Points points, in Frame frame, in CircleCoefficients<Scalar> circle)
    {
        int steps = points.Count - 1;
        if (points.HasWeights || steps < Lanes.Width)
        {
            return double.NaN;
        }

        var pass = new OrderedArc(points.Slice(1, steps), circle);
        PointScan.RunOnDoublesOrAny(points.Slice(0, steps), frame, ref pass);
        (Point2 last, Point2 first) = (frame.ToLocal(points.At(steps)), frame.ToLocal(points.At(0)));
        Step<Scalar>(circle, last.X, last.Y, first.X, first.Y, out Scalar sin, out Scalar cos, out Scalar crossing);

        // The last step, back to the first point, may be of any length. All are counted in the sense of the winding.
        double winding = (pass.crossings + crossing.Value) / 2, sense = Math.CopySign(1, winding);
        double ahead = sense > 0 ? pass.highest : -pass.lowest, back = sense > 0 ? -pass.lowest : pass.highest;
        bool isLastWidest = !(sense * sin.Value < ahead * cos.Value);
        double widest = Trigonometry.Atan2<Scalar>(isLastWidest ? sense * sin : ahead, isLastWidest ? cos : 1.0).Value;
        return winding == 0 || !(pass.leastCosine > 0) ? double.NaN
            : back <= 0 && sense * sin.Value >= 0 && Math.Abs(winding) == 1 ? Math.Tau - widest
            : Math.Max(widest, back) < ShortStep && Math.Abs(sin.Value) < ShortStep * cos.Value ? Math.Tau - widest / 2
            : double.NaN;
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var from = new PointCursor<T, TLayout, TWeighting>(points, frame);
        var to = new PointCursor<T, TLayout, TWeighting>(next, frame);
        CircleCoefficients<T> wide = CircleCoefficients<T>.Broadcast(circle);
        T high = default, low = default, least = 1.0, total = default;

        // A lane without a point stays at the origin, and so makes a step of zero.
        while (from.Next(out T u, out T v, out _) && to.Next(out T nextU, out T nextV, out _))
        {
            Step(wide, u, v, nextU, nextV, out T sin, out T cos, out T crossing);
            T tangent = sin / cos;
            (high, low) = (T.Max(high, tangent), T.Min(low, tangent));
            (least, total) = (T.Min(least, cos), total + crossing);
        }

        (highest, lowest, leastCosine, crossings) = (high.Largest(), low.Smallest(), least.Smallest(), total.Total());
    }

    /// <summary>
    /// The turn of ∇P from one point to another, up to a positive factor, and ±1 if it crosses the x axis.
    /// </summary>
    [MethodImpl(Inline)]
    private static void Step<T>(
        in CircleCoefficients<T> circle,
        T u,
        T v,
        T nextU,
        T nextV,
        out T sin,
        out T cos,
        out T crossing
    )
        where T : unmanaged, ILanes<T>
    {
        T a2 = circle.A + circle.A, x = T.MulAdd(a2, u, circle.B), y = T.MulAdd(a2, v, circle.C);
        T nextX = T.MulAdd(a2, nextU, circle.B), nextY = T.MulAdd(a2, nextV, circle.C);
        sin = x * nextY - y * nextX;
        cos = T.MulAdd(x, nextX, y * nextY);
        crossing = ((y < default(T)) ^ (nextY < default(T))) & ((sin & -0.0) | 1.0);
    }
}
