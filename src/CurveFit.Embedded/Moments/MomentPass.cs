namespace CurveFit.Embedded;

/// <summary>The pass that takes the moment sums of one set of points.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct MomentPass : IPointPass, ISumPass<Points, Point2, MomentSums<Scalar>>
{
    /// <summary>Longer sets are summed in blocks, so that rounding does not grow with their length.</summary>
    public const int BlockLength = 8192;

    public MomentSums<Scalar> Total;

    [MethodImpl(Inline)]
    public static void Sum(scoped in Points points, in Frame frame, out MomentSums<Scalar> sums)
    {
        Unsafe.SkipInit(out sums);
        if (points.Count <= BlockLength)
        {
            PointScan.RunSpecialised(points, frame, ref Unsafe.As<MomentSums<Scalar>, MomentPass>(ref sums));
        }
        else
        {
            SumBlocks(points, frame, out sums);
        }
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting => Sum<T, TLayout, TWeighting>(points, frame, out Total);

    /// <summary>The kernel itself, for a set of at least one vector and at most one block.</summary>
    [MethodImpl(Inline)]
    public static void Sum<T, TLayout, TWeighting>(
        scoped in Points points,
        scoped in Frame frame,
        out MomentSums<Scalar> total
    )
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        MomentSums<T>.Of(ref cursor, out MomentSums<T> sums);
        Unsafe.SkipInit(out total);
        T.StoreTotals(sums.U, sums.V, sums.UU, sums.UV, ref total.U);
        T.StoreTotals(sums.VV, sums.UZ, sums.VZ, sums.ZZ, ref total.VV);
        if (TWeighting.IsWeighted)
        {
            Lanes.StoreTotals(sums.W, sums.Count, ref total.W);
        }
        else
        {
            total.W = total.Count = points.Count;
        }
    }

    [MethodImpl(Kernel)]
    private static void SumBlocks(scoped in Points points, in Frame frame, out MomentSums<Scalar> sums)
    {
        sums = default;
        for (int start = 0, length; start < points.Count; start += length)
        {
            length = Math.Min(BlockLength, points.Count - start);
            Unsafe.SkipInit(out MomentPass block);
            PointScan.RunSpecialised(points.Slice(start, length), frame, ref block);
            sums += block.Total;
        }
    }
}
