namespace CurveFit.Embedded;

/// <summary>The pass that writes each point's signed distance from an ellipse about the frame's origin.</summary>
internal readonly ref struct EllipseDistancePass(Ellipse ellipse, Span<double> residuals) : IPointPass
{
    private readonly Span<double> residuals = residuals;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        Rotation axes = ellipse.Axes;
        var lengths = new EllipseAxes(ellipse.SemiMajor, ellipse.SemiMinor);
        while (cursor.Next(out T x, out T y, out T w))
        {
            axes.Into(ref x, ref y);
            T distance = EllipseFoot<T>.Of(x, y, lengths).Distance;
            cursor.Write(residuals, FarField.Or(distance, x, y, lengths.InverseMajor), w);
        }
    }
}
