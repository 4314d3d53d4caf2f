namespace CurveFit.Embedded;

/// <summary>The pass that takes the scatter sums but for the cubes, which only a sphere needs.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct CovariancePass : ISpacePass, ISumPass<Points3, Point3, ScatterSums>
{
    private ScatterSums total;

    [MethodImpl(Inline)]
    public static void Sum(scoped in Points3 points, in Frame3 frame, out ScatterSums sums)
    {
        Unsafe.SkipInit(out sums);
        PointScan.RunSpecialised(points, frame, ref Unsafe.As<ScatterSums, CovariancePass>(ref sums));
    }

    /// <summary>The covariance along other axes than the world's.</summary>
    public static Symmetric3<Scalar> Along(scoped in Points3 points, in Frame3 frame, in Axes3 axes)
    {
        var pass = new Turned(axes);
        PointScan.RunSpecialised(points, frame, ref pass);
        return pass.Total.Covariance;
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting =>
        ScatterLanes<T, ScatterParts.Checked>.Sum<TLayout, TWeighting>(points, frame, ref total);

    private struct Turned(Axes3 axes) : ISpacePass
    {
        public ScatterSums Total;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting =>
            ScatterLanes<T, ScatterParts.Turned>.Sum<TLayout, TWeighting>(points, frame, ref Total, axes);
    }
}
