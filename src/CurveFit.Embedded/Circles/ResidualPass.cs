namespace CurveFit.Embedded;

/// <summary>The pass that writes each point's signed distance from a circle, in the frame's units.</summary>
internal readonly ref struct ResidualPass(CircleCoefficients<Scalar> circle, Span<double> residuals) : IPointPass
{
    private readonly Span<double> residuals = residuals;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        CircleCoefficients<T> wide = CircleCoefficients<T>.Broadcast(circle);
        while (cursor.Next(out T u, out T v, out T w))
        {
            cursor.Write(residuals, FarField.Or(wide.Distance(u, v), u, v, circle.A.Value), w);
        }
    }
}
