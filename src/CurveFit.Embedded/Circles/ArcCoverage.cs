namespace CurveFit.Embedded;

/// <summary>
/// The shortest arc that holds a set of points: a full turn less the widest gap. It needs no sort: the first and last
/// angle in each of a few sectors show every gap that is wider than a sector.
/// </summary>
/// <remarks>
/// Angles are compared as diamond angles in [−2, 2], which rise with the true angle and cost one division.
/// </remarks>
internal ref struct ArcCoverage : IPointPass
{
    /// <summary>No sector is then wider than 2°.</summary>
    private const int MaxSectors = 256;

    private AnchoredCircle<Scalar> circle;
    private Span<double> first, last;

    public static double Measure(scoped in Points points, in Frame frame, in AnchoredCircle<Scalar> circle)
    {
        if (circle.A.Value == 0)
        {
            return 0;
        }

        // n points leave a gap of 2π/n, and a sector spans at most 8/sectors.
        int sectors = (int)Math.Min(MaxSectors, 4 + 4L * points.Count / 3);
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
        while (cursor.Next(out T u, out T v, out T w))
        {
            wide.ToLocal(u, v, out T s, out T h);
            T angles = Diamond(T.MulAdd(a2, h, 1.0), a2 * s) | (w <= 0.0);
            foreach (double angle in Lanes.AsDoubles(ref angles))
            {
                if (!double.IsNaN(angle))
                {
                    int sector = Math.Min(
                        first.Length - 1,
                        double.ConvertToIntegerNative<int>((angle + 2) * 0.25 * first.Length)
                    );
                    first[sector] = double.MinNative(first[sector], angle);
                    last[sector] = double.MaxNative(last[sector], angle);
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private static T Diamond<T>(T cos, T sin)
        where T : unmanaged, ILanes<T>
    {
        T share = T.Abs(sin) / (T.Abs(sin) + T.Abs(cos));
        return T.Select(cos < 0.0, 2.0 - share, share).TimesSignOf(sin);
    }

    /// <summary>A vector whose angle is that from one diamond angle anticlockwise to another.</summary>
    private static Point2 Turn(double from, double to)
    {
        Point2 a = Direction(from);
        Point2 b = Direction(to);
        return new(a.X * b.X + a.Y * b.Y, a.X * b.Y - a.Y * b.X);

        static Point2 Direction(double angle) =>
            new(1 - Math.Abs(angle), Math.CopySign(Math.Min(Math.Abs(angle), 2 - Math.Abs(angle)), angle));
    }

    private readonly double OutsideWidestGap()
    {
        int occupied = last.Length - 1;
        while (occupied > 0 && first[occupied] > last[occupied])
        {
            occupied--;
        }

        double previous = last[occupied];
        double widest = -1;
        Point2 gap = default;
        for (int sector = 0; sector <= occupied; sector++)
        {
            if (first[sector] <= last[sector])
            {
                Point2 turn = Turn(previous, first[sector]);
                double width = Diamond<Scalar>(turn.X, turn.Y).Value;
                width += width < 0 ? 4 : 0;
                (gap, widest) = width > widest ? (turn, width) : (gap, widest);
                previous = last[sector];
            }
        }

        double rest = Math.Atan2(-gap.Y, gap.X);
        return rest < 0 ? rest + Math.Tau : Math.Abs(rest);
    }
}
