namespace CurveFit.Embedded;

/// <summary>
/// The shortest arc that holds a set of points: a full turn less the widest gap. It needs no sort: the first and last
/// angle in each of a few sectors show every gap that is wider than a sector.
/// </summary>
internal ref struct ArcCoverage : IPointPass
{
    /// <summary>No sector is then wider than 2°.</summary>
    private const int MaxSectors = 256;

    private AnchoredCircle<Scalar> circle;
    private Span<double> first, last;

    /// <summary>By the quick way for points in order, where that applies.</summary>
    [MethodImpl(Inline)]
    public static double Quickly(scoped in Points points, in Frame frame, in AnchoredCircle<Scalar> circle) =>
        OrderedArc.Measure(points, frame, circle.Coefficients) is >= 0 and var arc
            ? arc
            : Measure(points, frame, circle);

    [MethodImpl(Kernel)]
    public static double Measure(scoped in Points points, in Frame frame, in AnchoredCircle<Scalar> circle)
    {
        if (circle.A.Value == 0)
        {
            return 0;
        }

        // n points leave a gap of 2π/n.
        int sectors = (int)Math.Min(MaxSectors, points.Count + 1L);
        var pass = new ArcCoverage
        {
            circle = circle,
            first = stackalloc double[sectors],
            last = stackalloc double[sectors],
        };
        pass.first.Fill(double.PositiveInfinity);
        pass.last.Fill(double.NegativeInfinity);
        PointScan.Run(points, frame, ref pass);
        return pass.OutsideWidestGap();
    }

    [MethodImpl(Kernel)]
    public readonly void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        AnchoredCircle<T> wide = AnchoredCircle<T>.Broadcast(circle);
        T a2 = wide.A + wide.A;
        Span<double> angles = stackalloc double[MaxSectors];
        for (int filled = angles.Length; filled == angles.Length;)
        {
            for (filled = 0; filled < angles.Length && cursor.Next(out T u, out T v, out T w); filled += T.Count)
            {
                wide.ToLocal(u, v, out T s, out T h);
                (Trigonometry.Atan2(a2 * s, T.MulAdd(a2, h, 1.0)) | (w <= 0.0)).Store(angles, filled);
            }

            Enter(angles[..filled]);
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Enter(scoped ReadOnlySpan<double> angles)
    {
        Span<double> lows = first, highs = last[..first.Length];
        double perRadian = lows.Length / (Math.Tau + 1e-9);
        foreach (double angle in angles)
        {
            if (!double.IsNaN(angle))
            {
                int sector = double.ConvertToIntegerNative<int>((angle + Math.PI) * perRadian);
                lows[sector] = double.MinNative(lows[sector], angle);
                highs[sector] = double.MaxNative(highs[sector], angle);
            }
        }
    }

    private readonly double OutsideWidestGap()
    {
        double lowest = double.PositiveInfinity, highest = double.NegativeInfinity, widest = 0;
        for (int sector = 0; sector < first.Length; sector++)
        {
            // An empty sector gives no finite gap. A mask, unlike a branch, costs nothing where those come at random.
            Scalar gap = first[sector] - highest;
            widest = double.MaxNative(widest, (gap & (gap < Math.Tau)).Value);
            (lowest, highest) = (double.MinNative(lowest, first[sector]), double.MaxNative(highest, last[sector]));
        }

        return Math.Clamp(highest - lowest, 0, Math.Tau - widest);
    }
}
