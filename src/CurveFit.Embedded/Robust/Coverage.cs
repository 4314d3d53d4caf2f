using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>The measure of <see cref="FoundCircle.Coverage"/>.</summary>
internal struct Coverage(int sectors) : IPointPass
{
    private ulong occupied;

    /// <param name="points">Points near the circle, of which those with weight count.</param>
    /// <param name="center">The circle's centre.</param>
    /// <param name="count">How many have weight.</param>
    public static double Of(scoped in Points points, Point2 center, long count)
    {
        int sectors = (int)Math.Clamp(count / 3, 8, 64);
        var pass = new Coverage(sectors);
        PointScan.Run(points, new(center), ref pass);
        return (double)BitOperations.PopCount(pass.occupied) / sectors;
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        while (cursor.Next(out T u, out T v, out T w))
        {
            T sector = (Trigonometry.Atan2(v, u) + Math.PI) * (sectors / (Math.Tau + 1e-9));
            for (uint lanes = T.Bits(w > 0.0); lanes != 0; lanes &= lanes - 1)
            {
                occupied |=
                    1UL << double.ConvertToIntegerNative<int>(Lanes.At(sector, BitOperations.TrailingZeroCount(lanes)));
            }
        }
    }
}
