namespace CurveFit.Embedded;

/// <summary>Checks points in one light pass, for a fit that starts from no sums of its own.</summary>
internal static class PointCheck
{
    /// <returns>What is wrong with the points. Points that all coincide are a success, with no reach.</returns>
    public static FitStatus Of(scoped in Points points, out CheckedPoints<Point2> found) =>
        CheckedSums<Points, Point2, CheckedPoints<Point2>.Summary, Pass>.Take(points, out found.Frame, out found.Sums);

    /// <inheritdoc cref="Of(in Points, out CheckedPoints{Point2})"/>
    public static FitStatus Of(scoped in Points3 points, out CheckedPoints<Point3> found) =>
        CheckedSums<Points3, Point3, CheckedPoints<Point3>.Summary, Pass>.Take(points, out found.Frame, out found.Sums);

    private struct Pass
        : IPointPass,
            ISpacePass,
            ISumPass<Points, Point2, CheckedPoints<Point2>.Summary>,
            ISumPass<Points3, Point3, CheckedPoints<Point3>.Summary>
    {
        private CheckedPoints<Point3>.Summary total;

        public static void Sum(scoped in Points points, in Frame frame, out CheckedPoints<Point2>.Summary sums)
        {
            Pass pass = default;
            PointScan.Run(points, frame, ref pass);
            Spread<Point3> s = pass.total.Spread;
            sums = new(new(s.Weight, new(s.First.X, s.First.Y), s.Z, s.ZZ), pass.total.Count);
        }

        public static void Sum(scoped in Points3 points, in Frame3 frame, out CheckedPoints<Point3>.Summary sums)
        {
            Pass pass = default;
            PointScan.Run(points, frame, ref pass);
            sums = pass.total;
        }

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            var sums = new LaneSums<T>(default);
            while (cursor.Next(out T u, out T v, out T w))
            {
                sums.Add(new(u, v, default), w);
            }

            total = sums.Total();
        }

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
            var sums = new LaneSums<T>(default);
            while (cursor.Next(out Triple<T> point, out T w))
            {
                sums.Add(point, w);
            }

            total = sums.Total();
        }
    }

    [method: MethodImpl(Inline)]
    private struct LaneSums<T>(T zero)
        where T : unmanaged, ILanes<T>
    {
        private T weight = zero, count = zero, x = zero, y = zero, z = zero, squares = zero, fourths = zero;

        [MethodImpl(Inline)]
        public void Add(in Triple<T> p, T w)
        {
            T square = p.Dot(p);
            (x, y, z) = (T.MulAdd(w, p.V0, x), T.MulAdd(w, p.V1, y), T.MulAdd(w, p.V2, z));
            (squares, fourths) = (T.MulAdd(w, square, squares), T.MulAdd(w * square, square, fourths));
            (weight, count) = (weight + w, count + ((w > 0.0) & 1.0));
        }

        [MethodImpl(Inline)]
        public readonly CheckedPoints<Point3>.Summary Total() =>
            new(
                new(weight.Total(), new(x.Total(), y.Total(), z.Total()), squares.Total(), fourths.Total()),
                (long)count.Total()
            );
    }
}
