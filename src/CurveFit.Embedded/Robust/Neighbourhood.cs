namespace CurveFit.Embedded;

/// <summary>The pass that lists the points within a ring about the frame's origin, in their order.</summary>
internal ref struct Neighbourhood(double inner, double outer, int first, Span<int> found) : IPointPass
{
    private readonly Span<int> found = found;
    private int count;

    /// <param name="points">The points. Those that are NaN lie in no ring.</param>
    /// <param name="center">The centre of the ring.</param>
    /// <param name="inner">Its inner radius. At zero or less it is a disc.</param>
    /// <param name="outer">Its outer radius.</param>
    /// <param name="first">The index that the first point goes by.</param>
    /// <param name="room">Room for an index for each point.</param>
    public static Span<int> Of(
        scoped in Points points,
        Point2 center,
        double inner,
        double outer,
        int first,
        Span<int> room
    )
    {
        var pass = new Neighbourhood(Math.Max(inner, 0), outer, first, room);
        PointScan.RunOnDoubles(points, new(center), ref pass);
        return room[..pass.count];
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        T least = inner * inner, most = outer * outer;
        Span<int> list = found;
        int listed = 0;
        while (cursor.Next(out T u, out T v, out T w))
        {
            T square = T.MulAdd(u, u, v * v);
            uint lanes = T.Bits((square >= least) & (square <= most) & (w > 0.0));
            if (lanes != 0)
            {
                // Every lane is written, and the next overwrites one that lies outside: there is no branch to miss.
                for (int lane = 0, index = first + cursor.Index; lane < T.Count; lane++)
                {
                    list[listed] = index + lane;
                    listed += (int)(lanes >> lane) & 1;
                }
            }
        }

        count = listed;
    }
}
