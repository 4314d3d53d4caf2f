namespace CurveFit.Embedded;

/// <summary>The pass that takes the <see cref="QuadricSums"/>.</summary>
internal struct QuadricPass : ISpacePass, ISumPass<Points3, Point3, QuadricSums>
{
    private QuadricSums total;

    public static void Sum(scoped in Points3 points, in Frame3 frame, out QuadricSums sums)
    {
        QuadricPass pass = default;
        PointScan.Run(points, frame, ref pass);
        sums = pass.total;
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
        Span<T> sums = Lanes.Aligned<T, T>(stackalloc T[QuadricSums.Products + 3]);
        sums.Clear();
        while (cursor.Next(out Triple<T> p, out T w))
        {
            QuadricSums.AddProducts(p.V0, p.V1, p.V2, w, sums);
            sums[^1] += (w > default(T)) & 1.0;
        }

        for (int i = 0; i < sums.Length; i++)
        {
            total[i] = sums[i].Total();
        }
    }
}
