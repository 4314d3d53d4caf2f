using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>The pass that lists the points within a ring about the frame's origin, in their order.</summary>
internal ref struct Neighbourhood(double inner, double outer, Span<int> found) : IPointPass
{
    private readonly Span<int> found = found;
    private int count;

    /// <param name="points">The points. Those that are NaN lie in no ring.</param>
    /// <param name="center">The centre of the ring.</param>
    /// <param name="inner">Its inner radius. At zero or less it is a disc.</param>
    /// <param name="outer">Its outer radius.</param>
    /// <param name="room">Room for an index for each point.</param>
    public static Span<int> Of(scoped in Points points, Point2 center, double inner, double outer, Span<int> room)
    {
        var pass = new Neighbourhood(Math.Max(inner, 0), outer, room);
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
        int listed = 0;
        while (cursor.Next(out T u, out T v, out T w))
        {
            T square = T.MulAdd(u, u, v * v);
            for (uint lanes = T.Bits((square >= least) & (square <= most) & (w > 0.0)); lanes != 0; lanes &= lanes - 1)
            {
                found[listed++] = cursor.Index + BitOperations.TrailingZeroCount(lanes);
            }
        }

        count = listed;
    }
}
