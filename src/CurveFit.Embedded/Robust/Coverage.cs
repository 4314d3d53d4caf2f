using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>Which sectors of a circle hold points: the measure of <see cref="FoundCircle.Coverage"/>.</summary>
internal struct Coverage(int sectors) : IPointPass
{
    /// <summary>With three points to a sector, chance leaves this share of them empty.</summary>
    private const double EmptyByChance = 0.05;

    private ulong occupied;

    public readonly double Share => (double)BitOperations.PopCount(occupied) / sectors;

    /// <summary>Whether chance explains the empty sectors, as it does for 99% of whole circles.</summary>
    public readonly bool IsWhole =>
        Empty <= EmptyByChance * sectors + 2.3 * Math.Sqrt(EmptyByChance * sectors) + 0.5;

    /// <summary>
    /// Whether the points come in separate pieces: apart from the widest gap, many sectors are empty.
    /// </summary>
    public readonly bool IsPatchy
    {
        get
        {
            int widest = 0;
            for (int sector = 0, gap = 0; sector < 2 * sectors; sector++)
            {
                gap = (occupied >> (sector % sectors) & 1) == 0 ? gap + 1 : 0;
                widest = Math.Max(widest, gap);
            }

            return Empty - widest > Math.Max(1, 3 * EmptyByChance * (sectors - widest));
        }
    }

    private readonly int Empty => sectors - BitOperations.PopCount(occupied);

    /// <param name="points">Points near the circle, of which those with weight count.</param>
    /// <param name="center">The circle's centre.</param>
    /// <param name="count">How many have weight.</param>
    public static Coverage Of(scoped in Points points, Point2 center, long count)
    {
        var pass = new Coverage((int)Math.Clamp(count / 3, 8, 64));
        PointScan.Run(points, new(center), ref pass);
        return pass;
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
