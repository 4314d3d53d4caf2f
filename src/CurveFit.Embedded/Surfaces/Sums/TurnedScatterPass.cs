namespace CurveFit.Embedded;

/// <summary>The pass that takes the covariance along other axes than the world's.</summary>
internal struct TurnedScatterPass(Axes3 axes) : ISpacePass
{
    private ScatterSums total;

    public static Symmetric3<Scalar> Covariance(scoped in Points3 points, in Frame3 frame, in Axes3 axes)
    {
        var pass = new TurnedScatterPass(axes);
        PointScan.RunSpecialised(points, frame, ref pass);
        return pass.total.Covariance;
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting =>
        ScatterLanes<T, ScatterParts.Turned>.Sum<TLayout, TWeighting>(points, frame, ref total, axes);
}
