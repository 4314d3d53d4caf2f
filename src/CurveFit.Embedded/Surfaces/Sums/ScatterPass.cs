namespace CurveFit.Embedded;

/// <summary>The pass that takes some scatter sums. It is nothing but those, so it writes them in place.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ScatterPass<TParts> : ISpacePass, ISumPass<Points3, Point3, ScatterSums>
{
    private ScatterSums total;

    [MethodImpl(Inline)]
    public static void Sum(scoped in Points3 points, in Frame3 frame, out ScatterSums sums)
    {
        Unsafe.SkipInit(out sums);
        PointScan.RunSpecialised(points, frame, ref Unsafe.As<ScatterSums, ScatterPass<TParts>>(ref sums));
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        // Thirteen sums do not stay in sixteen registers, so without AVX-512 two loops are quicker than one.
        if (typeof(T) == typeof(Lanes512) || typeof(TParts) != typeof(ScatterParts.All))
        {
            ScatterLanes<T, TParts>.Sum<TLayout, TWeighting>(points, frame, ref total);
        }
        else
        {
            SumHigher<T, TLayout, TWeighting>(points, frame);
            ScatterLanes<T, ScatterParts.Lower>.Sum<TLayout, TWeighting>(points, frame, ref total);
        }
    }

    [MethodImpl(Kernel)]
    private void SumHigher<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting =>
        ScatterLanes<T, ScatterParts.Higher>.Sum<TLayout, TWeighting>(points, frame, ref total);
}
