namespace CurveFit.Embedded;

/// <summary>The pass that takes the conic sums of one set of points, along turned axes.</summary>
internal struct ConicPass : IPointPass, ISumPass<Points, Point2, ConicSums<Scalar>>
{
    private Rotation axes;
    private ConicSums<Scalar> total;

    [MethodImpl(Kernel)]
    public static void Sum(scoped in Points points, in Frame frame, out ConicSums<Scalar> sums)
    {
        Unsafe.SkipInit(out ConicPass pass);
        pass.axes = Rotation.None;
        PointScan.RunSpecialised(points, frame, ref pass);
        sums = pass.total;
    }

    /// <summary>
    /// This runs the weighted copies of the kernel. The others have no register to spare for turning.
    /// </summary>
    public static void Sum(scoped in Points points, in Frame frame, Rotation axes, out ConicSums<Scalar> sums)
    {
        var pass = new ConicPass { axes = axes };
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
        ConicSums<T> s;
        s.U = s.V = s.UU = s.UV = s.VV = s.UUU = s.UUV = s.UVV = s.VVV = default;
        s.UUUU = s.UUUV = s.UUVV = s.UVVV = s.VVVV = s.W = s.Count = default;
        T u, v, w;
        if (TWeighting.IsWeighted)
        {
            while (cursor.Next(out u, out v, out w))
            {
                axes.Into(ref u, ref v);
                s.Add(u, v, w);
                s.Count += (w > default(T)) & 1.0;
            }

            Lanes.StoreTotals(s.W, s.Count, ref total.W);
        }
        else
        {
            // A lane that holds no point has u = v = 0, and adds nothing.
            while (cursor.Next(out u, out v, out _))
            {
                s.AddPowers(u, v, u, v);
            }

            total.W = total.Count = points.Count;
        }

        T.StoreTotals(s.U, s.V, s.UU, s.UV, ref total.U);
        T.StoreTotals(s.VV, s.UUU, s.UUV, s.UVV, ref total.VV);
        T.StoreTotals(s.VVV, s.UUUU, s.UUUV, s.UUVV, ref total.VVV);
        Lanes.StoreTotals(s.UVVV, s.VVVV, ref total.UVVV);
    }
}
