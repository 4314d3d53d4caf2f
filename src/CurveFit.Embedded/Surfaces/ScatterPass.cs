namespace CurveFit.Embedded;

/// <summary>The pass that takes the scatter sums, along the world's axes or along others.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ScatterPass : ISpacePass, ISumPass<Points3, Point3, ScatterSums>
{
    private ScatterSums total;

    [MethodImpl(Inline)]
    public static void Sum(scoped in Points3 points, in Frame3 frame, out ScatterSums sums)
    {
        // The pass is nothing but its sums, so it writes them in place.
        Unsafe.SkipInit(out sums);
        PointScan.RunSpecialised(points, frame, ref Unsafe.As<ScatterSums, ScatterPass>(ref sums));
    }

    public static ScatterSums Along(scoped in Points3 points, in Frame3 frame, in Axes3 axes)
    {
        var pass = new Turned(axes);
        PointScan.Run(points, frame, ref pass);
        return pass.Total;
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting =>
        Sum<T, TLayout, TWeighting>(points, frame, isTurned: false, in Unsafe.NullRef<Axes3>(), ref total);

    [MethodImpl(Inline)]
    private static void Sum<T, TLayout, TWeighting>(
        scoped in Points3 points,
        scoped in Frame3 frame,
        bool isTurned,
        in Axes3 axes,
        ref ScatterSums total
    )
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
        Symmetric3<T> s;
        s.M00 = s.M01 = s.M02 = s.M11 = s.M12 = s.M22 = default;
        T cubesX = default,
            cubesY = default,
            cubesZ = default;
        T x = default,
            y = default,
            z = default,
            fourths = default,
            weight = default,
            count = default;
        while (cursor.Next(out Triple<T> p, out T w))
        {
            p = isTurned ? axes.Into(p) : p;
            if (TWeighting.IsWeighted)
            {
                (weight, count) = (weight + w, count + ((w > default(T)) & 1.0));
            }
            else
            {
                w = 1.0; // a lane that holds no point has zero coordinates, and adds nothing
            }

            T square = p.Dot(p);
            s.AddOuter(w, p.V0, p.V1, p.V2);
            (x, y, z) = (T.MulAdd(w, p.V0, x), T.MulAdd(w, p.V1, y), T.MulAdd(w, p.V2, z));
            T heavy = w * square;
            (cubesX, cubesY, cubesZ) = (
                T.MulAdd(heavy, p.V0, cubesX),
                T.MulAdd(heavy, p.V1, cubesY),
                T.MulAdd(heavy, p.V2, cubesZ)
            );
            fourths = T.MulAdd(heavy, square, fourths);
        }

        T.StoreTotals(s.M00, s.M01, s.M02, s.M11, ref total.Squares.M00);
        T.StoreTotals(s.M12, s.M22, x, y, ref total.Squares.M12);
        T.StoreTotals(z, cubesX, cubesY, cubesZ, ref total.First.V2);
        total.Fourths = fourths.Total();
        total.Weight = TWeighting.IsWeighted ? weight.Total() : points.Count;
        total.Count = TWeighting.IsWeighted ? count.Total() : points.Count;
    }

    private struct Turned(Axes3 axes) : ISpacePass
    {
        public ScatterSums Total;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting => Sum<T, TLayout, TWeighting>(points, frame, isTurned: true, axes, ref Total);
    }
}
