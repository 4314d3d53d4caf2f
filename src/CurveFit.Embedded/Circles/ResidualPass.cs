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
        Span<double> output = residuals;
        double bend = circle.A.Value;
        T u, v, w;
        for (int done = 0; !TWeighting.IsWeighted && cursor.NextFull(out u, out v, out _); done += T.Count)
        {
            FarField.Or(wide.Distance(u, v), u, v, bend).Store(output, done);
        }

        while (TWeighting.IsWeighted ? cursor.Next(out u, out v, out w) : cursor.NextMasked(out u, out v, out w))
        {
            cursor.Write(output, FarField.Or(wide.Distance(u, v), u, v, bend), w);
        }
    }
}
