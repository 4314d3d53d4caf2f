namespace CurveFit.Embedded;

/// <summary>Writes the coordinates of each point along two axes, from the frame's origin.</summary>
internal readonly ref struct ProjectionPass(Point3 axisU, Point3 axisV, Span<double> u, Span<double> v) : ISpacePass
{
    private readonly Span<double> u = u, v = v;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
        while (cursor.Next(out Triple<T> point, out T w))
        {
            cursor.Write(u, point.Along(axisU), w);
            cursor.Write(v, point.Along(axisV), w);
        }
    }
}
